import { CsvError, parse } from 'csv-parse/sync';
import { lineAt, type Location, type Source, SourceError } from '../../syntax/source';
import type { FilterContext } from '../filter';
import type { Dictionary, DictionaryEntry } from './dictionary';

const CAUSES: Readonly<Record<string, string>> = {
  INVALID_OPENING_QUOTE: 'a quote stands inside a cell that does not start with one',
  CSV_INVALID_CLOSING_QUOTE: 'text follows the closing quote of a cell',
  CSV_QUOTE_NOT_CLOSED: 'a quote is never closed',
};

export function readCsvDictionary(source: Source, warn: FilterContext['warn']): Dictionary {
  const entries: DictionaryEntry[] = [];
  const at = (line: number): Location => ({ source, ...lineAt(source, line) });
  try {
    parse(source.text, {
      bom: true,
      relax_column_count: true,
      // Ruby reads an empty cell as null, unless it is in quotes.
      cast: (cell, { quoting }) => {
        if (quoting) return cell;
        if (/[\r\n]/.test(cell)) throw mixedLineEnds(source);
        return cell === '' ? null : cell;
      },
      on_record: (cells: (string | null)[], { lines }) => {
        entries.push({ key: cells[0] ?? null, value: cells[1] ?? null, location: at(lines) });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = describeSeparator(source.text) ?? CAUSES[error.code] ?? error.message;
    throw new SourceError(`this is not valid CSV: ${cause}`, at(Number(error.lines)));
  }
  const separator = describeSeparator(source.text);
  if (separator) warn(`no key of this dictionary will match: ${separator}`, at(1));
  const padded = entries.find(({ key }) => typeof key === 'string' && key !== key.trim());
  if (padded && !separator) warn('Logstash keeps the blanks around this key, so it may never match', padded.location);
  return entries;
}

/** The first line end sets the kind for the whole file. */
function mixedLineEnds(source: Source): SourceError {
  const lineEnds = [...source.text.matchAll(/\r\n?|\n/g)];
  const start = lineEnds.find(([lineEnd]) => lineEnd !== lineEnds[0]?.[0])?.index ?? 0;
  const message = 'this is not valid CSV: this line ends differently from the first, so save the file with LF or CRLF';
  return new SourceError(message, { source, start, end: start });
}

/** Spreadsheets in many countries save semicolons or tabs. */
function describeSeparator(text: string): string | undefined {
  const separators = text
    .split(/[\r\n]+/, 20)
    .flatMap((line) => /^(?:"[^"]*"|[^",;\t|]*)([,;\t|])/.exec(line.replace('\uFEFF', ''))?.[1] ?? []);
  const [first] = separators;
  const name = first && { ';': 'semicolons', '\t': 'tabs', '|': 'bars' }[first];
  const isUniform = separators.every((separator) => separator === first);
  const hasCommaRows = text.split(/[\r\n]+/, 20).every((line) => line === '' || line.includes(','));
  return name && isUniform && !hasCommaRows
    ? `its columns are separated by ${name}, and Logstash reads only commas`
    : undefined;
}
