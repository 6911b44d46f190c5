/** Prints timestamps for `%{+joda}` and `%{{java.time}}`, always in UTC and in English. */
import { EventError } from '../errors';
import {
  type CalendarDate,
  fromEpochDay,
  isoWeekOf,
  SECONDS_PER_DAY,
  toEpochDay,
  usWeekOf,
  weekdayOf,
} from './calendar';
import { MONTHS, WEEKDAYS } from './date-names';
import { splitDatePattern } from './date-pattern';
import type { Timestamp } from './timestamp';

export type TimeFormat = (timestamp: Timestamp) => string;

export function jodaFormat(pattern: string): TimeFormat {
  return compile(pattern, JODA_LETTERS);
}

export function javaTimeFormat(pattern: string): TimeFormat {
  const fault = describeJavaTimeFault(pattern);
  if (fault) return failing(`the date format ${pattern} ${fault}`);
  // Brackets mark optional parts, which are all printed.
  return compile(
    pattern.replace(/('[^']*')|[[\]]/g, (_bracket, quoted: string | undefined) => quoted ?? ''),
    JAVA_TIME_LETTERS,
  );
}

interface Moment extends CalendarDate {
  readonly epochDay: number;
  readonly second: number;
  readonly nanos: number;
}

type Letter = (moment: Moment, count: number) => string;

/** Joda pads to any width, but java.time has a few forms of each letter. */
const ILLEGAL_JAVA_TIME_RUN =
  /^(?:[aFW]{2,}|[dhHkKmsw]{3,}|D{4,}|[Ovz]{5,}|[ceEGLMqQxXZ]{6,}|S{10,}|cc|V|V{3,}|[Ov]{2,3})$/;

function describeJavaTimeFault(pattern: string): string | undefined {
  const run = splitDatePattern(pattern).find(
    ({ kind, text }) => kind === 'letters' && ILLEGAL_JAVA_TIME_RUN.test(text),
  );
  if (run) return `has ${run.text}, and java.time does not take that count of the letter`;
  let depth = 0;
  for (const character of pattern.replace(/'[^']*'/g, '')) {
    if (character === "'") return 'has a quote that is never closed';
    if (character === '[') depth++;
    if ('#{'.includes(character) || (character === ']' && depth-- === 0))
      return `needs single quotes around ${character}`;
  }
  return undefined;
}

/** A bad pattern is an error only when it is used. */
function failing(message: string): () => never {
  return () => {
    throw new EventError(message);
  };
}

function compile(pattern: string, letters: Readonly<Record<string, Letter>>): TimeFormat {
  const printers = splitDatePattern(pattern).map(({ kind, text }): ((moment: Moment) => string) => {
    if (kind === 'literal') return () => text;
    const letter = letters[text.charAt(0)];
    if (letter) return (moment) => letter(moment, text.length);
    return failing(`${text} means nothing in the date format ${pattern}: put literal letters in single quotes`);
  });
  return ({ seconds, nanos }) => {
    const epochDay = Math.floor(seconds / SECONDS_PER_DAY);
    const moment = { ...fromEpochDay(epochDay), epochDay, second: seconds - epochDay * SECONDS_PER_DAY, nanos };
    return printers.map((print) => print(moment)).join('');
  };
}

const pad = (value: number, count: number): string =>
  (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(count, '0');
const number =
  (read: (moment: Moment) => number): Letter =>
  (moment, count) =>
    pad(read(moment), count);
const year =
  (read: (moment: Moment) => number): Letter =>
  (moment, count) =>
    pad(count === 2 ? Math.abs(read(moment)) % 100 : read(moment), count);
/** The text for each count of letters; the last one holds for more. */
const byCount =
  (...texts: string[]): Letter =>
  (_moment, count) =>
    texts[Math.min(count, texts.length) - 1] ?? '';

const hour = ({ second }: Moment): number => Math.floor(second / 3600);
const quarter = ({ month }: Moment): number => Math.ceil(month / 3);
const era = (moment: Moment): { short: string; long: string } =>
  moment.year > 0 ? { short: 'AD', long: 'Anno Domini' } : { short: 'BC', long: 'Before Christ' };
const yearOfEra = year((moment) => (moment.year > 0 ? moment.year : 1 - moment.year));
const name = (full = '', count: number): string => (count >= 4 ? full : full.slice(0, 3));
const fraction = (nanos: number, count: number): string =>
  String(nanos).padStart(9, '0').padEnd(count, '0').slice(0, count);

const month: Letter = (moment, count) => (count < 3 ? pad(moment.month, count) : name(MONTHS[moment.month - 1], count));
const weekday: Letter = ({ epochDay }, count) => name(WEEKDAYS[weekdayOf(epochDay) - 1], count);
/** In java.time five letters give the initial. */
const narrowing =
  (letter: Letter): Letter =>
  (moment, count) =>
    letter(moment, count).slice(0, count === 5 ? 1 : undefined);
const usWeekday: Letter = (moment, count) =>
  count < 3 ? pad((weekdayOf(moment.epochDay) % 7) + 1, count) : narrowing(weekday)(moment, count);
const quarterText: Letter = (moment, count) => {
  if (count === 4) return `${['1st', '2nd', '3rd', '4th'][quarter(moment) - 1] ?? ''} quarter`;
  return count === 3 ? `Q${quarter(moment)}` : pad(quarter(moment), count === 2 ? 2 : 1);
};

const COMMON_LETTERS: Readonly<Record<string, Letter>> = {
  d: number(({ day }) => day),
  D: number((moment) => moment.epochDay - toEpochDay(moment.year, 1, 0)),
  a: (moment) => (hour(moment) < 12 ? 'AM' : 'PM'),
  H: number(hour),
  k: number((moment) => hour(moment) || 24),
  h: number((moment) => hour(moment) % 12 || 12),
  K: number((moment) => hour(moment) % 12),
  m: number(({ second }) => Math.floor(second / 60) % 60),
  s: number(({ second }) => second % 60),
};

const JODA_LETTERS: Readonly<Record<string, Letter>> = {
  ...COMMON_LETTERS,
  G: (moment) => era(moment).short,
  C: number((moment) => Math.floor(Math.abs(moment.year) / 100)),
  y: year((moment) => moment.year),
  Y: yearOfEra,
  x: year(({ epochDay }) => isoWeekOf(epochDay).year),
  w: number(({ epochDay }) => isoWeekOf(epochDay).week),
  M: month,
  E: weekday,
  e: number(({ epochDay }) => weekdayOf(epochDay)),
  S: ({ nanos }, count) => fraction(nanos - (nanos % 1e6), count),
  Z: byCount('+0000', '+00:00', 'UTC'),
  z: byCount('UTC', 'UTC', 'UTC', 'Coordinated Universal Time'),
};

const MODIFIED_JULIAN_DAY_OF_1970 = 40_587;

const JAVA_TIME_LETTERS: Readonly<Record<string, Letter>> = {
  ...COMMON_LETTERS,
  G: narrowing((moment, count) => era(moment)[count === 4 ? 'long' : 'short']),
  g: number(({ epochDay }) => epochDay + MODIFIED_JULIAN_DAY_OF_1970),
  u: year((moment) => moment.year),
  y: yearOfEra,
  Y: year(({ epochDay }) => usWeekOf(epochDay).year),
  w: number(({ epochDay }) => usWeekOf(epochDay).week),
  W: number(({ epochDay, day }) => Math.floor((day + 5 + (weekdayOf(epochDay - day + 1) % 7) + 1) / 7)),
  F: number(({ day }) => Math.ceil(day / 7)),
  Q: quarterText,
  q: quarterText,
  M: narrowing(month),
  L: narrowing(month),
  E: narrowing(weekday),
  e: usWeekday,
  c: usWeekday,
  S: ({ nanos }, count) => fraction(nanos, count),
  n: number(({ nanos }) => nanos),
  N: number(({ second, nanos }) => second * 1e9 + nanos),
  A: number(({ second, nanos }) => second * 1e3 + Math.floor(nanos / 1e6)),
  Z: byCount('+0000', '+0000', '+0000', 'GMT', 'Z'),
  x: byCount('+00', '+0000', '+00:00', '+0000', '+00:00'),
  O: byCount('GMT'),
  X: byCount('Z'),
  V: byCount('Z'),
  v: byCount('Z'),
  z: byCount('Z'),
};
