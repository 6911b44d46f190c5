/** The date filter's `ISO8601`: Joda's grammar of that name, or a space for the T where there is a fraction. */
import { DateCursor } from './date-cursor';
import { DateMiss, type DateParser, place } from './date-parser';
import {
  DAY,
  DAY_OF_YEAR,
  type DatePart,
  LocalTime,
  MONTH,
  setPart,
  WEEK,
  WEEK_YEAR,
  WEEKDAY,
  YEAR,
} from './date-parts';

/** `decimalsAfterSpace` is how long the fraction may be when a space stands for the T. */
export function isoParser(decimalsAfterSpace: number): DateParser {
  const spaceMiss = new DateMiss(
    `with a space for the T, it needs seconds with 1 to ${decimalsAfterSpace} decimals, and no space before an offset`,
  );
  return (text, zone) => {
    const cursor = new DateCursor(text);
    const time = new LocalTime();
    const date = /^t/i.test(text) ? 'none' : readDate(cursor, time);
    if (date === undefined) return new DateMiss('expected a date that exists, such as 2024-03-05', 0);
    const start = cursor.position + 1;
    const hasSpace = date === 'calendar' && cursor.take(' ');
    if (hasSpace) {
      if (!readTimeAfterSpace(cursor, time, decimalsAfterSpace)) return spaceMiss;
    } else if (cursor.takeLiteral('T')) {
      const hasTime = date === 'none' || cursor.countDigits(1) > 0;
      if (hasTime && !readTime(cursor, time))
        return new DateMiss('expected a time that exists, such as 14:07:09', start);
    } else if (!cursor.isAtEnd) return new DateMiss('expected T or the end of the text', cursor.position);

    if (cursor.isAtEnd) return place(time.seconds, time.nanos, undefined, zone);
    const { position } = cursor;
    const offset = cursor.offset();
    if (offset !== undefined && cursor.position === text.length) return place(time.seconds, time.nanos, offset, zone);
    return hasSpace ? spaceMiss : new DateMiss('expected only an offset (Z, +0200 or +02:00)', position);
  };
}

const MAX_DIGITS = 9;

/** Tells whether it was a year, month and day, or some other form. */
function readDate(cursor: DateCursor, time: LocalTime): 'calendar' | 'other' | undefined {
  const set = (part: DatePart, value: number | undefined): boolean => value !== undefined && setPart(time, part, value);
  const year = cursor.signedNumber(MAX_DIGITS);
  if (!set(YEAR, year)) return undefined;
  if (!cursor.take('-')) return 'other';
  const digits = cursor.countDigits(3);
  if (digits === 3) return set(DAY_OF_YEAR, cursor.number(3)) ? 'other' : undefined;
  if (digits === 0) {
    const isWeek = cursor.takeLiteral('W') && set(WEEK_YEAR, year) && set(WEEK, cursor.number(2));
    return isWeek && set(WEEKDAY, cursor.take('-') ? cursor.number(1) : 1) ? 'other' : undefined;
  }
  if (!set(MONTH, cursor.number(2))) return undefined;
  if (!cursor.take('-')) return 'other';
  return set(DAY, cursor.number(2)) ? 'calendar' : undefined;
}

/** The last of hour, minute and second may have a fraction. */
function readTime(cursor: DateCursor, time: LocalTime): boolean {
  const unitSeconds = readClock(cursor, time);
  if (unitSeconds === undefined) return false;
  if (!takePoint(cursor)) return true;
  if (unitSeconds === 1) return readNanos(cursor, time, MAX_DIGITS);
  const millis = cursor.fraction(MAX_DIGITS, unitSeconds * 1000);
  if (millis === undefined) return false;
  time.second = Math.floor(millis / 1000);
  time.nanos = (millis % 1000) * 1e6;
  return true;
}

function readTimeAfterSpace(cursor: DateCursor, time: LocalTime, decimals: number): boolean {
  return readClock(cursor, time) === 1 && takePoint(cursor) && readNanos(cursor, time, decimals);
}

/** Reads `H`, `H:m` or `H:m:s`, and gives the length in seconds of the last unit. */
function readClock(cursor: DateCursor, time: LocalTime): number | undefined {
  if ((time.hour = cursor.number(2) ?? 24) > 23) return undefined;
  if (!cursor.take(':')) return 3600;
  if ((time.minute = cursor.number(2) ?? 60) > 59) return undefined;
  if (!cursor.take(':')) return 60;
  return (time.second = cursor.number(2) ?? 60) > 59 ? undefined : 1;
}

function takePoint(cursor: DateCursor): boolean {
  return cursor.take('.') || cursor.take(',');
}

function readNanos(cursor: DateCursor, time: LocalTime, decimals: number): boolean {
  const nanos = cursor.fraction(decimals, 1e9);
  time.nanos = nanos ?? 0;
  return nanos !== undefined;
}
