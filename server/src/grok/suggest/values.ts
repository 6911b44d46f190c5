/** Describes one column: the cells that stand at the same place in several lines. */
import { type Cell, columnsOf, common, partOfCell, textBefore } from './cells';
import { type Chunk, chunksOf, CLOSERS, endOfEnclosed, keyOf, type Row } from './chunks';
import { escapeLiteral } from './escape';
import { givenName, knownName, nameOfText } from './names';
import { choice, field, FREE_TEXT, optional, type Part, text } from './parts';
import { typedField } from './typed-values';
import type { Vocabulary } from './vocabulary';
import { IPV4, LEVEL } from './words';

/** What is known of a column from outside. */
export interface Place {
  readonly name?: string | undefined;
  /** The cells are a value, even if they never vary. */
  readonly isValue?: boolean;
  /** Set between delimiters, where a cell is always a value and may hold blanks: what takes any text there. */
  readonly anyText?: string;
}

const SEPARATORS = /([:/=,;|@#&*()[\]<>]+)/;
const MAX_PIECES = 24;
const HOLDS_ADDRESS = new RegExp(IPV4);

/** For rows of equal length. */
export function describeColumns(rows: readonly Row[], vocabulary: Vocabulary): Part[] {
  return columnsOf(rows).flatMap((chunks) => [...describeGap(chunks), ...describeChunks(chunks, vocabulary)]);
}

export function describeGap(chunks: readonly Pick<Chunk, 'gap'>[]): Part[] {
  const gap = common(chunks, (chunk) => chunk.gap);
  if (gap === '') return [];
  if (gap === ' ' || gap === '\t') return [text(escapeLiteral(gap))];
  return [text(chunks.some((chunk) => chunk.gap === '') ? '\\s*' : '\\s+')];
}

function describeValues(cells: readonly Cell[], vocabulary: Vocabulary, outer: Place = {}): Part[] {
  const place = { ...outer, name: outer.name ?? givenName(cells) };
  return (
    describeAbsent(cells, vocabulary, place) ??
    describeTyped(cells, vocabulary, place) ??
    describeEnclosed(cells, vocabulary, place) ??
    describePhrase(cells, vocabulary, place) ??
    describeAssignment(cells, vocabulary) ??
    describeCompound(cells, vocabulary, place) ??
    describeText(cells, vocabulary, place)
  );
}

function describeChunks(chunks: readonly Chunk[], vocabulary: Vocabulary): Part[] {
  if (chunks.every(({ kind }) => kind === 'json')) return [field('[\\[{].*[}\\]]', 'json')];
  return chunks.some(({ kind }) => kind === 'rest') ? [FREE_TEXT] : describeValues(chunks, vocabulary);
}

/** A value that is missing is written as nothing, or as a dash. */
function describeAbsent(cells: readonly Cell[], vocabulary: Vocabulary, place: Place): Part[] | undefined {
  const filled = cells.filter((cell) => cell.text !== '');
  if (filled.length === 0) {
    if (place.anyText) return [field(place.anyText, place.name ?? 'text')];
    return place.name ? optional([field('%{NOTSPACE}', place.name)]) : [];
  }
  const present = filled.length < cells.length ? filled : cells.filter((cell) => cell.text !== '-');
  if (present.length === cells.length || present.length === 0) return undefined;
  const parts = describeValues(present, vocabulary, { ...place, isValue: true });
  if (present !== filled) return choice([[text('-')], parts]);
  return parts.length === 1 && parts[0]?.kind === 'field' && parts[0].body === place.anyText ? parts : optional(parts);
}

function describeTyped(cells: readonly Cell[], vocabulary: Vocabulary, { name }: Place): Part[] | undefined {
  const typed = typedField(cells, vocabulary);
  if (typed) return [{ ...typed, name: name ?? typed.name }];
  const unit = common(cells, (cell) => /^[+-]?\d+(?:\.\d+)?([nuµm]?s|[kKMG]i?[Bb]|B|%)$/.exec(cell.text)?.[1]);
  if (!unit) return undefined;
  const numbers = cells.map((cell) => partOfCell(cell, 0, -unit.length));
  return [...describeValues(numbers, vocabulary, { name }), text(unit)];
}

function describeEnclosed(cells: readonly Cell[], vocabulary: Vocabulary, { name }: Place): Part[] | undefined {
  const opener = common(cells, (cell) => (endOfEnclosed(cell.text, 0) === cell.text.length ? cell.text[0] : undefined));
  const closer = CLOSERS.get(opener ?? '');
  if (!opener || !closer) return undefined;
  const inside = cells.map((cell) => partOfCell(cell, 1, -1));
  const parts = describePadded(inside, vocabulary, { name, anyText: '%{DATA}' });
  const [only, another] = parts;
  const isFreeText = !another && only?.kind === 'field' && only.body === '%{DATA}';
  const needsQuotes = name === undefined || inside.some((cell) => cell.text.includes(`\\${closer}`));
  if (isFreeText && needsQuotes && vocabulary.fits('%{QS}', cells)) return [{ ...only, body: '%{QS}' }];
  return [text(escapeLiteral(opener)), ...parts, text(escapeLiteral(closer))];
}

/** Blanks around the values, as in `[INFO ]`, stay outside the field. */
export function describePadded(cells: readonly Cell[], vocabulary: Vocabulary, place: Place): Part[] {
  const padded = cells.map((cell) => {
    const before = /^ */.exec(cell.text)?.[0] ?? '';
    let end = cell.text.length;
    while (end > before.length && cell.text[end - 1] === ' ') end--;
    return { before, value: partOfCell(cell, before.length, end), after: cell.text.slice(end) };
  });
  return [
    ...describeGap(padded.map(({ before }) => ({ gap: before }))),
    ...describeValues(
      padded.map(({ value }) => value),
      vocabulary,
      place,
    ),
    ...describeGap(padded.map(({ after }) => ({ gap: after }))),
  ];
}

/** Several words of one shape between delimiters, as in `"GET / HTTP/1.1"` or `[client 10.0.0.1]`. */
function describePhrase(cells: readonly Cell[], vocabulary: Vocabulary, { anyText, name }: Place): Part[] | undefined {
  if (!anyText || !cells.every((cell) => /^\S+(?: \S+){1,3}$/.test(cell.text))) return undefined;
  const rows = cells.map(chunksOf);
  const shape = common(rows, (row) => row.map(({ kind }) => kind).join(' '));
  const isRequest = shape?.startsWith('method ') === true;
  const hasValues =
    name === undefined &&
    !isQuoted(cells) &&
    shape !== undefined &&
    /^(?:word.*(?:number|address)|time|\S+=)/.test(shape);
  return (isRequest || hasValues) && shape.includes(' ') ? describeColumns(rows, vocabulary) : undefined;
}

function describeAssignment(cells: readonly Cell[], vocabulary: Vocabulary): Part[] | undefined {
  const key = common(cells, (cell) => keyOf(cell.text));
  if (!key || cells.some((cell) => chunksOf(cell).length > 1 && /\s\w+=/.test(cell.text))) return undefined;
  const values = cells.map((cell) => partOfCell(cell, key.length + 1));
  const name = givenName(values) ?? 'value';
  return [text(`${escapeLiteral(key)}=`), ...describeValues(values, vocabulary, { name })];
}

/** Values joined by the same signs in every line, as in `10.0.0.1:443` or `sshd[88]`. */
function describeCompound(cells: readonly Cell[], vocabulary: Vocabulary, place: Place): Part[] | undefined {
  // Of text with blanks, only a level is split off, as in `[Server thread/INFO]`.
  const endsInLevel = cells.every((cell) => LEVEL.test(/\/([A-Z]+)$/.exec(cell.text)?.[1] ?? ''));
  if (!endsInLevel && cells.some((cell) => /\s/.test(cell.text))) return undefined;
  const rows = cells.map(piecesOf);
  const signs = common(rows, (row) => row.flatMap((piece, index) => (index % 2 === 1 ? piece.text : [])).join(' '));
  if (!signs || (rows[0]?.length ?? 0) > MAX_PIECES) return undefined;
  const columns = columnsOf(rows);
  const hasColumn = (test: (text: string) => boolean): boolean =>
    columns.some((all) => all.every((cell) => test(cell.text)));
  const isTelling = hasColumn((piece) => HOLDS_ADDRESS.test(piece) || piece === '=');
  if (
    !isTelling &&
    (place.name !== undefined ||
      isQuoted(cells) ||
      !hasColumn((piece) => /^\d[\d.]*$/.test(piece) || LEVEL.test(piece)))
  ) {
    return undefined;
  }
  return columns.flatMap((column, index) =>
    index % 2 === 1
      ? [text(escapeLiteral(column[0]?.text ?? ''))]
      : describeValues(column, vocabulary, { name: index === 0 && column[0]?.text ? place.name : undefined }),
  );
}

function isQuoted(cells: readonly Cell[]): boolean {
  return cells.every((cell) => textBefore(cell).endsWith('"'));
}

/** Values and the signs between them, in turn. */
function piecesOf(cell: Cell): Cell[] {
  let end = 0;
  return cell.text.split(SEPARATORS).map((piece) => partOfCell(cell, end, (end += piece.length)));
}

function describeText(cells: readonly Cell[], vocabulary: Vocabulary, place: Place): Part[] {
  const known = place.name ?? knownName(cells);
  const constant = common(cells, (cell) => cell.text);
  const isIdentifier = constant !== undefined && /\d.*\d|[a-z]-\d|\w\.\w/i.test(constant);
  const isValue =
    place.isValue === true ||
    place.name !== undefined ||
    place.anyText !== undefined ||
    isIdentifier ||
    (known && /\w/.test(constant ?? ''));
  if (constant !== undefined && !isValue) return [text(escapeLiteral(constant))];
  const name = known ?? nameOfText(cells);
  const body = bodiesFor(name, cells, place).find((candidate) => vocabulary.fits(candidate, cells));
  return [field(body ?? '%{DATA}', name)];
}

/** The loosest is last. Names and free text vary more than a few samples show, so they get no narrow pattern. */
function bodiesFor(name: string, cells: readonly Cell[], { anyText }: Place): string[] {
  const loosest = anyText ?? '%{NOTSPACE}';
  if (/^user(?:name)?$/.test(name)) return ['%{USERNAME}', loosest];
  if (/host|^(?:domain|server|client)$/.test(name) || cells.some((cell) => HOLDS_ADDRESS.test(cell.text))) {
    return ['%{IPORHOST}', loosest];
  }
  if (name === 'logger') return ['%{JAVACLASS}', loosest];
  const isClosedSet = ['http_method', 'protocol', 'level', 'action', 'outcome', 'direction'].includes(name);
  return anyText && !isClosedSet ? [anyText] : ['%{WORD}', loosest];
}
