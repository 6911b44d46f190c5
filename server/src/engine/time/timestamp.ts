import { daysInMonth, fromEpochDay, SECONDS_PER_DAY, toEpochDay } from './calendar';
import { lenientInstantOf, parseOffset, type TimeZone } from './zone';

const ISO_8601 =
  /^(\d{4}|[+-]\d{4,9})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{0,9}))?)?)?(Z|[+-]\d\d(?::?\d\d(?::\d\d)?)?)?$/i;

/** An instant, to the nanosecond. */
export class Timestamp {
  private text: string | undefined;

  constructor(
    readonly seconds: number,
    /** From 0 to 999,999,999, also before 1970. */
    readonly nanos: number,
  ) {}

  static fromMillis(millis: number): Timestamp {
    const seconds = Math.floor(millis / 1000);
    return new Timestamp(seconds, (millis - seconds * 1000) * 1e6);
  }

  /** Reads what Logstash accepts as the `@timestamp` of a new event. */
  static parse(text: string, zone: TimeZone): Timestamp | undefined {
    const match = ISO_8601.exec(text);
    if (!match) return undefined;
    const part = (group: number): number => Number(match[group] ?? 0);
    const [year, month, day, hour, minute, second] = [part(1), part(2), part(3), part(4), part(5), part(6)];
    const nanos = Number((match[7] ?? '').padEnd(9, '0'));
    const isEndOfDay = hour === 24 && minute + second + nanos === 0;
    if (month < 1 || month > 12 || day < 1 || day > 31 || (hour > 23 && !isEndOfDay) || minute > 59 || second > 59) {
      return undefined;
    }
    const epochDay = toEpochDay(year, month, Math.min(day, daysInMonth(year, month)));
    const local = epochDay * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
    if (match[8] === undefined) return new Timestamp(lenientInstantOf(local, zone), nanos);
    const offset = match[8].toUpperCase() === 'Z' ? 0 : parseOffset(match[8]);
    return offset === undefined || Math.abs(offset) > 18 * 3600 ? undefined : new Timestamp(local - offset, nanos);
  }

  cutToMillis(): Timestamp {
    const excess = this.nanos % 1e6;
    return excess === 0 ? this : new Timestamp(this.seconds, this.nanos - excess);
  }

  compare(other: Timestamp): number {
    return this.seconds - other.seconds || this.nanos - other.nanos;
  }

  /** In UTC, with the fewest of 3, 6 or 9 decimals that lose nothing. */
  toString(): string {
    return (this.text ??= this.format());
  }

  private format(): string {
    const epochDay = Math.floor(this.seconds / SECONDS_PER_DAY);
    const time = this.seconds - epochDay * SECONDS_PER_DAY;
    const clock = `${two(Math.floor(time / 3600))}:${two(Math.floor(time / 60) % 60)}:${two(time % 60)}`;
    if (lastDate.epochDay !== epochDay) lastDate = { epochDay, text: `${dateText(epochDay)}T` };
    return `${lastDate.text}${clock}.${fractionText(this.nanos)}Z`;
  }
}

/** Events in a row mostly share their day. */
let lastDate = { epochDay: NaN, text: '' };

const TWO_DIGITS = Array.from({ length: 100 }, (_item, value) => String(value).padStart(2, '0'));

function dateText(epochDay: number): string {
  const { year, month, day } = fromEpochDay(epochDay);
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${String(Math.abs(year)).padStart(4, '0')}-${two(month)}-${two(day)}`;
}

function fractionText(nanos: number): string {
  if (nanos % 1e6 === 0) return two(Math.floor(nanos / 1e7)) + String((nanos / 1e6) % 10);
  return nanos % 1e3 === 0 ? String(nanos / 1e3).padStart(6, '0') : String(nanos).padStart(9, '0');
}

function two(value: number): string {
  return TWO_DIGITS[value] ?? '';
}
