import { LogEvent, type World } from './event';
import { field } from './field';
import type { Input } from './inputs';
import { JsonError, readJson } from './values/read-json';
import { copyHash, describeType, type Hash, isHash } from './values/value';

/** Turns samples into the events that enter a pipeline. */
export interface Feed<Sample = string> {
  eventsOf(sample: Sample): LogEvent[];
  flush?(): LogEvent[];
  /** Set where a sample must not be given twice. */
  readonly isStateful?: boolean | undefined;
}

/** A sample that is not what the feed takes. Only its own row fails. */
export class SampleError extends Error {}

/** A line becomes `message`. */
export function lineFeed(world: World): Feed {
  return { eventsOf: (line) => [LogEvent.fromMessage(line, world)] };
}

/** A line is a JSON object holding the event's fields. A blank line gives no event. */
export function eventFeed(world: World): Feed {
  return { eventsOf: (line) => (line.trim() === '' ? [] : [LogEvent.fromFields(readFields(line), world)]) };
}

/** A line is one payload for the input's codec, and the events get the input's `type`, `add_field` and `tags`. */
export function inputFeed(input: Input): Feed {
  const codec = input.createCodec();
  const decoding: Feed = {
    isStateful: codec.joinsPayloads,
    eventsOf: (line) => codec.decode(line + (codec.delimiter ?? '')),
    flush: () => codec.flush?.() ?? [],
  };
  const decorated = preparing(decoding, input.decorate);
  const parse = input.createParser();
  return parse ? preparing(decorated, parse) : decorated;
}

/** Runs `prepare` on each event before it enters. */
export function preparing<Sample>(feed: Feed<Sample>, prepare: (event: LogEvent) => void): Feed<Sample> {
  const prepared = (events: LogEvent[]): LogEvent[] => {
    events.forEach(prepare);
    return events;
  };
  return {
    isStateful: feed.isStateful,
    eventsOf: (sample) => prepared(feed.eventsOf(sample)),
    flush: () => prepared(feed.flush?.() ?? []),
  };
}

/** Gives every event these fields first. The keys are field references. */
export function withStartingFields<Sample>(feed: Feed<Sample>, fields: Hash): Feed<Sample> {
  if (fields.size === 0) return feed;
  return preparing(feed, (event) => {
    for (const [name, value] of copyHash(fields)) event.set(field(name), value);
  });
}

function readFields(line: string): Hash {
  try {
    const fields = readJson(line);
    if (isHash(fields)) return fields;
    throw new SampleError(`an event must be a JSON object, not ${describeType(fields)}`);
  } catch (error) {
    throw error instanceof JsonError ? new SampleError(`this line is not a JSON event: ${error.message}`) : error;
  }
}
