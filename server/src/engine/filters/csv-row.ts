/**
 * Reads one row as Ruby's CSV does. csv-parse sets up a stream for each call, which costs more than a whole line
 * may take, and it has other rules for line ends.
 */
import { EventError } from '../errors';

/** An empty cell is null, unless it is in quotes. */
export type Cell = string | null;

/** The reader gives the first row of a text, and nothing if the text is empty. */
export function compileRowReader(separator: string, quote: string): (text: string) => Cell[] | undefined {
  const fault = describeFault(separator, quote);
  return (text) => {
    if (fault) throw new EventError(fault);
    return text === '' ? undefined : readRow(text, separator, quote);
  };
}

function describeFault(separator: string, quote: string): string | undefined {
  if (separator === '') return 'the separator is empty';
  return Array.from(quote).length === 1 ? undefined : 'quote_char must be one character';
}

function readRow(text: string, separator: string, quote: string): Cell[] {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0];
  const endsRowAt = (position: number): boolean =>
    position === text.length || (lineEnd !== undefined && text.startsWith(lineEnd, position));
  if (endsRowAt(0)) return [];

  const cells: Cell[] = [];
  for (let position = 0; ; position += separator.length) {
    const start = position;
    const isQuoted = text.startsWith(quote, start);
    if (isQuoted) {
      position = endOfQuoted(text, start, quote);
      cells.push(text.slice(start + quote.length, position - quote.length).replaceAll(quote + quote, () => quote));
    } else {
      position = endOfPlain(text, start, separator, quote);
      cells.push(position > start ? text.slice(start, position) : null);
    }
    if (text.startsWith(separator, position)) continue;
    if (endsRowAt(position)) return cells;
    throw new EventError(`${describeStop(text, position, isQuoted)}, at character ${position + 1}`);
  }
}

function endOfQuoted(text: string, start: number, quote: string): number {
  for (let position = start + quote.length; ; position += 2 * quote.length) {
    position = text.indexOf(quote, position);
    if (position < 0) throw new EventError(`the quote at character ${start + 1} is never closed`);
    if (!text.startsWith(quote, position + quote.length)) return position + quote.length;
  }
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

function endOfPlain(text: string, start: number, separator: string, quote: string): number {
  const separatorStart = separator.charCodeAt(0);
  const quoteStart = quote.charCodeAt(0);
  for (let position = start; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code === LINE_FEED || code === CARRIAGE_RETURN) return position;
    if (code === separatorStart && text.startsWith(separator, position)) return position;
    if (code === quoteStart && text.startsWith(quote, position)) return position;
  }
  return text.length;
}

function describeStop(text: string, position: number, isQuoted: boolean): string {
  if (/[\r\n]/.test(text.charAt(position))) return 'a line end differs from the first one in the text';
  return isQuoted
    ? 'text follows the closing quote of a value'
    : 'a quote stands inside a value that has none around it';
}
