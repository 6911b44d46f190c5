/** Offsets count UTF-16 units from 0, and `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A file's text at one moment. Caches key on this object, so an unchanged file keeps the same one. */
export interface Source {
  readonly path: string;
  readonly text: string;
  /** Set where the file is not UTF-8, with the first place that shows it. The text is then a best reading. */
  readonly foreignEncoding?: { readonly name: string; readonly offset: number };
  /** The file starts with a byte-order mark that the editor left out of the text. */
  readonly hidesByteOrderMark?: boolean;
}

export interface Location extends Span {
  readonly source: Source;
}

export interface Edit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** Line and column count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Text read from a file, which remembers where each of its parts was written. */
export interface WrittenText {
  readonly text: string;
  locate(span: Span): Location;
}

/** Bad input, with the place to mend. Hosts show it without a stack trace. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly location: Location,
    /** The place in a config that led to this other file. */
    readonly via?: Location,
  ) {
    super(message);
  }
}

/** Logstash reads configs, patterns and dictionaries as UTF-8 only. */
export function encodingError(source: Source): SourceError | undefined {
  if (!source.foreignEncoding) return undefined;
  const { name, offset } = source.foreignEncoding;
  const message = `this file seems to be ${name}, which Logstash cannot read: save it as UTF-8`;
  return new SourceError(message, { source, start: offset, end: Math.min(offset + 1, source.text.length) });
}

export function locate(source: Source, { start, end }: Span): Location {
  return { source, start, end };
}

export function textOf(source: Source, span: Span): string {
  return source.text.slice(span.start, span.end);
}

/** Text that stands in its file exactly as it is read. */
export function verbatim(source: Source, span: Span = { start: 0, end: source.text.length }): WrittenText {
  return {
    text: textOf(source, span),
    locate: ({ start, end }) => ({ source, start: span.start + start, end: span.start + end }),
  };
}

/** Where all of a text is written. */
export function locateWhole(written: WrittenText): Location {
  return written.locate({ start: 0, end: written.text.length });
}

/** Both ends count, as they do for a cursor. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

/** The line that holds the offset, without its line end. */
export function lineAround(source: Source, offset: number): Span {
  return lineAt(source, positionAt(source, offset).line);
}

/** A line by its number from 1, without its line end. */
export function lineAt(source: Source, line: number): Span {
  const starts = lineStarts(source);
  const start = starts[line - 1] ?? source.text.length;
  let end = starts[line] ?? source.text.length;
  if (end > start && source.text[end - 1] === '\n') end--;
  if (end > start && source.text[end - 1] === '\r') end--;
  return { start, end };
}

/** The kind that ends the first line. */
export function lineEndOf({ text }: Source): string {
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
}

/** `path:line:column`, the form that terminals turn into a link. */
export function describeLocation({ source, start }: Location, path = source.path): string {
  const { line, column } = positionAt(source, start);
  return `${path}:${line}:${column}`;
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

const lineStartsBySource = new WeakMap<Source, number[]>();

/** Lines end where editors end them: at LF, CRLF or a lone CR. */
function lineStarts(source: Source): number[] {
  let starts = lineStartsBySource.get(source);
  if (!starts) {
    starts = [0];
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(source.text)) starts.push(lineEnd.lastIndex);
    lineStartsBySource.set(source, starts);
  }
  return starts;
}
