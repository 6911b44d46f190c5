import type { Cell } from './cells';
import { escapeLiteral } from './escape';
import type { Vocabulary } from './vocabulary';

const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}';
const DAY = '(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6}';
const ZONE_NAME = '(?:UTC|GMT|[A-Z]{1,2}[SD]T|[CEW]ET)';
const OFFSET = String.raw`[+-]\d\d:?\d\d`;
/** After a comma, digits that another comma follows are the next column. */
const CLOCK = String.raw`\d\d?:\d\d:\d\d(?:\.\d+|,\d{3}(?![\d,]))?`;
const TIME = String.raw`${CLOCK}(?: [AP]M)?(?:Z| ?${OFFSET})?(?: ${ZONE_NAME})?`;
const SHAPES = [
  String.raw`\d{4}([-/.])\d\d?\1\d\d?(?:(?:[T _:-]| - )${TIME}|[T ]\d\d:\d\d(?!:)Z?)?`,
  String.raw`\d\d?[-/.](?:\d\d?|${MONTH})[-/.]\d\d(?:\d\d)?(?:[ :T-]|, )${TIME}`,
  String.raw`\d\d?[-/.](?:\d\d?|${MONTH})[-/.]\d{4}`,
  String.raw`${DAY},? ${MONTH} +\d\d? ${TIME}(?: \d{4})?`,
  String.raw`${MONTH} +\d\d?(?:,? \d{4})? ${TIME}`,
  String.raw`(?:${DAY},? )?\d\d? ${MONTH}(?: \d{4})? ${TIME}`,
  TIME,
];
const TIMESTAMP = new RegExp(String.raw`(?:${SHAPES.join('|')})(?!\w|:\w\w:|\.\d)`, 'y');

const LIBRARY_PATTERNS = [
  'TIMESTAMP_ISO8601',
  'HTTPDATE',
  'SYSLOGTIMESTAMP',
  'HTTPDERROR_DATE',
  'DATESTAMP_RFC2822',
  'DATESTAMP_OTHER',
  'DATESTAMP',
  'TIME',
  'DATE',
];
/** What a timestamp that the library lacks is put together from. The first that fits is taken. */
const PIECES: readonly (readonly [RegExp, string])[] = [
  [new RegExp(String.raw`^\d{4}-\d\d-\d\d[T ]${CLOCK}`), '%{TIMESTAMP_ISO8601}'],
  [/^\d{4}([-/.])\d\d?\1\d\d?/, '%{YEAR}$1%{MONTHNUM}$1%{MONTHDAY}'],
  [new RegExp(String.raw`^\d\d?([-/.])${MONTH}\1\d\d(?:\d\d)?`), '%{MONTHDAY}$1%{MONTH}$1%{YEAR}'],
  [/^\d\d?([-/.])\d\d?\1\d\d(?:\d\d)?/, '%{DATE}'],
  [new RegExp(`^${CLOCK}`), '%{TIME}'],
  [new RegExp(`^${MONTH}`), '%{MONTH}'],
  [new RegExp(`^${DAY}`), '%{DAY}'],
  [new RegExp(`^(?:Z|${OFFSET})`), '%{ISO8601_TIMEZONE}'],
  [new RegExp(`^${ZONE_NAME}`), '[A-Z]{3,4}'],
  [/^[AP]M/, '[AP]M'],
  [/^\d{4}/, '%{YEAR}'],
  [/^\d\d?/, '%{MONTHDAY}'],
];
const MAX_FORMS = 3;

/** The length of the timestamp, date or time that stands at an offset, or 0. */
export function timestampLength(text: string, at: number): number {
  TIMESTAMP.lastIndex = at;
  return TIMESTAMP.exec(text)?.[0].length ?? 0;
}

/** Grok text for cells that all hold a timestamp. */
export function timestampPattern(cells: readonly Cell[], vocabulary: Vocabulary): string | undefined {
  if (!cells.every(({ text }) => text !== '' && timestampLength(text, 0) === text.length)) return undefined;
  const known = LIBRARY_PATTERNS.map((name) => `%{${name}}`).find((body) => vocabulary.fits(body, cells));
  if (known) return known;
  const forms = new Set(cells.map(({ text }) => formOf(text).replace(/(?<=%\{MONTH\}) +(?=%\{MONTHDAY)/, ' +')));
  const body = [...forms].join('|');
  return forms.size <= MAX_FORMS && vocabulary.fits(body, cells) ? body : undefined;
}

function formOf(text: string): string {
  if (text === '') return '';
  for (const [shape, form] of PIECES) {
    const [whole, sign = ''] = shape.exec(text) ?? [];
    if (whole) return form.replaceAll('$1', escapeLiteral(sign)) + formOf(text.slice(whole.length));
  }
  return escapeLiteral(text.charAt(0)) + formOf(text.slice(1));
}
