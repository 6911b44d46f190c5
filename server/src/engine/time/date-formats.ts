/** What the date filter's formats mean, for checking and explaining them without parsing any date. */
import type { Span } from '../../syntax/source';
import { type DateToken, splitDatePattern } from './date-pattern';

/** The formats that are not patterns, with what each reads. Their case matters. */
export const DATE_KEYWORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ISO8601: 'a date and time such as 2024-03-05T14:07:09.123Z; with a space for the T it needs 1 to 3 decimals',
    UNIX: 'seconds since 1970, with or without a fraction',
    UNIX_MS: 'milliseconds since 1970',
    TAI64N: 'a TAI64N label such as @4000000065e7271707561f40',
  }),
);

/** The span counts within the format. */
export interface DateFormatProblem extends Span {
  readonly message: string;
  /** What to write in place of the span, where that is clear. */
  readonly replacement?: string;
}

/** The first reason for which Logstash would refuse a format at start-up. */
export function checkDateFormat(format: string): DateFormatProblem | undefined {
  if (DATE_KEYWORDS.has(format)) return undefined;
  const whole = { start: 0, end: format.length };
  if (format === '' || format === "'") return { ...whole, message: 'a date format cannot be empty' };
  const illegal = splitDatePattern(format).find((token) => describeDateToken(token) === undefined);
  if (!illegal) return undefined;
  const keyword = [...DATE_KEYWORDS.keys()].find((name) => bareName(name) === bareName(format));
  if (keyword) return { ...whole, message: `${format} is no date format: write ${keyword}`, replacement: keyword };
  const { start, end, text } = illegal;
  const replacement = REPLACEMENTS.get(text.charAt(0))?.(text);
  const advice = replacement ? `write ${replacement}` : 'put literal letters in single quotes';
  return { start, end, message: `${text} means nothing in a date format: ${advice}`, replacement };
}

/** What a token of `splitDatePattern` reads, such as "day of the month (1-31)". Nothing for an illegal letter. */
export function describeDateToken({ kind, text }: DateToken): string | undefined {
  if (kind === 'literal') return `the text "${text}"`;
  const meaning = MEANINGS.get(text.charAt(0));
  return typeof meaning === 'function' ? meaning(text.length) : meaning;
}

/** Whether a token reads digits. */
export function isNumericToken({ kind, text }: DateToken): boolean {
  return kind === 'letters' && /^(?:[CYxweyDdKhHkmsS]|MM?$)/.test(text);
}

const year = (name: string) => (count: number) => (count === 2 ? `${name} in two digits` : name);

const MEANINGS = new Map<string, string | ((count: number) => string)>(
  Object.entries({
    y: year('year'),
    Y: year('year of the era'),
    x: year('year of the ISO week'),
    C: 'century',
    G: 'era (AD or BC)',
    M: (count: number) => (count < 3 ? 'month (1-12)' : 'month name (Mar or March)'),
    w: 'ISO week (1-53)',
    D: 'day of the year (1-366)',
    d: 'day of the month (1-31)',
    E: 'weekday name (Tue or Tuesday)',
    e: 'weekday number (Monday is 1)',
    a: 'half of the day (AM or PM)',
    H: 'hour (0-23)',
    k: 'hour (1-24)',
    h: 'hour of the half day (1-12)',
    K: 'hour of the half day (0-11)',
    m: 'minute (0-59)',
    s: 'second (0-59)',
    S: (count: number) => `fraction of a second (${count === 1 ? '1 digit' : `1 to ${count} digits`})`,
    Z: (count: number) => (count < 3 ? 'offset (Z, +0200 or +02:00)' : 'time zone id (such as Europe/Paris)'),
    z: (count: number) =>
      count < 4
        ? 'zone abbreviation (UTC, GMT or a US one such as PST)'
        : 'full zone name, which Logstash cannot read: its worker dies',
  }),
);

/** A literal T, and the letters that people bring from java.time. */
const REPLACEMENTS = new Map<string, (letters: string) => string>(
  Object.entries({
    T: (letters: string) => `'${letters}'`,
    X: () => 'Z',
    V: () => 'ZZZ',
    u: (letters: string) => 'y'.repeat(letters.length),
    L: (letters: string) => 'M'.repeat(letters.length),
  }),
);

function bareName(name: string): string {
  return name.toUpperCase().replace(/[-_ ]/g, '');
}
