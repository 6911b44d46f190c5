import { EventError, LimitError } from './errors';
import { type Field, TAGS } from './field';
import { Timestamp } from './time/timestamp';
import type { TimeZone } from './time/zone';
import { copyHash, describeType, type Hash, isHash, toArray, type Value } from './values/value';

/** What an event needs to know of the Logstash that it lives in. */
export interface World {
  /** Logstash 7 keeps only milliseconds, and lets `tags` hold anything. */
  readonly isLogstash7: boolean;
  /** The system's zone. */
  readonly zone: TimeZone;
  now(): Timestamp;
}

const MAX_PADDING = 1_000_000;

export class LogEvent {
  /** Set once the event is dropped, to the reason. */
  dropped: string | undefined;
  private metadataHash: Hash | undefined;

  private constructor(
    readonly fields: Hash,
    readonly world: World,
  ) {}

  static fromMessage(message: string, world: World): LogEvent {
    const fields: Hash = new Map();
    return new LogEvent(fields.set('message', message).set('@timestamp', world.now()).set('@version', '1'), world);
  }

  /** Takes the hash over, with its keys as they are, and mends the special fields as Logstash does. */
  static fromFields(fields: Hash, world: World): LogEvent {
    const event = new LogEvent(fields, world);
    if (!fields.has('@version')) fields.set('@version', '1');
    const metadata = fields.get('@metadata');
    if (isHash(metadata)) event.metadataHash = metadata;
    fields.delete('@metadata');

    const tags = fields.get('tags');
    if (!world.isLogstash7 && !areLegalTags(tags)) fields.set('_tags', [tags]).set('tags', ['_tagsparsefailure']);

    const given = fields.get('@timestamp');
    const timestamp = readTimestamp(given, world);
    fields.set('@timestamp', timestamp ?? world.now());
    if (!timestamp && given != null) {
      fields.set('_@timestamp', given);
      event.tag('_timestampparsefailure');
    }
    return event;
  }

  get metadata(): Hash {
    return (this.metadataHash ??= new Map());
  }

  /** The value itself, not a copy. `undefined` means missing. */
  get(field: Field): Value {
    if (field.root === 'whole-metadata') return this.metadata;
    return childOf(this.parentOf(field), field.key);
  }

  /** True for a field that holds null, too. */
  has(field: Field): boolean {
    if (field.root === 'whole-metadata') return true;
    const parent = this.parentOf(field);
    if (isHash(parent)) return parent.has(field.key);
    return Array.isArray(parent) && existingIndex(parent, field.key) !== undefined;
  }

  /** Takes the value over: copy a hash or array that is also held elsewhere. */
  set(field: Field, value: Value): void {
    if (field.guard !== 'none') this.checkGuard(field, value);
    if (field.root === 'whole-metadata') {
      if (!isHash(value)) throw new EventError(`@metadata must be a hash, not ${describeType(value)}`);
      this.metadataHash = value;
      return;
    }
    let parent: Value = this.rootOf(field);
    for (const name of field.parents) {
      let child = childOf(parent, name);
      if (child === undefined && !storeChild(parent, name, (child = new Map()), field)) return;
      parent = child;
    }
    storeChild(parent, field.key, value ?? null, field);
  }

  /** Gives what the field held. Emptied parents stay. */
  remove(field: Field): Value {
    const value = this.get(field);
    const parent = field.root === 'whole-metadata' ? (this.metadataHash = undefined) : this.parentOf(field);
    if (isHash(parent)) parent.delete(field.key);
    if (!Array.isArray(parent)) return value;
    const index = existingIndex(parent, field.key);
    if (index !== undefined) parent.splice(index, 1);
    return value;
  }

  /** Adds a tag unless it is there. */
  tag(tag: string): void {
    const tags = toArray(this.get(TAGS));
    if (!tags.includes(tag)) this.fields.set('tags', [...tags, tag]);
  }

  /** A clone is a new event, so it gets back a removed `@version` or `@timestamp`. */
  clone(): LogEvent {
    return LogEvent.fromFields(this.snapshot(), this.world);
  }

  /** The fields, with `@metadata` where it is not empty. Shares its values with the event. */
  withMetadata(): Hash {
    return this.metadataHash?.size ? new Map(this.fields).set('@metadata', this.metadataHash) : this.fields;
  }

  /** The same, as a deep copy. */
  snapshot(): Hash {
    return copyHash(this.withMetadata());
  }

  private rootOf(field: Field): Hash {
    if (field.root === 'fields') return this.fields;
    if (field.root === 'illegal') throw new EventError(`${field.text} is not a legal field reference`);
    return this.metadata;
  }

  private parentOf(field: Field): Value {
    let parent: Value = this.rootOf(field);
    for (const name of field.parents) parent = childOf(parent, name);
    return parent;
  }

  private checkGuard({ guard, text }: Field, value: Value): void {
    if (guard === 'timestamp') {
      if (value instanceof Timestamp) return;
      throw new EventError(`@timestamp must be a timestamp, not ${describeType(value)}: use the date filter`);
    }
    if (this.world.isLogstash7 || (guard === 'tags' && areLegalTags(value))) return;
    throw new EventError(`cannot set ${text}: tags may only be a string or an array of strings`);
  }
}

/** A timestamp as it is, or a string that Logstash would read as one. */
export function readTimestamp(value: Value, world: World): Timestamp | undefined {
  if (value instanceof Timestamp) return value;
  const timestamp = typeof value === 'string' ? Timestamp.parse(value, world.zone) : undefined;
  return world.isLogstash7 ? timestamp?.cutToMillis() : timestamp;
}

function areLegalTags(tags: Value): boolean {
  return (
    tags == null || typeof tags === 'string' || (Array.isArray(tags) && tags.every((tag) => typeof tag === 'string'))
  );
}

function childOf(parent: Value, name: string): Value {
  if (isHash(parent)) return parent.get(name);
  if (!Array.isArray(parent)) return undefined;
  const index = existingIndex(parent, name);
  return index === undefined ? undefined : parent[index];
}

/** False where Logstash silently stores nothing: under a name that is no index, on an array. */
function storeChild(parent: Value, name: string, value: Value, field: Field): boolean {
  if (isHash(parent)) {
    parent.set(name, value);
    return true;
  }
  if (!Array.isArray(parent)) throw new EventError(`cannot set ${field.text}: its parent is ${describeType(parent)}`);
  const index = indexIn(parent, name);
  if (index === undefined) return false;
  if (index < 0) throw new EventError(`cannot set ${field.text}: the index lies before the start of the array`);
  if (index > parent.length + MAX_PADDING) throw new LimitError(`${field.text} would add over a million array items`);
  while (parent.length < index) parent.push(undefined);
  parent[index] = value;
  return true;
}

function indexIn(array: readonly Value[], name: string): number | undefined {
  const index = /^[+-]?\d+$/.test(name) ? Number(name) : NaN;
  if ((index | 0) !== index) return undefined;
  return index < 0 ? array.length + index : index;
}

function existingIndex(array: readonly Value[], name: string): number | undefined {
  const index = indexIn(array, name);
  return index !== undefined && index >= 0 && index < array.length ? index : undefined;
}
