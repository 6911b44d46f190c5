import type { Options } from '../../catalog/options';
import type { Action } from '../common-options';
import { EventError } from '../errors';
import { type Field, field } from '../field';
import type { FilterDefinition } from '../filter';
import { compareBytes, leadingInteger } from '../values/ruby-strings';
import { rubyText } from '../values/text';
import { describeType, type Hash, isHash, isInteger, type Value } from '../values/value';
import { parseIpRange, shortIpText, withPrefix } from './ip-address';
import { preview } from './preview';

export const fingerprint: FilterDefinition = {
  check: requireKey,
  async create(options, { succeed }) {
    requireKey(options);
    const target = field(options.string('target') ?? (options.isEcs ? '[event][hash]' : 'fingerprint'));
    const update = await compileUpdate(target, options);
    return {
      apply(event) {
        update(event);
        succeed(event);
      },
    };
  },
};

type Digest = (value: Value) => Value;
type TextOf = (value: Value) => string;

function requireKey(options: Options): void {
  if (options.string('method') === 'IPV4_NETWORK' && !options.has('key'))
    throw options.error('method', 'IPV4_NETWORK needs the length of the prefix in key, such as key => "24"');
}

async function compileUpdate(target: Field, options: Options): Promise<Action> {
  const method = options.requiredString('method');
  const sources = options.strings('source').map(field);
  const sorted = sources.toSorted((a, b) => compareBytes(a.text, b.text));
  if (method === 'UUID') return (event) => event.set(target, crypto.randomUUID());
  if (method === 'PUNCTUATION') return fromEach(sorted, target, punctuationOf);

  const textOf: TextOf = options.dialect.line >= 9 ? joinedText : (value) => rubyText(withSortedKeys(value));
  const digest = await compileDigest(method, textOf, options);
  const digestPairs = (pairs: [string, Value][]): Value =>
    digest(`${pairs.map(([name, value]) => `|${name}|${textOf(value)}`).join('')}|`);
  if (options.boolean('concatenate_all_fields'))
    return (event) => event.set(target, digestPairs(sortedEntries(event.fields)));
  if (options.boolean('concatenate_sources'))
    return (event) => event.set(target, digestPairs(sorted.map((source) => [source.text, event.get(source)])));
  return fromEach(sources, target, (value) => (Array.isArray(value) ? value.map(digest) : digest(value)));
}

/** Each source overwrites what the one before it gave. */
function fromEach(sources: readonly Field[], target: Field, digest: Digest): Action {
  return (event) => {
    for (const source of sources) if (event.has(source)) event.set(target, digest(event.get(source)));
  };
}

async function compileDigest(method: string, textOf: TextOf, options: Options): Promise<Digest> {
  const key = options.string('key');
  const encoding = options.boolean('base64encode') ? 'base64' : 'hex';
  if (method === 'IPV4_NETWORK') return (value) => networkOf(value, Number(leadingInteger(key ?? '')));
  if (!method.startsWith('MURMUR3')) {
    const { createHash, createHmac } = await import('node:crypto');
    return (value) =>
      (key === undefined ? createHash(method) : createHmac(method, key)).update(textOf(value)).digest(encoding);
  }
  const { x86, x64 } = (await import('murmurhash3js-revisited')).default;
  if (method === 'MURMUR3')
    return (value) => x86.hash32(isInteger(value) ? littleEndian(value, 8) : Buffer.from(textOf(value)));
  return (value) => {
    const size = typeof value === 'number' && (value | 0) === value ? 4 : 8;
    const bytes = isInteger(value) ? littleEndian(value, size) : Buffer.from(textOf(value));
    return Buffer.from(x64.hash128(bytes, MURMUR3_128_SEED), 'hex').swap64().toString(encoding);
  };
}

const MURMUR3_128_SEED = 2;

function littleEndian(value: number | bigint, size: number): Uint8Array {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64LE(BigInt.asIntN(64, BigInt(value)));
  return bytes.subarray(0, size);
}

function networkOf(value: Value, prefix: number): string {
  const address = typeof value === 'string' ? parseIpRange(value) : undefined;
  if (!address) throw new EventError(`${preview(value)} is not an IP address`);
  const network = withPrefix(address, prefix);
  if (!network) throw new EventError(`the key ${prefix} is no prefix length for ${preview(value)}`);
  return shortIpText(network);
}

function punctuationOf(value: Value): string {
  if (typeof value !== 'string') throw new EventError(`PUNCTUATION needs a string, not ${describeType(value)}`);
  return value.replace(/[^\p{P}\p{S}]/gu, '');
}

/** Logstash 9 joins items, and keys with their values, by bars. Earlier lines use Ruby's text for them. */
function joinedText(value: Value): string {
  if (isHash(value)) return joinedText(sortedEntries(value));
  return Array.isArray(value) ? value.map(joinedText).join('|') : rubyText(value);
}

function withSortedKeys(value: Value): Value {
  if (isHash(value)) return new Map(sortedEntries(value).map(([key, item]) => [key, withSortedKeys(item)]));
  return Array.isArray(value) ? value.map(withSortedKeys) : value;
}

function sortedEntries(hash: Hash): [string, Value][] {
  return [...hash].sort(([a], [b]) => compareBytes(a, b));
}
