import { ChoiceError, FieldReferenceError } from '../../catalog/coerce';
import { InvalidRegexError } from '../../engine/written-regex';
import { type Location, textOf } from '../../syntax/source';
import type { DiagnosticFix } from '../diagnostic';
import type { Rule } from '../rule';
import { isInDateFormat } from '../support/date-formats';
import { replacing } from '../support/edits';
import { conditionRefusal, filterRefusals, isOnName, optionProblems, refusalSeverity } from '../support/refusals';

export const invalidValue: Rule = {
  code: 'invalid-value',
  severity: 'error',
  summary: 'A value or condition that Logstash refuses at start-up.',
  explanation: `
    This covers values of the wrong type, words outside an option's choices, and what a filter checks for itself, such
    as a \`gsub\` list that is not in threes. The fix offers the nearest choice.

    A value that holds a \`\${VARIABLE}\` is not judged. It is a warning for the few plugins whose options the catalogue
    knows only from their manual.`,
  example: {
    bad: `filter { mutate { convert => { "bytes" => "int" } } }`,
    good: `filter { mutate { convert => { "bytes" => "integer" } } }`,
  },

  checkPlugin(use, report) {
    const severity = refusalSeverity(use);
    for (const { message, location, meant } of optionProblems(use, 'invalid-value')) {
      report({ message, location, severity, fixes: choosing(location, meant) });
    }
    for (const error of filterRefusals(use)) {
      const { message, location } = error;
      const hasOwnRule =
        error instanceof InvalidRegexError || error instanceof FieldReferenceError || isInDateFormat(location, use);
      if (hasOwnRule || isOnName(error, use)) continue;
      report({
        message,
        location,
        severity,
        fixes: choosing(location, error instanceof ChoiceError ? error.meant : undefined),
      });
    }
  },

  checkCondition(condition, report, { source, settings }) {
    const error = conditionRefusal(condition, source, settings);
    if (error && !(error instanceof InvalidRegexError)) report({ message: error.message, location: error.location });
  },
};

/** Safe where the choice was only cut short or written in another case. */
function choosing(location: Location, meant: string | undefined): DiagnosticFix[] {
  const [, quote = '', written] = /^(["']?)([\w.-]+)\1$/.exec(textOf(location.source, location)) ?? [];
  if (meant === undefined || written === undefined) return [];
  const isSafe = meant.toLowerCase() === written.toLowerCase() || ['int', 'bool', 'str'].includes(written);
  const mark = quote || (/^[a-z]\w+$/i.test(meant) ? '' : '"');
  return [replacing(`Change to ${meant}`, location, mark + meant + mark, isSafe)];
}
