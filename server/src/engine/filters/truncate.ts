import { EventError } from '../errors';
import type { LogEvent } from '../event';
import { field } from '../field';
import type { FilterDefinition } from '../filter';
import { isHash, type Value } from '../values/value';

export const truncate: FilterDefinition = {
  create(options, { succeed }) {
    const given = options.strings('fields');
    const limit = Math.trunc(options.number('length_bytes') ?? 0);
    return {
      apply(event) {
        const names = given.length > 0 ? given : Array.from(event.fields.keys(), (key) => `[${key}]`);
        if (truncateAll(event, names, limit)) succeed(event);
      },
    };
  },
};

/** Tells whether anything changed. */
function truncateAll(event: LogEvent, names: readonly string[], limit: number): boolean {
  return names.map((name) => truncateField(event, name, limit)).includes(true);
}

function truncateField(event: LogEvent, name: string, limit: number): boolean {
  const value = event.get(field(name));
  if (isHash(value)) {
    if (value.size > 0 && !name.startsWith('['))
      throw new EventError(`${name} is a hash, so fields must name it in brackets: [${name}]`);
    return truncateAll(
      event,
      Array.from(value.keys(), (key) => `${name}[${key}]`),
      limit,
    );
  }
  const isTooLong = (item: Value): item is string => typeof item === 'string' && Buffer.byteLength(item) > limit;
  const shorten = (item: Value): Value => (isTooLong(item) ? cutToBytes(item, limit) : item);
  if (Array.isArray(value) ? !value.some(isTooLong) : !isTooLong(value)) return false;
  event.set(field(name), Array.isArray(value) ? value.map(shorten) : shorten(value));
  return true;
}

/** The encoder stops before a code point that does not fit. */
function cutToBytes(text: string, limit: number): string | null {
  return limit < 0 ? null : text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(limit)).read);
}
