import { checkDateFormat, DATE_KEYWORDS } from '../../engine/time/date-formats';
import { splitDatePattern } from '../../engine/time/date-pattern';
import { renaming } from '../support/edits';
import type { Rule } from '../rule';
import { type DateFormat, dateFormatsOf } from '../support/date-formats';

export const dateFormatMixup: Rule = {
  code: 'date-format-mixup',
  severity: 'warning',
  summary: 'A legal date letter in the wrong case, such as `DD` for `dd`.',
  explanation: `
    These give a wrong time without any failure tag.

    | Written | Means | Probably meant |
    | --- | --- | --- |
    | \`DD\` beside a month | day of the year | \`dd\` |
    | \`mm\` in a date | minute | \`MM\` |
    | \`MM\` in a time | month | \`mm\` |
    | \`hh\` with no \`a\` | hour from 1 to 12 | \`HH\` |
    | \`SS\` after minutes | fraction of a second | \`ss\` |
    | \`sss\` after seconds | second | \`SSS\` |
    | \`YYYY\` in \`%{{…}}\` | year of the week | \`yyyy\` |

    The fix is safe in the date filter. In a template it is unsafe, since it changes names such as those of indices.`,
  example: {
    bad: `filter { date { match => ["time", "yyyy-MM-DD HH:mm:ss"] } }`,
    good: `filter { date { match => ["time", "yyyy-MM-dd HH:mm:ss"] } }`,
  },

  checkPlugin(use, report) {
    for (const { written, kind } of dateFormatsOf(use)) {
      if (DATE_KEYWORDS.has(written.text) || (kind !== 'java-time' && checkDateFormat(written.text))) continue;
      const tokens = splitDatePattern(written.text).filter((token) => token.kind === 'letters');
      const letters = tokens.map(({ text }) => text.charAt(0)).join('');
      for (const [index, token] of tokens.entries()) {
        const mixup = findMixup(letters, index, token.text.length, kind);
        if (!mixup) continue;
        const meant = mixup.letter.repeat(token.text.length);
        const location = written.locate(token);
        const fixes = renaming(location, token.text, meant, kind === 'match' && mixup.letter !== 'H');
        report({ message: `${token.text} is ${mixup.meaning}: did you mean ${meant}?`, location, fixes });
      }
    }
  },
};

/** `letters` has one for each token of the format. */
function findMixup(
  letters: string,
  index: number,
  count: number,
  kind: DateFormat['kind'],
): { meaning: string; letter: string } | undefined {
  const [previous = '', letter, next = ''] = [letters[index - 1], letters[index], letters[index + 1]];
  const followsHour = /[HhkK]/.test(previous);
  switch (letter) {
    case 'D':
      return count < 3 && /[Mm]/.test(previous + next) ? { meaning: 'the day of the year', letter: 'd' } : undefined;
    case 'm':
      return !followsHour && next !== 's' && !letters.includes('M') && /[yYdD]/.test(previous + next)
        ? { meaning: 'the minute', letter: 'M' }
        : undefined;
    case 'M':
      return followsHour && count < 3 && !letters.slice(index).includes('m')
        ? { meaning: 'the month', letter: 'm' }
        : undefined;
    case 'h':
      return letters.includes('a')
        ? undefined
        : { meaning: 'the hour from 1 to 12, and no a says AM or PM', letter: 'H' };
    case 'S':
      return /[mM]/.test(previous) && !letters.includes('s')
        ? { meaning: 'a fraction of a second', letter: 's' }
        : undefined;
    case 's':
      return previous === 's' ? { meaning: 'the second again', letter: 'S' } : undefined;
    case 'Y':
      return kind === 'java-time' && !letters.includes('w')
        ? { meaning: 'the year of the week', letter: 'y' }
        : undefined;
    default:
      return undefined;
  }
}
