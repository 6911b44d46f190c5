/** How each letter of a Joda pattern reads its piece of a text. */
import type { DateCursor } from './date-cursor';
import { isNumericToken } from './date-formats';
import { type NameKind, type Spellings, spellingsOf } from './date-names';
import { findJodaZone, type ParserSettings } from './date-parser';
import * as parts from './date-parts';
import type { DateToken } from './date-pattern';
import type { TimeZone } from './zone';
import { zoneIds } from './zone-ids';

export type TokenReader =
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'part'; readonly part: parts.DatePart; readonly read: ReadNumber }
  | { readonly kind: 'number'; readonly part: parts.DatePart; readonly digits: number }
  | { readonly kind: 'offset' }
  | { readonly kind: 'zone'; readonly read: (cursor: DateCursor) => TimeZone | undefined };

type ReadNumber = (cursor: DateCursor) => number | undefined;

/** The token must be legal. */
export function readerOf(token: DateToken, next: DateToken | undefined, settings: ParserSettings): TokenReader {
  if (token.kind === 'literal') return { kind: 'literal', text: token.text };
  const letter = token.text.charAt(0);
  const count = token.text.length;
  const named = letter === 'M' && count < 3 ? undefined : NAMED_PARTS.get(letter);
  if (named) return reading(named.part, readName(spellingsOf(named.kind, settings.locale)));
  const [part, naturalWidth = 0] = NUMBERED_PARTS.get(letter) ?? [];
  if (part) return { kind: 'number', part, digits: Math.max(naturalWidth, count) };
  switch (letter) {
    case 'C':
      return reading(parts.CENTURY, (cursor) => cursor.signedNumber(count));
    case 'S':
      return reading(parts.NANOS, (cursor) => cursor.fraction(Math.min(count, MAX_FRACTION_DIGITS), 1e9));
    case 'Z':
      return count < 3 ? { kind: 'offset' } : { kind: 'zone', read: readZoneId };
    case 'z':
      return { kind: 'zone', read: readZoneAbbreviation };
    default:
      return yearReader(letter, count, next !== undefined && isNumericToken(next), settings.today().year);
  }
}

const MAX_FRACTION_DIGITS = 18;
const MAX_YEAR_DIGITS = 9;
const MAX_ZONE_ID_LENGTH = 32;
const MAX_AREA_LENGTH = 11;

const NAMED_PARTS = new Map<string, { part: parts.DatePart; kind: NameKind }>([
  ['G', { part: parts.ERA, kind: 'era' }],
  ['M', { part: parts.MONTH, kind: 'month' }],
  ['E', { part: parts.WEEKDAY, kind: 'weekday' }],
  ['a', { part: parts.HALF_DAY, kind: 'halfDay' }],
]);

const NUMBERED_PARTS = new Map<string, [part: parts.DatePart, naturalWidth: number]>([
  ['M', [parts.MONTH, 2]],
  ['w', [parts.WEEK, 2]],
  ['D', [parts.DAY_OF_YEAR, 3]],
  ['d', [parts.DAY, 2]],
  ['e', [parts.WEEKDAY, 1]],
  ['H', [parts.HOUR, 2]],
  ['k', [parts.HOUR_FROM_1, 2]],
  ['K', [parts.HOUR_OF_HALF, 2]],
  ['h', [parts.HOUR_OF_HALF_FROM_1, 2]],
  ['m', [parts.MINUTE, 2]],
  ['s', [parts.SECOND, 2]],
]);

/** The US abbreviations mean their regions, so the date decides on summer time. `UTC` comes before `UT`. */
const ZONE_ABBREVIATIONS = Object.entries({
  UTC: ['UTC', 'UT', 'GMT'],
  'America/New_York': ['EST', 'EDT'],
  'America/Chicago': ['CST', 'CDT'],
  'America/Denver': ['MST', 'MDT'],
  'America/Los_Angeles': ['PST', 'PDT'],
}).flatMap(([id, names]) => names.map((name) => ({ name, id })));

function reading(part: parts.DatePart, read: ReadNumber): TokenReader {
  return { kind: 'part', part, read };
}

function readName(spellings: Spellings): ReadNumber {
  const byInitial = new Map<number, Spellings>();
  for (const spelling of spellings) {
    const initial = spelling[0].charCodeAt(0);
    byInitial.set(initial, [...(byInitial.get(initial) ?? []), spelling]);
  }
  return (cursor) => cursor.name(byInitial.get(cursor.text.charCodeAt(cursor.position)) ?? []);
}

function yearReader(letter: string, count: number, isBeforeNumber: boolean, thisYear: number): TokenReader {
  const part = letter === 'x' ? parts.WEEK_YEAR : parts.YEAR;
  if (count === 2) {
    const earliest = thisYear - 80;
    return reading(part, (cursor) => {
      if (!isBeforeNumber && cursor.countDigits(3) !== 2) return cursor.signedNumber(Infinity);
      const year = cursor.twoDigits();
      return year === undefined ? undefined : earliest + ((year + 100 - (earliest % 100)) % 100);
    });
  }
  const digits = isBeforeNumber ? count : Math.max(count, MAX_YEAR_DIGITS);
  if (letter === 'Y') return { kind: 'number', part: parts.YEAR_OF_ERA, digits };
  return reading(part, (cursor) => cursor.signedNumber(digits));
}

function readZoneId(cursor: DateCursor): TimeZone | undefined {
  let id = cursor.text.slice(cursor.position, cursor.position + MAX_ZONE_ID_LENGTH);
  // Joda takes all before a nearby slash for an area, so that `UTC/2024` fails.
  const areaLength = id.slice(0, MAX_AREA_LENGTH).indexOf('/');
  while (id !== '' && !zoneIds().has(id)) id = id.slice(0, -1);
  cursor.position += id.length;
  return id.length > areaLength ? findJodaZone(id) : undefined;
}

function readZoneAbbreviation(cursor: DateCursor): TimeZone | undefined {
  const found = ZONE_ABBREVIATIONS.find(({ name }) => cursor.text.startsWith(name, cursor.position));
  if (!found) return undefined;
  cursor.position += found.name.length;
  return findJodaZone(found.id);
}
