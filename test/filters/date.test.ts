import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromEpochDay, toEpochDay } from '../../server/src/engine/time/calendar';
import { checkDateFormat, DATE_KEYWORDS, describeDateToken } from '../../server/src/engine/time/date-formats';
import { DateMiss } from '../../server/src/engine/time/date-parser';
import { splitDatePattern } from '../../server/src/engine/time/date-pattern';
import { jodaFormat } from '../../server/src/engine/time/format-time';
import { isoParser } from '../../server/src/engine/time/parse-iso';
import { patternParser } from '../../server/src/engine/time/parse-pattern';
import { Timestamp } from '../../server/src/engine/time/timestamp';
import { fixedZone } from '../../server/src/engine/time/zone';
import { FUZZING, outcomeOf, refusalOf } from './outcome';

async function timeOf(format: string, message: unknown, options = '', flags = '') {
  const filter = `date { match => ["message", "${format}"] target => "time" ${options} }`;
  return (await outcomeOf(filter, { message }, { flags })).event.time;
}

describe('reads', () => {
  test.each([
    ['ISO8601', '2024-065', '2024-03-05T00:00:00.000Z'],
    ['ISO8601', '2024-w10-2T14', '2024-03-05T14:00:00.000Z'],
    ['ISO8601', '2021-W01', '2021-01-04T00:00:00.000Z'],
    ['ISO8601', '2024-03-05T14:07:09,999999999', '2024-03-05T14:07:09.999Z'],
    ['ISO8601', '2024-03-05T14:07:09+01:00:00.5', '2024-03-05T13:07:08.500Z'],
    ['UNIX', '2147483647.9999', '2038-01-19T03:14:07.999Z'],
    ['UNIX_MS', -1.9, '1969-12-31T23:59:59.999Z'],
    ['yy', '45', '2045-01-01T00:00:00.000Z'],
    ['yy', '46', '1946-01-01T00:00:00.000Z'],
    ['yyMMdd', '240305', '2024-03-05T00:00:00.000Z'],
    ['yyyy-MM-DD', '2024-03-05', '2024-01-05T00:00:00.000Z'],
    ['yyyy-ww', '2021-10', '2021-03-08T00:00:00.000Z'],
    ['yyyy kk', '2024 24', '2024-01-01T00:00:00.000Z'],
    ['yyyy hh', '2024 12', '2024-01-01T00:00:00.000Z'],
    ['yyyy hh a', '2024 12 pm', '2024-01-01T12:00:00.000Z'],
    ['yyyy KK a', '2024 11 PM', '2024-01-01T23:00:00.000Z'],
    ['yyyy-MM ZZZ', '2024-07 EST', '2024-07-01T05:00:00.000Z'],
    ['yyyy-MM ZZZ', '2024-07 EST5EDT', '2024-07-01T04:00:00.000Z'],
    ['yyyy-MM ZZZ', '2024-07 CET', '2024-06-30T22:00:00.000Z'],
    ['yyyy-MM Z ZZZ', '2024-07 +01 Asia/Tokyo', '2024-06-30T23:00:00.000Z'],
    ['HH:mm:ss', '14:07:09', '2027-01-01T14:07:09.000Z'],
    ['xxxx-ww-e', '2020-10-1', '2026-03-02T00:00:00.000Z'],
  ])('%s: %s', async (format, message, time) => {
    expect(await timeOf(format, message)).toBe(time);
  });

  test.each([
    ['ru', '5 марта 2024'],
    ['pl_PL', '5 MARCA 2024'],
    ['ja', '5 3月 2024'],
    ['de_DE.UTF-8', '5 März 2024'],
    ['unheard-of', '5 Mar 2024'],
  ])('the month names of the locale %s', async (locale, message) => {
    expect(await timeOf('d MMMM yyyy', message, `locale => "${locale}"`)).toBe('2024-03-05T00:00:00.000Z');
  });

  test("in the system's zone, without a timezone", async () => {
    expect(await timeOf('ISO8601', '2024-03-05', '', '--timezone Asia/Tokyo')).toBe('2024-03-04T15:00:00.000Z');
  });

  test('a December date in January as of last year', () => {
    const parse = patternParser('MMM d', { locale: undefined, today: () => ({ year: 2027, month: 1 }) });
    expect(parse('Dec 31', fixedZone(0))).toEqual(Timestamp.fromMillis(Date.UTC(2026, 11, 31)));
  });
});

describe('fails, and says why', () => {
  test.each([
    ['"MMM dd"', 'Mar  5', 'does not fit MMM dd: expected the day of the month (1-31) at character 5'],
    ['"yyyy-MM-dd"', '2023-02-29', 'the day of the month cannot be 29'],
    ['"UNIX", "yyyy/MM", "yyyy-MM"', '2024-03x', 'nearest to yyyy-MM: expected the end of the text at character 8'],
    ['"ISO8601"', '2024-03-05 14:07:09', 'with a space for the T, it needs seconds with 1 to 3 decimals'],
    ['"ISO8601"', '2024-03-05T14:07:09.1234567890', 'expected only an offset'],
    ['"yyyy ZZZ"', '2024 europe/paris', 'expected the time zone id'],
    ['"yyyy ZZZ"', '2024 PST', 'expected the time zone id'],
    ['"UNIX"', '2147483648', 'use UNIX_MS'],
    ['"UNIX_MS"', '1.5', 'expected a whole number'],
    ['"UNIX_MS"', '9223372036854775808', 'expected a whole number'],
    ['"yyyy"', 2024, 'it is an integer, and this format reads only strings'],
  ])('%s: %s', async (formats, message, cause) => {
    const { event, causes } = await outcomeOf(`date { match => ["message", ${formats}] }`, { message });
    expect(event.tags).toEqual(['_dateparsefailure']);
    expect(causes).toEqual([expect.stringContaining(cause)]);
  });

  test.each([
    ['match => ["message", "yyyy"] target => "[message][time]"', 'its parent is a string'],
    ['match => ["message", "yyyy zzzz"]', 'write z or ZZZ'],
  ])('the worker dies with %s', async (options, cause) => {
    expect((await outcomeOf(`date { ${options} }`, '2024')).crash).toContain(cause);
  });
});

