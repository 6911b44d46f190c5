/** The parts that a date is built from, with Joda's rules for setting each. */
import { daysInMonth, fromEpochDay, isoWeekOf, SECONDS_PER_DAY, toEpochDay, weekdayOf } from './calendar';

/** A wall-clock reading under construction. */
export class LocalTime {
  year = 1970;
  month = 1;
  day = 1;
  hour = 0;
  minute = 0;
  second = 0;
  nanos = 0;

  get epochDay(): number {
    return toEpochDay(this.year, this.month, this.day);
  }

  set epochDay(epochDay: number) {
    ({ year: this.year, month: this.month, day: this.day } = fromEpochDay(epochDay));
  }

  /** Counted as if the clock showed UTC. */
  get seconds(): number {
    return this.epochDay * SECONDS_PER_DAY + this.hour * 3600 + this.minute * 60 + this.second;
  }

  /** A day that the month lacks becomes its last. */
  moveTo(year: number, month: number): void {
    this.year = year;
    this.month = month;
    if (this.day > 28) this.day = Math.min(this.day, daysInMonth(year, month));
  }
}

export interface DatePart {
  /** For messages. */
  readonly name: string;
  /** Parts are set in this order, from coarse to fine. */
  readonly rank: number;
  readonly min: number;
  readonly max: number | ((time: LocalTime) => number);
  readonly set: (time: LocalTime, value: number) => void;
  /**
   * Goes back to the first day of the period. Only the parts of the calendar have it: when a part of the day is set,
   * all that is finer is still zero.
   */
  readonly startOver?: (time: LocalTime) => void;
}

/** False for a value out of range. */
export function setPart(time: LocalTime, part: DatePart, value: number): boolean {
  const fits = value >= part.min && value <= (typeof part.max === 'number' ? part.max : part.max(time));
  if (fits) part.set(time, value);
  return fits;
}

/** The years whose milliseconds fit 64 bits. */
const MIN_YEAR = -292_275_054;
const MAX_YEAR = 292_278_993;

function startYear(time: LocalTime, year = time.year): void {
  time.year = year;
  time.month = time.day = 1;
}

export const ERA: DatePart = {
  name: 'era',
  rank: 0,
  min: 0,
  max: 1,
  set: (time, era) => time.moveTo(Number(time.year > 0) === era ? time.year : -time.year, time.month),
  startOver: (time) => startYear(time, time.year > 0 ? 1 : MIN_YEAR),
};

export const CENTURY: DatePart = {
  name: 'century',
  rank: 1,
  min: 0,
  max: Math.floor(MAX_YEAR / 100),
  set: (time, century) => time.moveTo((time.year < 0 ? -100 : 100) * century + (time.year % 100), time.month),
  startOver: (time) => startYear(time, time.year - (time.year % 100)),
};

export const YEAR: DatePart = {
  name: 'year',
  rank: 2,
  min: MIN_YEAR,
  max: MAX_YEAR,
  set: (time, year) => time.moveTo(year, time.month),
  startOver: startYear,
};

export const YEAR_OF_ERA: DatePart = {
  ...YEAR,
  min: 1,
  set: (time, year) => time.moveTo(time.year > 0 ? year : 1 - year, time.month),
};

export const WEEK_YEAR: DatePart = {
  ...YEAR,
  set(time, year) {
    const { epochDay } = time;
    const week = Math.min(isoWeekOf(epochDay).week, weeksIn(year));
    time.epochDay = firstMondayOf(year) + (week - 1) * 7 + weekdayOf(epochDay) - 1;
  },
  startOver: (time) => (time.epochDay = firstMondayOf(isoWeekOf(time.epochDay).year)),
};

export const MONTH: DatePart = {
  name: 'month',
  rank: 3,
  min: 1,
  max: 12,
  set: (time, month) => time.moveTo(time.year, month),
  startOver: (time) => (time.day = 1),
};

export const WEEK: DatePart = {
  name: 'week',
  rank: 4,
  min: 1,
  max: (time) => weeksIn(isoWeekOf(time.epochDay).year),
  set: (time, week) => (time.epochDay += (week - isoWeekOf(time.epochDay).week) * 7),
  startOver: (time) => (time.epochDay -= weekdayOf(time.epochDay) - 1),
};

export const DAY_OF_YEAR: DatePart = {
  name: 'day of the year',
  rank: 5,
  min: 1,
  max: ({ year }) => 337 + daysInMonth(year, 2),
  set: (time, day) => (time.epochDay = toEpochDay(time.year, 1, day)),
};

export const DAY: DatePart = {
  name: 'day of the month',
  rank: 6,
  min: 1,
  max: ({ year, month }) => daysInMonth(year, month),
  set: (time, day) => (time.day = day),
};

export const WEEKDAY: DatePart = {
  name: 'weekday',
  rank: 7,
  min: 1,
  max: 7,
  set: (time, weekday) => (time.epochDay += weekday - weekdayOf(time.epochDay)),
};

function clockPart(name: string, rank: number, [min, max]: [number, number], set: DatePart['set']): DatePart {
  return { name, rank, min, max, set };
}

const setHour: DatePart['set'] = (time, hour) => (time.hour = hour % 24);
const setHourOfHalf: DatePart['set'] = (time, hour) => (time.hour += (hour % 12) - (time.hour % 12));

export const HALF_DAY = clockPart('half day', 8, [0, 1], (time, half) => (time.hour = half * 12 + (time.hour % 12)));
export const HOUR = clockPart('hour', 9, [0, 23], setHour);
export const HOUR_FROM_1 = clockPart('hour', 9, [1, 24], setHour);
export const HOUR_OF_HALF = clockPart('hour of the half day', 10, [0, 11], setHourOfHalf);
export const HOUR_OF_HALF_FROM_1 = clockPart('hour of the half day', 10, [1, 12], setHourOfHalf);
export const MINUTE = clockPart('minute', 11, [0, 59], (time, minute) => (time.minute = minute));
export const SECOND = clockPart('second', 12, [0, 59], (time, second) => (time.second = second));
export const NANOS = clockPart('fraction', 13, [0, 999_999_999], (time, nanos) => (time.nanos = nanos));

function firstMondayOf(weekYear: number): number {
  const inFirstWeek = toEpochDay(weekYear, 1, 4);
  return inFirstWeek - weekdayOf(inFirstWeek) + 1;
}

function weeksIn(weekYear: number): number {
  return (firstMondayOf(weekYear + 1) - firstMondayOf(weekYear)) / 7;
}
