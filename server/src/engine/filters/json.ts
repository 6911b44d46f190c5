import { parseFieldReference } from '../../syntax/field-reference';
import { EventError, expectEventError } from '../errors';
import { type LogEvent, readTimestamp } from '../event';
import { field, TIMESTAMP } from '../field';
import type { FilterContext, FilterDefinition } from '../filter';
import { JsonError, JsonReader } from '../values/read-json';
import { rubyText } from '../values/text';
import { describeType, type Hash, isHash, type Value } from '../values/value';
import { preview } from './preview';

export const json: FilterDefinition = {
  create(options, { succeed, fail, world }) {
    const source = field(options.requiredString('source'));
    const [target] = options.strings('target').map(field);
    const tags = options.strings('tag_on_failure');
    const skipsInvalid = options.boolean('skip_on_invalid_json');
    return {
      apply(event) {
        try {
          const text = event.get(source);
          if (text == null || text === false) return;
          if (typeof text !== 'string') throw new JsonError(`it is ${describeType(text)}, not a string`, 0);
          const value = readLastValue(text);
          if (target) event.set(target, world.isLogstash7 ? withKeysAsReferences(value) : value);
          else if (isHash(value)) setAtRoot(event, value, fail);
          else throw new EventError(`the JSON is ${describeType(value)}, and without a target it must be an object`);
          succeed(event);
        } catch (error) {
          if (!(error instanceof JsonError)) fail(event, tags, expectEventError(error).message);
          else if (!skipsInvalid) fail(event, tags, `${source.text} is not JSON: ${error.message}`);
        }
      },
    };
  },
};

const UNREAD_TIMESTAMP = field('_@timestamp');

/** Logstash's parser takes several values in a row, and gives the last. */
function readLastValue(text: string): Value {
  const reader = new JsonReader(text, { exactDecimals: true });
  let value: Value = null;
  while (!reader.isAtEnd()) value = reader.read();
  return value;
}

function setAtRoot(event: LogEvent, hash: Hash, fail: FilterContext['fail']): void {
  const { world } = event;
  const time = hash.get('@timestamp');
  hash.delete('@timestamp');
  for (const [key, value] of hash) {
    const target = field(key);
    if (value === null && target.guard === 'tags' && !world.isLogstash7) throw new EventError('tags cannot be null');
    event.set(target, world.isLogstash7 ? withKeysAsReferences(value) : value);
  }
  if (time == null || time === false) return;
  const timestamp = readTimestamp(time, world);
  event.set(TIMESTAMP, timestamp ?? world.now());
  if (timestamp) return;
  fail(event, ['_timestampparsefailure'], `the @timestamp ${preview(time)} is not a time such as 2024-03-05T14:07:09Z`);
  event.set(UNREAD_TIMESTAMP, rubyText(time));
}

/** Logstash 7 reads the keys of every hash as field references, and keeps the last name of each. */
function withKeysAsReferences(value: Value): Value {
  if (Array.isArray(value)) return value.map(withKeysAsReferences);
  if (!isHash(value)) return value;
  return new Map(
    Array.from(value, ([key, item]) => {
      const name = parseFieldReference(key)?.at(-1);
      if (name === undefined) throw new EventError(`the key ${preview(key)} is not a legal field reference`);
      return [name, withKeysAsReferences(item)];
    }),
  );
}