describe('refuses to start', () => {
  test('at the illegal letter', async () => {
    expect(await refusalOf('date { match => ["t", "yyyy-MM-ddTHH"] }')).toMatch(/2:34.*T means nothing.*write 'T'/s);
  });

  test.each([
    ['europe/paris', 'did you mean Europe/Paris?'],
    ['utc', 'did you mean UTC?'],
    ['CEST', 'write an id such as'],
    ['UTC+2', 'not a time zone'],
    ['Z', 'not a time zone'],
    ['', 'not a time zone'],
  ])('with the timezone "%s"', async (zone, message) => {
    expect(await refusalOf(`date { match => ["t", "ISO8601"] timezone => "${zone}" }`)).toContain(message);
  });
});

describe('precision ns', () => {
  test.each([
    ['ISO8601', '2024-03-05T14:07:09.123456789Z'],
    ['UNIX', '1709647629.123456789'],
    ['yyyy-MM-dd HH:mm:ss.SSSSSSSSS', '2024-03-05 14:07:09.123456789'],
  ])('keeps nanoseconds in %s', async (format, message) => {
    expect(await timeOf(format, message, 'precision => "ns"')).toBe('2024-03-05T14:07:09.123456789Z');
  });

  test('does not guess at a java.time pattern', async () => {
    const outcome = await outcomeOf('date { match => ["message", "uuuu[-MM]"] precision => "ns" }', '2024');
    expect(outcome.event).toEqual({ message: '2024' });
    expect(outcome.notSimulated).toHaveLength(1);
  });
});

describe('formats can be checked and explained', () => {
  test('a problem has its span, and a replacement where one is clear', () => {
    expect(checkDateFormat("HH'X'mmXXX")).toMatchObject({ start: 7, end: 10, replacement: 'Z' });
    expect(checkDateFormat('iso-8601')).toMatchObject({ start: 0, end: 8, replacement: 'ISO8601' });
    expect(checkDateFormat('')?.message).toContain('empty');
    expect([...DATE_KEYWORDS.keys(), "yyyy'T'"].map(checkDateFormat).filter(Boolean)).toEqual([]);
  });

  test('each token has a description', () => {
    expect(splitDatePattern('MM:mm').map(describeDateToken)).toEqual(['month (1-12)', 'the text ":"', 'minute (0-59)']);
  });
});

describe('fuzzing', () => {
  const settings = { locale: undefined, today: () => ({ year: 2026, month: 12 }) };
  const UTC = fixedZone(0);
  const millis = fc.integer({ min: Date.UTC(1, 0) - 6e13, max: Date.UTC(9999, 0) });
  const joined = (pieces: string[]) => fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));

  test('the calendar agrees with Date', () => {
    const agrees = (day: number) => {
      const date = new Date(day * 86_400_000);
      const expected = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
      expect(fromEpochDay(day)).toEqual(expected);
      expect(toEpochDay(expected.year, expected.month, expected.day)).toBe(day);
    };
    fc.assert(fc.property(fc.integer({ min: -1e8, max: 1e8 }), agrees), FUZZING);
  });

  test('what is printed is read back, whatever the order of the parts', () => {
    const tokens = fc
      .tuple(
        fc.constantFrom(['yyyy', 'MM', 'dd'], ['yyyy', 'MMMM', 'd', 'EEE'], ['y', 'DDD'], ['y', 'MMM', 'd', 'e']),
        fc.constantFrom(['HH'], ['k'], ['hh', 'a'], ['K', 'a']),
      )
      .map(([date, hour]) => [...date, ...hour, 'm', 'ss', 'SSS', 'ZZ'])
      .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }));
    const readsBack = (parts: string[], time: number) => {
      const [pattern, timestamp] = [parts.join(' '), Timestamp.fromMillis(time)];
      expect(patternParser(pattern, settings)(jodaFormat(pattern)(timestamp), UTC)).toEqual(timestamp);
      expect(isoParser(3)(new Date(time).toISOString(), UTC)).toEqual(timestamp);
    };
    fc.assert(fc.property(tokens, millis, readsBack), FUZZING);
  });

  test('any text gives a time that exists, or a miss', () => {
    const pattern = joined(Array.from("GCYxweEyyDMdaKhHkmsSZ'- ")).filter((text) => !checkDateFormat(text));
    const text = joined(['0', '1', '12', '2024', '99999999999', '-', '+', ' ', ':', '.', 'T', 'W', 'Z', 'Mar', 'BC']);
    const answers = (format: string, written: string) => {
      for (const result of [patternParser(format, settings)(written, UTC), isoParser(3)(written, UTC)]) {
        if (result instanceof DateMiss) expect(result.position ?? 0).toBeLessThanOrEqual(written.length);
        else expect(result.toString()).toMatch(/^[+-]?\d{4,9}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3,9}Z$/);
      }
    };
    fc.assert(fc.property(pattern, text, answers), FUZZING);
  });
});
