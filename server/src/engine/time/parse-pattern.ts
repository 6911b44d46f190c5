/** Parses dates by a Joda pattern, and guesses a missing year, as the date filter does. */
import { EventError } from '../errors';
import { SECONDS_PER_DAY } from './calendar';
import { DateCursor } from './date-cursor';
import { describeDateToken } from './date-formats';
import { DateMiss, type DateParser, type ParserSettings, place } from './date-parser';
import { type DatePart, LocalTime, MONTH, setPart, WEEK, WEEK_YEAR, WEEKDAY, YEAR, YEAR_OF_ERA } from './date-parts';
import { splitDatePattern } from './date-pattern';
import { Timestamp } from './timestamp';
import { readerOf, type TokenReader } from './token-readers';
import { lenientInstantOf, type TimeZone } from './zone';

/** The pattern must pass `checkDateFormat`. */
export function patternParser(pattern: string, settings: ParserSettings): DateParser {
  if (splitDatePattern(pattern).some(({ kind, text }) => kind === 'letters' && text.startsWith('zzzz'))) {
    return () => {
      throw new EventError(`the format ${pattern} has a full zone name, which cannot be read: write z or ZZZ`);
    };
  }
  const reader = new PatternReader(pattern, settings);
  // Logstash looks for these characters anywhere, also between quotes.
  const hasYear = /y/i.test(pattern);
  const usesZoneOfText = hasYear || pattern.includes('Z');
  return (text, zone) => {
    const time = reader.read(text);
    if (time instanceof DateMiss) return time;
    const instant = place(time.seconds, time.nanos, reader.offset, reader.zone ?? zone);
    if (hasYear || instant instanceof DateMiss) return instant;
    const placed = usesZoneOfText ? instant : place(time.seconds, time.nanos, undefined, zone);
    return placed instanceof DateMiss ? placed : withGuessedYear(placed, zone, settings.today());
  };
}

interface Step {
  readonly reader: TokenReader;
  readonly expectation: string;
  /** What a part read from the text in hand. */
  value: number;
}

class PatternReader {
  /** What the last text said of its place. */
  offset: number | undefined;
  zone: TimeZone | undefined;

  private readonly steps: readonly Step[];
  private readonly coarseToFine: readonly { part: DatePart; source: { readonly value: number } }[];
  /** Whether setting one part can undo a coarser one, as a week that starts in December does. */
  private readonly needsSecondPass: boolean;

  constructor(pattern: string, settings: ParserSettings) {
    const tokens = splitDatePattern(pattern);
    this.steps = tokens.map((token, index) => ({
      reader: readerOf(token, tokens[index + 1], settings),
      expectation: `expected ${token.kind === 'literal' ? '' : 'the '}${describeDateToken(token) ?? token.text}`,
      value: 0,
    }));
    const parts = this.steps
      .flatMap((step) => ('part' in step.reader ? [{ part: step.reader.part, source: step }] : []))
      .sort((a, b) => a.part.rank - b.part.rank);
    const coarsest = parts[0]?.part.rank ?? Infinity;
    const lacksYear = coarsest >= MONTH.rank && coarsest <= WEEKDAY.rank;
    this.coarseToFine = lacksYear ? [{ part: YEAR, source: { value: settings.today().year } }, ...parts] : parts;
    this.needsSecondPass =
      parts.some(({ part }) => part === WEEK || part === WEEKDAY || part === WEEK_YEAR) ||
      (parts.length > 1 && parts.some(({ part }, index) => part === YEAR_OF_ERA && index > 0));
  }

  read(text: string): LocalTime | DateMiss {
    const cursor = new DateCursor(text);
    this.offset = this.zone = undefined;
    for (const step of this.steps) {
      const { position } = cursor;
      if (!this.take(step, cursor)) return new DateMiss(step.expectation, position);
    }
    return cursor.isAtEnd ? this.build() : new DateMiss('expected the end of the text', cursor.position);
  }

  private take(step: Step, cursor: DateCursor): boolean {
    const { reader } = step;
    switch (reader.kind) {
      case 'literal':
        return cursor.takeLiteral(reader.text);
      case 'number':
      case 'part': {
        const value = reader.kind === 'number' ? cursor.number(reader.digits) : reader.read(cursor);
        step.value = value ?? 0;
        return value !== undefined;
      }
      case 'offset':
        return (this.offset = cursor.offset()) !== undefined;
      case 'zone':
        return (this.zone = reader.read(cursor)) !== undefined;
    }
  }

  private build(): LocalTime | DateMiss {
    const time = new LocalTime();
    for (const { part, source } of this.coarseToFine) {
      if (!setPart(time, part, source.value)) return outOfRange(part, source.value);
      part.startOver?.(time);
    }
    if (!this.needsSecondPass) return time;
    for (const { part, source } of this.coarseToFine) {
      if (!setPart(time, part, source.value)) return outOfRange(part, source.value);
    }
    this.coarseToFine.at(-1)?.part.startOver?.(time);
    return time;
  }
}

function outOfRange({ name }: DatePart, value: number): DateMiss {
  return new DateMiss(`the ${name} cannot be ${value}`);
}

/** This year, but for a January date seen in December and a December date seen in January. */
function withGuessedYear(instant: Timestamp, zone: TimeZone, today: { year: number; month: number }): Timestamp {
  const offset = zone.offsetAt(instant.seconds);
  const epochDay = Math.floor((instant.seconds + offset) / SECONDS_PER_DAY);
  const date = new LocalTime();
  date.epochDay = epochDay;
  const monthsAhead = date.month - today.month;
  const year = today.year + (Math.abs(monthsAhead) === 11 ? -Math.sign(monthsAhead) : 0);
  if (year === date.year) return instant;
  date.moveTo(year, date.month);
  const moved = instant.seconds + (date.epochDay - epochDay) * SECONDS_PER_DAY;
  return new Timestamp(zone.offsetAt(moved) === offset ? moved : lenientInstantOf(moved + offset, zone), instant.nanos);
}
