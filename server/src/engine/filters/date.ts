import type { Options } from '../../catalog/options';
import type { TextSetting } from '../../catalog/setting';
import { remember } from '../../memo';
import { nearestName } from '../../syntax/nearest-name';
import { SourceError } from '../../syntax/source';
import type { LogEvent, World } from '../event';
import { field } from '../field';
import { type FilterDefinition, notSimulatedFilter } from '../filter';
import { compileTemplate } from '../sprintf';
import { fromEpochDay, SECONDS_PER_DAY } from '../time/calendar';
import { checkDateFormat, DATE_KEYWORDS } from '../time/date-formats';
import { DateMiss, type DateParser, findJodaZone, isJodaZone, type ParserSettings } from '../time/date-parser';
import { splitDatePattern } from '../time/date-pattern';
import { parseTai64n, parseUnix, parseUnixMillis } from '../time/parse-epoch';
import { isoParser } from '../time/parse-iso';
import { patternParser } from '../time/parse-pattern';
import type { Timestamp } from '../time/timestamp';
import type { TimeZone } from '../time/zone';
import { zoneIds } from '../time/zone-ids';
import { describeType, type Value } from '../values/value';
import { preview } from './preview';

export const date: FilterDefinition = {
  check: readMatch,
  create(options, context) {
    const match = readMatch(options);
    const keepsNanos = hasNanoPrecision(options);
    const foreign = keepsNanos ? match.formats.find(needsJavaTime) : undefined;
    if (foreign)
      return notSimulatedFilter(context, `with precision ns, ${foreign} is a java.time pattern, which we lack`);

    const source = field(match.source);
    const target = field(options.requiredString('target'));
    const tags = options.strings('tag_on_failure');
    const attempts = match.formats.map((format) => ({ format, parse: compileFormat(format, options, context.world) }));
    return {
      apply(event) {
        const value = event.get(source);
        if (value == null) return;
        let nearest: Failure | undefined;
        for (const { format, parse } of attempts) {
          const result = parse(value, event);
          if (!(result instanceof DateMiss)) {
            event.set(target, keepsNanos ? result : result.cutToMillis());
            context.succeed(event);
            return;
          }
          if (!nearest || result.progress > nearest.miss.progress) nearest = { format, miss: result };
        }
        if (nearest) context.fail(event, tags, explain(value, nearest, attempts.length));
      },
    };
  },
};

interface Failure {
  readonly format: string;
  readonly miss: DateMiss;
}

type Parse = (value: Value, event: LogEvent) => Timestamp | DateMiss;

function readMatch(options: Options): { source: string; formats: string[] } {
  const [source, ...formats] = options.texts('match');
  if (!source || formats.length === 0) {
    throw options.error('match', 'match needs a field and at least one format, such as ["timestamp", "ISO8601"]');
  }
  for (const format of formats) {
    const problem = hasNanoPrecision(options) ? undefined : checkDateFormat(format.text);
    if (problem) throw new SourceError(problem.message, format.locate(problem));
  }
  const zone = options.text('timezone');
  if (zone && formats.some(({ text }) => text === 'ISO8601' || !DATE_KEYWORDS.has(text))) checkZone(zone);
  return { source: source.text, formats: formats.map(({ text }) => text) };
}

function checkZone({ text, location }: TextSetting): void {
  if (text.includes('%{') || isJodaZone(text)) return;
  // Short names lie so close together that the nearest one would be a zone somewhere else.
  const meant = nearestName(
    text,
    [...zoneIds()].filter((id) => id.includes('/') || id === text.toUpperCase()),
  );
  const advice = meant
    ? `did you mean ${meant}?`
    : 'write an id such as America/Los_Angeles, or an offset such as -08:00';
  throw new SourceError(`${preview(text)} is not a time zone: ${advice}`, location);
}

function hasNanoPrecision(options: Options): boolean {
  return options.string('precision') === 'ns';
}

/** Whether a format has anything that Joda and java.time do not read alike. */
function needsJavaTime(format: string): boolean {
  if (DATE_KEYWORDS.has(format)) return false;
  const isShared = (letters: string): boolean => /^(?:[ydDHkKhmsSa]+|M{1,4}|E{1,4}|ZZ?)$/.test(letters);
  return splitDatePattern(format).some(({ kind, text, start }) =>
    kind === 'letters' ? !isShared(text) : format[start] !== "'" && /[[\]{}#]/.test(text),
  );
}

function compileFormat(format: string, options: Options, world: World): Parse {
  const keepsNanos = hasNanoPrecision(options);
  if (format === 'UNIX') return (value) => parseUnix(value, keepsNanos);
  if (format === 'UNIX_MS') return parseUnixMillis;
  if (format === 'TAI64N') return (value) => (typeof value === 'string' ? parseTai64n(value) : notText(value));
  const settings: ParserSettings = { locale: options.string('locale'), today: () => todayIn(world) };
  const parse: DateParser = format === 'ISO8601' ? isoParser(keepsNanos ? 9 : 3) : patternParser(format, settings);
  const zoneOf = compileZone(options.string('timezone'), world);
  return (value, event) => {
    if (typeof value !== 'string') return notText(value);
    const zone = zoneOf(event);
    return zone instanceof DateMiss ? zone : parse(value, zone);
  };
}

function compileZone(timezone: string | undefined, world: World): (event: LogEvent) => TimeZone | DateMiss {
  if (timezone === undefined) return () => world.zone;
  const find = (id: string): TimeZone | DateMiss =>
    findJodaZone(id) ?? new DateMiss(`${preview(id)} is not a time zone`);
  if (!timezone.includes('%{')) {
    const zone = find(timezone);
    return () => zone;
  }
  const idOf = compileTemplate(timezone);
  const findAgain = remember(find);
  return (event) => findAgain(idOf(event));
}

function todayIn(world: World): { year: number; month: number } {
  const { seconds } = world.now();
  return fromEpochDay(Math.floor((seconds + world.zone.offsetAt(seconds)) / SECONDS_PER_DAY));
}

function notText(value: Value): DateMiss {
  return DateMiss.ofKind(`it is ${describeType(value)}, and this format reads only strings`);
}

function explain(value: Value, { format, miss }: Failure, formatCount: number): string {
  const verdict = formatCount === 1 ? `does not fit ${format}` : `fits no format, and comes nearest to ${format}`;
  const place = miss.position === undefined ? '' : ` at character ${miss.position + 1}`;
  return `${preview(value)} ${verdict}: ${miss.reason}${place}`;
}
