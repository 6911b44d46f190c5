/**
 * Event values as they cross the bridge in JSON; lib/values.rb is the other half. Booleans and null are themselves, a
 * number stands for a shared string, and other scalars are text such as `float 1.5`. An array is `[null, ...items]` and
 * a hash `[keys, ...values]`, because Ruby's JSON writer has stack for deep arrays but not for deep hashes.
 */
import { rubyFloatText } from '../../syntax/number-text';
import { Timestamp } from '../time/timestamp';
import { Decimal } from '../values/decimal';
import { rubyText } from '../values/text';
import { Float, type Hash, isInteger, parseInteger, type Value } from '../values/value';
import type { SharedStrings, Slot } from './shared-strings';

export function toWire(value: Value, strings: SharedStrings, slot?: Slot): Value {
  if (typeof value === 'string') return strings.lend(value, slot);
  if (value == null || typeof value === 'boolean') return value;
  if (isInteger(value)) return `integer ${value}`;
  if (value instanceof Float) return `float ${rubyFloatText(value.value)}`;
  if (value instanceof Decimal) return `decimal ${value.unscaled} ${value.scale}`;
  if (value instanceof Timestamp) return `time ${value.seconds} ${value.nanos}`;
  if (!Array.isArray(value)) return hashToWire(value, strings);
  return [null, ...value.map((item, key) => toWire(item, strings, { parent: value, key }))];
}

export function fromWire(wire: Value, strings: SharedStrings, slot?: Slot): Value {
  if (typeof wire === 'string') return readScalar(wire);
  if (typeof wire === 'number') {
    if (slot) strings.link(wire, slot);
    return strings.textOf(wire);
  }
  if (!Array.isArray(wire)) return wire;
  const [keys, ...items] = wire;
  if (Array.isArray(keys)) return hashFromWire(keys.map(rubyText), items, strings);
  const array: Value[] = [];
  items.forEach((item, key) => array.push(fromWire(item, strings, { parent: array, key })));
  return array;
}

function hashToWire(hash: Hash, strings: SharedStrings): Value {
  const wire: Value[] = [[...hash.keys()]];
  for (const [key, item] of hash) wire.push(toWire(item, strings, { parent: hash, key }));
  return wire;
}

function hashFromWire(keys: readonly string[], items: readonly Value[], strings: SharedStrings): Hash {
  const hash: Hash = new Map();
  keys.forEach((key, index) => hash.set(key, fromWire(items[index], strings, { parent: hash, key })));
  return hash;
}

function readScalar(text: string): Value {
  const [kind, first = '', second] = text.split(' ');
  if (kind === 'integer') return parseInteger(first);
  if (kind === 'float') return new Float(Number(first));
  return kind === 'time' ? new Timestamp(Number(first), Number(second)) : new Decimal(BigInt(first), Number(second));
}
