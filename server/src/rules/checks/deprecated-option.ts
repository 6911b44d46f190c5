import type { Rule } from '../rule';
import { migrateOption } from '../support/migrations';
import { optionProblems } from '../support/refusals';

export const deprecatedOption: Rule = {
  code: 'deprecated-option',
  severity: 'warning',
  summary: 'An option that still works on this Logstash line, but is due to go.',
  explanation: `
    Logstash logs a warning now, and a later line will refuse to start. The fix moves to the option that replaces it.`,
  example: {
    bad: `filter { translate { field => "code" target => "reason" dictionary => { "404" => "not found" } } }`,
    good: `filter { translate { source => "code" target => "reason" dictionary => { "404" => "not found" } } }`,
  },

  checkPlugin(use, report) {
    for (const problem of optionProblems(use, 'deprecated-option')) {
      const { message, location } = problem;
      report({ message, location, tag: 'deprecated', fixes: migrateOption(use, problem) });
    }
  },
};
