/** The proleptic Gregorian calendar with a year 0, for years far beyond what Date can hold. */

export const SECONDS_PER_DAY = 86_400;

export interface CalendarDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

// The calendar repeats every 400 years. Years here start in March, which puts the leap day last.
const DAYS_PER_400_YEARS = 146_097;
const DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;

export function toEpochDay(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const cycles = Math.floor(marchYear / 400);
  const dayOfCycle = daysBeforeYear(marchYear - cycles * 400) + daysBeforeMonth((month + 9) % 12) + day - 1;
  return cycles * DAYS_PER_400_YEARS + dayOfCycle - DAYS_FROM_MARCH_OF_YEAR_0;
}

export function fromEpochDay(epochDay: number): CalendarDate {
  const days = epochDay + DAYS_FROM_MARCH_OF_YEAR_0;
  const cycles = Math.floor(days / DAYS_PER_400_YEARS);
  const dayOfCycle = days - cycles * DAYS_PER_400_YEARS;
  const guess = Math.min(Math.floor(dayOfCycle / 365), 399);
  const yearOfCycle = daysBeforeYear(guess) > dayOfCycle ? guess - 1 : guess;
  const dayOfYear = dayOfCycle - daysBeforeYear(yearOfCycle);
  const monthsFromMarch = Math.floor((5 * dayOfYear + 2) / 153);
  return {
    year: cycles * 400 + yearOfCycle + (monthsFromMarch >= 10 ? 1 : 0),
    month: ((monthsFromMarch + 2) % 12) + 1,
    day: dayOfYear - daysBeforeMonth(monthsFromMarch) + 1,
  };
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

function daysBeforeYear(yearOfCycle: number): number {
  return yearOfCycle * 365 + Math.floor(yearOfCycle / 4) - Math.floor(yearOfCycle / 100);
}

function daysBeforeMonth(monthsFromMarch: number): number {
  return Math.floor((153 * monthsFromMarch + 2) / 5);
}
