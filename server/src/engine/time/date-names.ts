export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

/** Each accepted spelling with the number that it stands for, longest first. */
export type Spellings = readonly (readonly [name: string, value: number])[];

export type NameKind = 'month' | 'weekday' | 'halfDay' | 'era';

/** The names of a locale, each as it is written, in lower case and in upper case. The system's is taken as English. */
export function spellingsOf(kind: NameKind, locale = 'en'): Spellings {
  const tag = knownTag(locale);
  const isEnglish = tag === undefined || /^en(?:-US)?$/i.test(tag);
  const lists = isEnglish ? ENGLISH[kind] : localNames(kind, tag);
  const first = kind === 'month' || kind === 'weekday' ? 1 : 0;
  const spellings = lists.flatMap((names) =>
    names.flatMap((name, index) => {
      const cases = isEnglish
        ? [name.toLowerCase(), name.toUpperCase()]
        : [name.toLocaleLowerCase(tag), name.toLocaleUpperCase(tag)];
      return [name, ...cases].map((spelling) => [spelling, first + index] as const);
    }),
  );
  return [...new Map(spellings)].sort(([a], [b]) => b.length - a.length);
}

const shortened = (names: readonly string[]): string[] => names.map((name) => name.slice(0, 3));

const ENGLISH: Record<NameKind, readonly (readonly string[])[]> = {
  month: [MONTHS, shortened(MONTHS)],
  weekday: [WEEKDAYS, shortened(WEEKDAYS)],
  halfDay: [['AM', 'PM']],
  era: [
    ['BC', 'AD'],
    ['BCE', 'CE'],
  ],
};

/** Java reads a tag up to its first ill-formed part, so that `de_DE.UTF-8` is `de`. */
function knownTag(locale: string): string | undefined {
  const [tag] = /^[a-z]{2,3}(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?(?=-|$)/i.exec(locale.replaceAll('_', '-')) ?? [];
  if (tag === undefined || /^en(?:-US)?$/i.test(tag)) return tag;
  return Intl.DateTimeFormat.supportedLocalesOf(tag)[0];
}

function localNames(kind: NameKind, tag: string): string[][] {
  const namesAt = (times: number[], type: string, options: Intl.DateTimeFormatOptions): string[] => {
    const format = new Intl.DateTimeFormat(tag, { ...options, timeZone: 'UTC', calendar: 'gregory' });
    return times.map((time) => format.formatToParts(time).find((part) => part.type === type)?.value ?? '');
  };
  const widths = ['long', 'short'] as const;
  switch (kind) {
    case 'month': {
      const times = MONTHS.map((_name, month) => Date.UTC(2024, month));
      return widths.map((month) => {
        // Many languages inflect a month beside a day. Where that gives a bare number, the name on its own serves.
        const inDate = namesAt(times, 'month', { day: 'numeric', month });
        const alone = new Intl.DateTimeFormat(tag, { month, timeZone: 'UTC', calendar: 'gregory' });
        return inDate.every((name) => /\p{L}/u.test(name)) ? inDate : times.map((time) => alone.format(time));
      });
    }
    case 'weekday': {
      const times = WEEKDAYS.map((_name, day) => Date.UTC(2024, 0, 1 + day));
      return widths.map((weekday) => namesAt(times, 'weekday', { weekday, day: 'numeric', month: 'long' }));
    }
    case 'halfDay':
      return [namesAt([0, Date.UTC(1970, 0, 1, 12)], 'dayPeriod', { hour: 'numeric', hour12: true })];
    case 'era':
      return [namesAt([Date.UTC(-1, 0), 0], 'era', { era: 'short', year: 'numeric' })];
  }
}
