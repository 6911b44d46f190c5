/** The proleptic Gregorian calendar with a year 0, for years far beyond what Date can hold. */

export const SECONDS_PER_DAY = 86_400;

export interface CalendarDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

const DAYS_PER_400_YEARS = 146_097;
const MILLIS_PER_DAY = SECONDS_PER_DAY * 1000;

// The calendar repeats every 400 years, so Date only ever sees the years 2000 to 2399.
const EPOCH_DAY_OF_2000 = 10_957;

export function toEpochDay(year: number, month: number, day: number): number {
  const cycles = Math.floor((year - 2000) / 400);
  return Date.UTC(year - cycles * 400, month - 1, day) / MILLIS_PER_DAY + cycles * DAYS_PER_400_YEARS;
}

export function fromEpochDay(epochDay: number): CalendarDate {
  const cycles = Math.floor((epochDay - EPOCH_DAY_OF_2000) / DAYS_PER_400_YEARS);
  const date = new Date((epochDay - cycles * DAYS_PER_400_YEARS) * MILLIS_PER_DAY);
  return { year: date.getUTCFullYear() + cycles * 400, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Monday is 1 and Sunday 7. */
export function weekdayOf(epochDay: number): number {
  return ((((epochDay + 3) % 7) + 7) % 7) + 1;
}

/** ISO weeks start on Monday and belong to the year of their Thursday. */
export function isoWeekOf(epochDay: number): { year: number; week: number } {
  return weekContaining(epochDay + 4 - weekdayOf(epochDay));
}

/** US weeks start on Sunday and belong to the year of their Saturday. */
export function usWeekOf(epochDay: number): { year: number; week: number } {
  return weekContaining(epochDay + 6 - (weekdayOf(epochDay) % 7));
}

function weekContaining(decidingDay: number): { year: number; week: number } {
  const { year } = fromEpochDay(decidingDay);
  return { year, week: Math.floor((decidingDay - toEpochDay(year, 1, 1)) / 7) + 1 };
}
