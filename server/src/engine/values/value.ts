import type { Setting } from '../../catalog/setting';
import { toText } from '../../catalog/setting';
import { Timestamp } from '../time/timestamp';
import { Decimal } from './decimal';

/**
 * What a field holds. A `number` is always a safe integer and a `bigint` always a larger one.
 * `undefined` is a missing field; inside a hash or array it is the kind of null that Logstash treats as missing.
 */
export type Value =
  string | number | bigint | boolean | null | undefined | Float | Decimal | Timestamp | Value[] | Hash;

/** A Map, so that `__proto__` and `constructor` are keys like any other. */
export type Hash = Map<string, Value>;

/** Boxed, because `1.0` and `1` are different values. */
export class Float {
  constructor(readonly value: number) {}
}

export type Numeric = number | bigint | Float | Decimal;

export type ValueType =
  'string' | 'integer' | 'float' | 'decimal' | 'boolean' | 'null' | 'timestamp' | 'array' | 'hash';

export function typeOf(value: Value): ValueType {
  if (value == null) return 'null';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (isInteger(value)) return 'integer';
  if (Array.isArray(value)) return 'array';
  if (isHash(value)) return 'hash';
  if (value instanceof Timestamp) return 'timestamp';
  return value instanceof Float ? 'float' : 'decimal';
}

/** For messages: "a string", "an array", "missing". */
export function describeType(value: Value): string {
  if (value == null) return value === null ? 'null' : 'missing';
  const type = typeOf(value);
  return `${type === 'integer' || type === 'array' ? 'an' : 'a'} ${type}`;
}

export function isHash(value: Value): value is Hash {
  return value instanceof Map;
}

export function isInteger(value: Value): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isNumeric(value: Value): value is Numeric {
  return isInteger(value) || value instanceof Float || value instanceof Decimal;
}

export function integer(value: bigint): number | bigint {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

/** Decimal digits with an optional sign. */
export function parseInteger(digits: string): number | bigint {
  // Adding zero turns -0 into 0.
  return digits.length < 16 ? Number(digits) + 0 : integer(BigInt(digits));
}

export function toDouble(value: Numeric): number {
  if (value instanceof Float) return value.value;
  return value instanceof Decimal ? value.toNumber() : Number(value);
}

export function deepCopy(value: Value): Value {
  if (Array.isArray(value)) return value.map(deepCopy);
  return isHash(value) ? copyHash(value) : value;
}

export function copyHash(hash: Hash): Hash {
  const copy: Hash = new Map();
  for (const [key, value] of hash) copy.set(key, deepCopy(value));
  return copy;
}

/** A new array, as Ruby's `Array()` makes it: null gives no items, and a hash gives its pairs. */
export function toArray(value: Value): Value[] {
  if (value == null) return [];
  return Array.isArray(value) || isHash(value) ? [...value] : [value];
}

/** Same type and same content, at every depth. */
export function areEqual(a: Value, b: Value): boolean {
  if (a == null || b == null || typeof a !== 'object' || typeof b !== 'object') return (a ?? null) === (b ?? null);
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => areEqual(item, b[at]));
  if (isHash(a)) {
    return isHash(b) && a.size === b.size && [...a].every(([key, value]) => b.has(key) && areEqual(value, b.get(key)));
  }
  if (a instanceof Timestamp) return b instanceof Timestamp && a.compare(b) === 0;
  if (a instanceof Float) return b instanceof Float && a.value === b.value;
  return b instanceof Decimal && a.compare(b) === 0;
}

/** An option's value as a field would hold it. */
export function valueOfSetting(setting: Setting): Value {
  switch (setting.kind) {
    case 'null':
      return null;
    case 'number':
      return typeof setting.value === 'bigint' ? integer(setting.value) : new Float(setting.value);
    case 'list':
      return setting.items.map(valueOfSetting);
    case 'hash':
      return new Map(setting.entries.map(({ key, value }) => [toText(key).text, valueOfSetting(value)]));
    default:
      return toText(setting).text;
  }
}
