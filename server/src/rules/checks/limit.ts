import { locate } from '../../syntax/source';
import type { Rule } from '../rule';
import { grokFindings } from '../support/grok-problems';
import { conditionRefusal, filterRefusals, isOverLimit } from '../support/refusals';

export const limit: Rule = {
  code: 'limit',
  severity: 'error',
  summary: 'A config or pattern too large to check or run.',
  explanation: `
    The limits are a config of 10 MB, nesting 200 deep, and a pattern that expands to 1 MB, 10,000 references or
    999 capturing groups. They are ours: Logstash may accept what is over them, but nothing in it can be checked.`,
  example: {
    bad: `
      filter {
        grok {
          pattern_definitions => {
            "FIVE" => "(?<n>.)(?<n>.)(?<n>.)(?<n>.)(?<n>.)"
            "MORE" => "%{FIVE}%{FIVE}%{FIVE}%{FIVE}%{FIVE}%{FIVE}"
            "MOST" => "%{MORE}%{MORE}%{MORE}%{MORE}%{MORE}%{MORE}"
          }
          match => { "message" => "^%{MOST}%{MOST}%{MOST}%{MOST}%{MOST}%{MOST}" }
        }
      }`,
    good: `filter { mutate { split => { "message" => "" } } }`,
  },

  checkSyntaxError(error, report, { source }) {
    if (error.isLimit) report({ message: error.message, location: locate(source, error) });
  },

  checkGrok(site, report, file) {
    grokFindings(site, file, 'limit').forEach(report);
  },

  checkPlugin(use, report) {
    for (const { message, location } of filterRefusals(use)) if (isOverLimit(message)) report({ message, location });
  },

  checkCondition(condition, report, { source, settings }) {
    const error = conditionRefusal(condition, source, settings);
    if (error && isOverLimit(error.message)) report({ message: error.message, location: error.location });
  },
};
