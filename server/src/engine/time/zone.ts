import { SECONDS_PER_DAY } from './calendar';

/** Times are in seconds. A local time is a wall-clock reading, counted as if it were UTC. */
export interface TimeZone {
  /** Seconds ahead of UTC at an instant. */
  offsetAt(epochSeconds: number): number;
}

export function fixedZone(offset: number): TimeZone {
  return { offsetAt: () => offset };
}

/** A zone of the tz database, in any case, or an offset such as `+05:30`. */
export function findZone(id: string): TimeZone | undefined {
  if (/^(?:Etc\/)?(?:UTC|GMT)$/.test(id)) return fixedZone(0);
  const offset = parseOffset(id);
  if (offset !== undefined) return fixedZone(offset);
  try {
    const zone = regions.get(id) ?? new Region(id);
    regions.set(id, zone);
    return zone;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** `+02`, `+0200`, `+02:00` or `+02:00:30`, in seconds. */
export function parseOffset(text: string): number | undefined {
  const [, sign, hours, , minutes = 0, seconds = 0] =
    /^([+-])([01]\d|2[0-3])(?:(:?)([0-5]\d)(?:\3([0-5]\d))?)?$/.exec(text) ?? [];
  if (!sign) return undefined;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return sign === '-' ? -size : size;
}

/** The earlier instant where the clock shows this time twice, and nothing where it skips it. */
export function instantOf(local: number, zone: TimeZone): number | undefined {
  const before = zone.offsetAt(local - SECONDS_PER_DAY);
  const after = zone.offsetAt(local + SECONDS_PER_DAY);
  if (before === after || zone.offsetAt(local - before) === before) return local - before;
  return zone.offsetAt(local - after) === after ? local - after : undefined;
}

/** The same, but a skipped time moves forward by the length of the gap. */
export function lenientInstantOf(local: number, zone: TimeZone): number {
  return instantOf(local, zone) ?? local - zone.offsetAt(local - SECONDS_PER_DAY);
}

const regions = new Map<string, TimeZone>();

const MAX_CACHED_DAYS = 20_000;
/** What a Date can hold. */
const MAX_SECONDS = 8.64e12;

/** Asking Intl is slow, so the offset at each midnight is kept, and the moment of each change. */
class Region implements TimeZone {
  private readonly format: Intl.DateTimeFormat;
  private readonly offsetsAtMidnight = new Map<number, number>();
  private readonly changesByDay = new Map<number, number>();

  constructor(timeZone: string) {
    this.format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  }

  offsetAt(epochSeconds: number): number {
    const day = Math.floor(epochSeconds / SECONDS_PER_DAY);
    const offset = this.offsetAtMidnight(day);
    const next = this.offsetAtMidnight(day + 1);
    return offset === next || epochSeconds < this.changeOn(day, offset) ? offset : next;
  }

  /** The first second of a day that no longer has the offset of its start. */
  private changeOn(day: number, offset: number): number {
    const known = this.changesByDay.get(day);
    if (known !== undefined) return known;
    let [before, after] = [day * SECONDS_PER_DAY, (day + 1) * SECONDS_PER_DAY];
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (this.lookUp(middle) === offset) before = middle;
      else after = middle;
    }
    this.changesByDay.set(day, after);
    return after;
  }

  private offsetAtMidnight(day: number): number {
    let offset = this.offsetsAtMidnight.get(day);
    if (offset === undefined) {
      if (this.offsetsAtMidnight.size >= MAX_CACHED_DAYS) {
        this.offsetsAtMidnight.clear();
        this.changesByDay.clear();
      }
      offset = this.lookUp(day * SECONDS_PER_DAY);
      this.offsetsAtMidnight.set(day, offset);
    }
    return offset;
  }

  private lookUp(epochSeconds: number): number {
    const text = this.format.format(Math.max(-MAX_SECONDS, Math.min(epochSeconds, MAX_SECONDS)) * 1000);
    return parseOffset(text.slice(text.indexOf('GMT') + 'GMT'.length)) ?? 0;
  }
}
