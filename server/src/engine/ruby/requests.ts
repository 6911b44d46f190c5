/** All that Ruby can ask for. The rules of events, templates, timestamps and JSON stay on this side of the bridge. */
import { EventError, expectEventError } from '../errors';
import { LogEvent, readTimestamp } from '../event';
import { type Field, field } from '../field';
import { compileTemplate } from '../sprintf';
import { lenientInstantOf } from '../time/zone';
import { readJson } from '../values/read-json';
import { rubyText } from '../values/text';
import { isHash, toArray, type Value } from '../values/value';
import { writeJson } from '../values/write-json';
import type { EventHandles } from './event-handles';
import { mergeInto } from './merge';
import type { SharedStrings, Slot } from './shared-strings';
import type { Visit } from './visit';
import { fromWire, toWire } from './wire';

export interface Bridge {
  readonly events: EventHandles;
  readonly strings: SharedStrings;
  readonly visit: Visit;
  /** Puts what `Workbench::Failure.describe` gives into words. */
  readonly describeFailure: (failure: Value) => string;
}

/** A request is a name, the strings that have changed, and arguments. A reply is an error, new strings and a value. */
export function answer(request: string, bridge: Bridge): string {
  try {
    const [name, changedStrings, ...args] = toArray(readJson(request));
    for (const [id, text] of toArray(changedStrings).map(toArray)) bridge.strings.update(Number(id), rubyText(text));
    const value = handle(rubyText(name), args, bridge);
    return writeJson([null, bridge.strings.takeUnsent(), value]);
  } catch (error) {
    return writeJson([expectEventError(error).message, bridge.strings.takeUnsent()]);
  }
}

type Request = (args: Value[], bridge: Bridge) => Value;
type EventRequest<Result> = (event: LogEvent, args: Value[], bridge: Bridge) => Result;

function handle(name: string, args: Value[], bridge: Bridge): Value {
  const request = REQUESTS.get(name);
  if (!request) throw new EventError(`there is no request called ${name}`);
  return request(args, bridge);
}

function reading(read: EventRequest<Value>): Request {
  return ([event, ...args], bridge) => read(bridge.events.get(event), args, bridge);
}

function changing(change: EventRequest<void>): Request {
  return reading((event, args, bridge) => {
    // Code may rescue even the exception that ends a job that is not simulated, and carry on.
    if (bridge.visit.obstacle === undefined) change(event, args, bridge);
    return null;
  });
}

function telling(tell: (texts: string[], visit: Visit) => void): Request {
  return (args, { visit }) => {
    tell(args.map(rubyText), visit);
    return null;
  };
}

const EVENT_REQUESTS: Record<string, Request> = {
  create: ([wire], { events, strings, visit }) => {
    const fields = fromWire(wire, strings);
    if (!isHash(fields)) throw new EventError('an event is made from a hash');
    return events.add(LogEvent.fromFields(fields, visit.context.world));
  },
  clone: reading((event, _args, { events }) => events.add(event.clone())),
  get: reading((event, [reference], { strings }) => {
    const source = field(rubyText(reference));
    return toWire(event.get(source), strings, slotOf(event, source));
  }),
  set: changing((event, [reference, wire], { strings }) => {
    const target = field(rubyText(reference));
    event.set(target, fromWire(wire, strings));
    const slot = slotOf(event, target);
    if (slot && typeof wire === 'number') strings.link(wire, slot);
  }),
  remove: reading((event, [reference], { strings }) => {
    const source = field(rubyText(reference));
    if (!event.has(source)) return null;
    const slot = slotOf(event, source);
    const wire = toWire(event.get(source), strings, slot);
    event.remove(source);
    if (slot) strings.closeGap(slot);
    return wire;
  }),
  include: reading((event, [reference]) => event.has(field(rubyText(reference)))),
  tag: changing((event, [tag]) => event.tag(rubyText(tag))),
  cancel: changing((event, [reason]) => (event.dropped = typeof reason === 'string' ? reason : undefined)),
  is_cancelled: reading((event) => event.dropped !== undefined),
  to_hash: reading((event, _args, { strings }) => toWire(event.fields, strings)),
  to_json: reading((event) => writeJson(event.fields)),
  sprintf: reading((event, [template]) => compileTemplate(rubyText(template))(event)),
  append: changing((event, [other], { events }) => mergeInto(event.fields, events.get(other).fields)),
  overwrite: changing((event, [other], { events }) => {
    const { fields } = events.get(other).clone();
    event.fields.clear();
    mergeInto(event.fields, fields);
  }),
};

const FILTER_REQUESTS: Record<string, Request> = {
  succeed: changing((event, _args, { visit }) => visit.context.succeed(event)),
  fail: changing((event, [tags, failure], { visit, describeFailure }) =>
    visit.context.fail(event, toArray(tags).map(rubyText), describeFailure(failure)),
  ),
  emit: changing((event, _args, { visit }) => visit.emitted.push(event)),
  give_up: telling(([reason], visit) => (visit.obstacle ??= reason)),
  doubt: telling(([reason = ''], visit) => visit.context.notSimulated(reason)),
  log: telling(([level = '', message = ''], visit) => visit.log(level, message)),
  // The changed strings come with every request, so this one has nothing left to do.
  update_strings: () => null,
};

const VALUE_REQUESTS: Record<string, Request> = {
  load_json: ([text], { strings }) => toWire(readJson(rubyText(text), { exactDecimals: true }), strings),
  dump_json: ([wire], { strings }) => writeJson(fromWire(wire, strings)),
  parse_time: ([text], { strings, visit }) => toWire(readTimestamp(text, visit.context.world), strings),
  print_time: ([wire], { strings }) => rubyText(fromWire(wire, strings)),
  zone_offset: ([seconds], { visit }) => visit.context.world.zone.offsetAt(Number(seconds)),
  zone_instant: ([local], { visit }) => lenientInstantOf(Number(local), visit.context.world.zone),
  zone_name: ([seconds], { visit }) => abbreviateZone(visit.context.settings.timezone, Number(seconds)),
};

const REQUESTS = new Map(Object.entries({ ...EVENT_REQUESTS, ...FILTER_REQUESTS, ...VALUE_REQUESTS }));

function slotOf(event: LogEvent, target: Field): Slot | undefined {
  const { root, parents, key } = target;
  if (root === 'whole-metadata' || root === 'illegal') return undefined;
  const parentName = parents.at(-1);
  if (parentName === undefined) return { parent: root === 'fields' ? event.fields : event.metadata, key };
  const parent = event.get({ ...target, parents: parents.slice(0, -1), key: parentName });
  if (isHash(parent)) return { parent, key };
  if (!Array.isArray(parent)) return undefined;
  const index = Number(key);
  return { parent, key: index < 0 ? parent.length + index : index };
}

/** Each locale knows only the abbreviations that are at home in it. */
const ZONE_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'ja-JP'];
const zoneFormats = new Map<string, Intl.DateTimeFormat[]>();

/** Such as `CEST`; nothing for a zone that has no abbreviation. */
function abbreviateZone(timeZone: string, seconds: number): string | undefined {
  if (/^[+-]/.test(timeZone)) return undefined;
  const formats =
    zoneFormats.get(timeZone) ??
    ZONE_LOCALES.map((locale) => new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: 'short' }));
  zoneFormats.set(timeZone, formats);
  for (const format of formats) {
    const name = format.formatToParts(seconds * 1000).find(({ type }) => type === 'timeZoneName')?.value;
    if (name && /^[A-Z]+$/.test(name)) return name;
  }
  return undefined;
}
