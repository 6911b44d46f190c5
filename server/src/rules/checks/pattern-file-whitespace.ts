import { parsePatternFile } from '../../syntax/pattern-file';
import { locate, type Source, textOf } from '../../syntax/source';
import type { Report, Rule } from '../rule';
import { replacing } from '../support/edits';

export const patternFileWhitespace: Rule = {
  code: 'pattern-file-whitespace',
  severity: 'warning',
  summary: 'Blanks at the end of a line, or a byte-order mark, that become part of a definition.',
  explanation: `
    A definition is all the rest of its line, so blanks that no one can see must be in the log too. One fix removes
    them; the other writes them so that they show.

    A byte-order mark becomes part of the first name, which then cannot be found.`,
  example: {
    file: 'app.patterns',
    bad: 'TICKET T-[0-9]+ ',
    good: 'TICKET T-[0-9]+',
  },

  checkPatternFile({ source }, report) {
    for (const { start, name, body } of parsePatternFile(source)) {
      if (start === 0) checkByteOrderMark(source, name.text, report);
      const regex = textOf(source, body);
      let end = regex.length;
      while (end > 0 && ' \t'.includes(regex.charAt(end - 1))) end--;
      // A backslash shows that the blank after it is meant.
      if (/(?<!\\)(?:\\\\)*\\$/.test(regex.slice(Math.max(0, end - 20), end))) end++;
      if (end >= regex.length || name.text.startsWith('\uFEFF#')) continue;
      const location = locate(source, { start: body.start + end, end: body.end });
      const visible = regex.slice(end).replaceAll(' ', '[ ]').replaceAll('\t', '\\t');
      report({
        message: `these blanks are part of ${name.text}, so it matches only where the text has them too`,
        location,
        fixes: [replacing('Remove the blanks', location, ''), replacing(`Write them as ${visible}`, location, visible)],
      });
    }
  },
};

/** Before a comment or an empty line the mark does no harm. */
function checkByteOrderMark(source: Source, firstName: string, report: Report): void {
  const isInText = firstName.startsWith('\uFEFF');
  const name = firstName.replace('\uFEFF', '');
  if (!(isInText || source.hidesByteOrderMark) || name === '' || name.startsWith('#')) return;
  report({
    message: `a byte-order mark is part of this name, so ${name} is not defined: save the file as UTF-8 without one`,
    location: locate(source, { start: 0, end: firstName.length }),
    fixes: isInText ? [replacing('Remove the byte-order mark', { start: 0, end: 1 }, '', true)] : [],
  });
}
