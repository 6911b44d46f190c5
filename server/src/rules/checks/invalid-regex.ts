import { InvalidRegexError } from '../../engine/written-regex';
import type { SourceError } from '../../syntax/source';
import type { Report, Rule } from '../rule';
import { grokFindings } from '../support/grok-problems';
import { conditionRefusal, filterRefusals, isOverLimit } from '../support/refusals';

export const invalidRegex: Rule = {
  code: 'invalid-regex',
  severity: 'error',
  summary: 'A regex that Logstash cannot compile, in grok, a condition or an option.',
  explanation: `
    Logstash reads Ruby's dialect, which refuses some of what others accept: \`(?P<name>\`, \`(?s)\`, \`[\\w-.]\`, and a
    look-behind of no fixed length. The fault is shown where it is written, not in the expanded regex.

    It is a warning in a definition that no known filter uses.`,
  example: {
    bad: String.raw`filter { grok { match => { "message" => "(?P<user>\w+)" } } }`,
    good: String.raw`filter { grok { match => { "message" => "(?<user>\w+)" } } }`,
  },

  checkGrok(site, report, file) {
    grokFindings(site, file, 'invalid-regex').forEach(report);
  },

  checkPlugin(use, report) {
    for (const error of filterRefusals(use)) reportIfRegex(error, report);
  },

  checkCondition(condition, report, { source, settings }) {
    reportIfRegex(conditionRefusal(condition, source, settings), report);
  },
};

function reportIfRegex(error: SourceError | undefined, report: Report): void {
  if (!(error instanceof InvalidRegexError) || isOverLimit(error.message)) return;
  report({ message: error.message, location: error.location });
}
