import type { Options } from '../../catalog/options';
import { toText } from '../../catalog/setting';
import { type Match, TimeLimitError } from '../../regex';
import { expectEventError } from '../errors';
import type { LogEvent } from '../event';
import { field } from '../field';
import type { FilterDefinition } from '../filter';
import { compileTemplate } from '../sprintf';
import { deepCopy, type Hash, isHash, type Value, valueOfSetting } from '../values/value';
import { readKvSyntax } from './kv-syntax';

export const kv: FilterDefinition = {
  check: readKvSyntax,
  create(options, { succeed, fail, timeLimit }) {
    // `fields` and `container` are the names from Logstash 1.x.
    const sources = options.strings(options.has('fields') ? 'fields' : 'source').map(field);
    const [target] = options.strings(options.has('container') ? 'container' : 'target').map(field);
    const defaults = options
      .entries('default_keys')
      .map(({ key, value }) => [toText(key).text, valueOfSetting(value)] as const);
    const parse = compileParser(options);
    const limited = timeLimit(options.number('timeout_millis') ?? 0);

    function pairsOf(event: LogEvent): Hash {
      const pairs: Hash = new Map();
      for (const source of sources) {
        const value = event.get(source);
        for (const text of Array.isArray(value) ? value : [value])
          if (typeof text === 'string') parse(text, event, pairs);
      }
      if (defaults.length === 0) return pairs;
      return new Map([...defaults.map(([key, value]) => [key, deepCopy(value)] as const), ...pairs]);
    }

    return {
      apply(event) {
        try {
          const pairs = limited(() => pairsOf(event));
          if (pairs.size === 0) return;
          if (target) event.set(target, pairs);
          else pairs.forEach((value, key) => event.set(field(key), value));
          succeed(event);
        } catch (error) {
          if (error instanceof TimeLimitError)
            fail(event, options.strings('tag_on_timeout'), 'finding the pairs ran out of time');
          else fail(event, options.strings('tag_on_failure'), expectEventError(error).message);
        }
      },
    };
  },
};

/** The parser adds the pairs of a text to a hash, and gives that back. */
function compileParser(options: Options): (text: string, event: LogEvent, pairs: Hash) => Hash {
  const { pair, cleanKey, cleanValue } = readKvSyntax(options);
  const included = options.strings('include_keys').map(compileTemplate);
  const excluded = options.strings('exclude_keys').map(compileTemplate);
  const prefixOf = compileTemplate(options.string('prefix') ?? '');
  const keepsEmpty = options.boolean('allow_empty_values');
  const keepsDuplicates = options.boolean('allow_duplicate_values');
  const isRecursive = options.boolean('recursive');
  const groupCount = pair.groupNames.length;

  function isWanted(key: string, event: LogEvent): boolean {
    if (included.length > 0 && !included.some((name) => name(event) === key)) return false;
    return excluded.length === 0 || !excluded.some((name) => name(event) === key);
  }

  return function parse(text, event, pairs) {
    for (const match of pair.matchAll(text)) {
      const written = valueOf(match, groupCount);
      if (written === '' && !keepsEmpty) continue;
      const name = cleanKey(match.group(1) ?? '');
      if (!isWanted(name, event)) continue;
      const key = prefixOf(event) + name;
      const cleaned = cleanValue(written);
      const old = pairs.get(key);
      if (!keepsDuplicates && holds(old, cleaned)) continue;
      const inner = isRecursive ? parse(cleaned, event, new Map()) : undefined;
      const value = inner?.size ? inner : cleaned;
      if (Array.isArray(old)) old.push(value);
      else pairs.set(key, old === undefined ? value : [old, value]);
    }
    return pairs;
  };
}

function valueOf(match: Match, groupCount: number): string {
  for (let group = 2; group < groupCount; group++) {
    const value = match.group(group);
    if (value !== undefined) return value;
  }
  return '';
}

/** Logstash calls `include?` on whatever is there, which for a string means a substring. */
function holds(old: Value, value: string): boolean {
  if (isHash(old)) return old.has(value);
  return (typeof old === 'string' || Array.isArray(old)) && old.includes(value);
}
