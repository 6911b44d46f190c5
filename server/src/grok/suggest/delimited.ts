/** Lines whose values stand between commas, tabs, bars or semicolons. */
import { type Cell, columnsOf, groupsOf, partOfCell } from './cells';
import { chunksOf, endOfEnclosed, keyOf, type Row } from './chunks';
import { escapeLiteral } from './escape';
import { asFieldName } from './names';
import { choice, FREE_TEXT, type Part, text } from './parts';
import { timestampLength } from './timestamps';
import { typedField } from './typed-values';
import { describeGap, describePadded } from './values';
import type { Vocabulary } from './vocabulary';
import { LEVEL } from './words';

export interface Table {
  readonly delimiter: string;
  /** The rows with the commonest number of cells. */
  readonly records: readonly { readonly row: Row; readonly cells: readonly Cell[] }[];
  readonly otherRows: readonly Row[];
}

const DELIMITERS = ['\t', '|', ';', ','];
const MIN_CELLS = 3;
const MAX_CELLS = 120;

export function findTable(rows: readonly Row[]): Table | undefined {
  for (const delimiter of DELIMITERS) {
    const all = rows.map((row) => ({ row, cells: cellsOf(row, delimiter) }));
    const split = all.filter(({ cells }) => isRecord(cells, delimiter));
    const [records = []] = groupsOf(split, ({ cells }) => cells.length);
    if (split.length < 0.6 * rows.length || records.length < rows.length / 3) continue;
    const taken = new Set(records);
    return { delimiter, records, otherRows: all.filter((record) => !taken.has(record)).map(({ row }) => row) };
  }
  return undefined;
}

export function describeTable({ delimiter, records }: Table, vocabulary: Vocabulary): Part[] {
  const all = records.map(({ cells }) => cells);
  const heading = headingOf(all, vocabulary);
  const columns = columnsOf(heading ? all.slice(1) : all);
  const sign = escapeLiteral(delimiter);
  const hasLevel = columns.some((cells) => cells.every((cell) => LEVEL.test(cell.text.trim())));
  const parts = columns.flatMap((cells, index) => {
    const bare = `[^${delimiter === '\t' ? sign : delimiter}]*`;
    const anyText = cells.some((cell) => cell.text.includes(delimiter)) ? `(?:\\"[^\\"]*\\")+|${bare}` : bare;
    const name = heading && asFieldName(heading[index]?.text ?? '');
    const described = describePadded(cells, vocabulary, { name, anyText }).map((part) => {
      if (part.kind !== 'field' || name) return part;
      if (hasLevel && index === columns.length - 1 && part.body === anyText) return FREE_TEXT;
      return ['word', 'text', 'number'].includes(part.name) ? { ...part, name: `column${index + 1}` } : part;
    });
    return index === 0 ? described : [text(sign), ...described];
  });
  const gap = describeGap(records.flatMap(({ row }) => row.slice(0, 1)));
  const headingText = heading?.map((cell) => escapeLiteral(cell.text)).join(sign);
  return [...gap, ...(headingText ? choice([[text(headingText)], parts]) : parts)];
}

function cellsOf(row: Row, delimiter: string): Cell[] {
  const [first, last] = [row[0], row.at(-1)];
  if (!first || !last || first.kind === 'json' || last.kind === 'rest') return [];
  const whole = { ...first, text: first.line.slice(first.start, last.start + last.text.length) };
  if (!whole.text.includes(delimiter)) return [];
  const cells: Cell[] = [];
  let start = 0;
  for (let at = 0; at < whole.text.length;) {
    if (whole.text[at] === delimiter) {
      cells.push(partOfCell(whole, start, at));
      start = ++at;
    } else {
      const enclosed = /["[(]/.test(whole.text.charAt(at)) ? endOfEnclosed(whole.text, at) : undefined;
      at = enclosed ?? at + Math.max(1, at === start ? timestampLength(whole.text, at) : 0);
    }
  }
  return [...cells, partOfCell(whole, start)];
}

/** Sentences have commas too, and what stands before the first delimiter may be a header of its own. */
function isRecord(cells: readonly Cell[], delimiter: string): boolean {
  const [first] = cells;
  if (!first || cells.length < MIN_CELLS || cells.length > MAX_CELLS) return false;
  const isSpaced = cells.slice(1).every((cell) => cell.text.startsWith(' '));
  if (isSpaced && /[,;]/.test(delimiter) && cells.some((cell) => / \S+ /.test(cell.text) || keyOf(cell.text.trim())))
    return false;
  const chunks = chunksOf(first);
  return chunks.length <= 1 || (chunks.length <= 3 && chunks.every(({ kind }) => kind === 'word'));
}

/** A first row of names, above a column that holds numbers, addresses or the like. */
function headingOf(
  [first, ...rest]: readonly (readonly Cell[])[],
  vocabulary: Vocabulary,
): readonly Cell[] | undefined {
  if (!first?.every((cell) => /^ ?"?\p{L}[\p{L}\d_ .-]*"?$/u.test(cell.text) && !LEVEL.test(cell.text)))
    return undefined;
  return columnsOf(rest).some((cells) => typedField(cells, vocabulary)) ? first : undefined;
}
