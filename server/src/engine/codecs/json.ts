import type { Options } from '../../catalog/options';
import type { CodecDefinition } from '../codec';
import { expectEventError } from '../errors';
import { LogEvent, type World } from '../event';
import { field } from '../field';
import { JsonReader } from '../values/read-json';
import { type Hash, isHash, type Value } from '../values/value';
import { ORIGINAL } from './plain';

export const json: CodecDefinition = (options, { world }) => ({ decode: jsonEvents(options, world, options.isEcs) });

/** An object gives one event and an array of objects one each. Anything else stays text, and is tagged. */
export function jsonEvents(options: Options, world: World, keepsOriginal: boolean): (text: string) => LogEvent[] {
  const target = options.string('target');
  const toEvent = (fields: Hash): LogEvent => {
    const event = LogEvent.fromFields(target === undefined ? fields : new Map<string, Value>(), world);
    if (target !== undefined) event.set(field(target), fields);
    return event;
  };
  return (text) => {
    try {
      const events = readObjects(text)?.map(toEvent);
      const [only] = events?.length === 1 ? events : [];
      if (keepsOriginal && only && !only.has(ORIGINAL)) only.set(ORIGINAL, text);
      if (events) return events;
    } catch (error) {
      expectEventError(error);
    }
    const event = LogEvent.fromMessage(text, world);
    event.tag('_jsonparsefailure');
    return [event];
  };
}

function readObjects(text: string): Hash[] | undefined {
  const reader = new JsonReader(text, { nullIsMissing: true });
  if (reader.isAtEnd()) return [];
  const value = reader.read();
  const items = Array.isArray(value) ? value : [value];
  return items.every(isHash) ? items : undefined;
}
