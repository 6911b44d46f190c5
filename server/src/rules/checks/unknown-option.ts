import type { Rule } from '../rule';
import { renaming } from '../support/edits';
import { optionProblems, refusalSeverity } from '../support/refusals';

export const unknownOption: Rule = {
  code: 'unknown-option',
  severity: 'error',
  summary: 'An option that the plugin does not take on this Logstash line.',
  explanation: `
    Logstash refuses to start. The fix offers the nearest name. It is a warning for the few plugins whose options
    the catalogue knows only from their manual.`,
  example: {
    bad: `filter { json { source => "message" traget => "body" } }`,
    good: `filter { json { source => "message" target => "body" } }`,
  },

  checkPlugin(use, report) {
    for (const { option, message, location, meant } of optionProblems(use, 'unknown-option')) {
      report({ message, location, severity: refusalSeverity(use), fixes: renaming(location, option, meant) });
    }
  },
};
