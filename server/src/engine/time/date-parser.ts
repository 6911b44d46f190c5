/** What the parsers of the date filter's formats have in common. */
import { DateCursor } from './date-cursor';
import { Timestamp } from './timestamp';
import { findZone, fixedZone, instantOf, type TimeZone } from './zone';
import { zoneIds } from './zone-ids';

/** The zone applies where the text names none. */
export type DateParser = (text: string, zone: TimeZone) => Timestamp | DateMiss;

/** Why a text does not fit a format. Misses are everyday, so they are returned and not thrown. */
export class DateMiss {
  constructor(
    readonly reason: string,
    /** Where the text stops fitting, if that is at one place. */
    readonly position?: number,
    /** Of several misses, the one that got furthest is the one to explain. */
    readonly progress = position ?? Infinity,
  ) {}

  /** For a value that the format cannot even start on. */
  static ofKind(reason: string): DateMiss {
    return new DateMiss(reason, undefined, -1);
  }
}

export interface ParserSettings {
  readonly locale: string | undefined;
  /** The year and month on the system's clock. */
  readonly today: () => { readonly year: number; readonly month: number };
}

/** A zone as Joda finds it: an id of the tz database in its exact case, or an offset. */
export function findJodaZone(id: string): TimeZone | undefined {
  if (id === 'UTC' || zoneIds().has(id)) return findZone(FIXED_OFFSETS.get(id) ?? id);
  const offset = offsetOfZoneId(id);
  return offset === undefined ? undefined : fixedZone(offset / 1000);
}

/** The same question, without loading the zone's rules. */
export function isJodaZone(id: string): boolean {
  return zoneIds().has(id) || offsetOfZoneId(id) !== undefined;
}

/** Newer tz databases give these the history of a city. */
const FIXED_OFFSETS = new Map(Object.entries({ EST: '-05', MST: '-07', HST: '-10' }));

const SKIPPED_TIME = new DateMiss('the clocks skip that time when summer time starts');

/** The instant of a wall-clock reading: at an offset in milliseconds, or else in a zone. */
export function place(local: number, nanos: number, offset: number | undefined, zone: TimeZone): Timestamp | DateMiss {
  const seconds = offset === undefined ? instantOf(local, zone) : local - offset / 1000;
  if (seconds === undefined) return SKIPPED_TIME;
  if (Number.isInteger(seconds)) return new Timestamp(seconds, nanos);
  const whole = Math.floor(seconds);
  const sum = nanos + Math.round((seconds - whole) * 1000) * 1e6;
  return new Timestamp(whole + Math.floor(sum / 1e9), sum % 1e9);
}

function offsetOfZoneId(id: string): number | undefined {
  const cursor = new DateCursor(id);
  const offset = /^[+-]/.test(id) ? cursor.offset() : undefined;
  return cursor.isAtEnd ? offset : undefined;
}
