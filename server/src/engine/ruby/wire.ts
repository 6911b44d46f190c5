/**
 * Event values as they cross the bridge in JSON; lib/values.rb is the other half. Hashes, arrays, booleans and null
 * are themselves, a number stands for a shared string, and the rest is text such as `float 1.5`.
 */
import { rubyFloatText } from '../../syntax/number-text';
import { Timestamp } from '../time/timestamp';
import { Decimal } from '../values/decimal';
import { Float, type Hash, isHash, isInteger, parseInteger, type Value } from '../values/value';
import type { SharedStrings, Slot } from './shared-strings';

export function toWire(value: Value, strings: SharedStrings, slot?: Slot): Value {
  if (typeof value === 'string') return strings.lend(value, slot);
  if (value == null || typeof value === 'boolean') return value;
  if (isInteger(value)) return `integer ${value}`;
  if (value instanceof Float) return `float ${rubyFloatText(value.value)}`;
  if (value instanceof Decimal) return `decimal ${value.unscaled} ${value.scale}`;
  if (value instanceof Timestamp) return `time ${value.seconds} ${value.nanos}`;
  if (Array.isArray(value)) return value.map((item, key) => toWire(item, strings, { parent: value, key }));
  const hash: Hash = new Map();
  for (const [key, item] of value) hash.set(key, toWire(item, strings, { parent: value, key }));
  return hash;
}

/** Converts hashes and arrays in place. */
export function fromWire(wire: Value, strings: SharedStrings, slot?: Slot): Value {
  if (typeof wire === 'string') return readScalar(wire);
  if (typeof wire === 'number') {
    if (slot) strings.link(wire, slot);
    return strings.textOf(wire);
  }
  if (Array.isArray(wire)) wire.forEach((item, key) => (wire[key] = fromWire(item, strings, { parent: wire, key })));
  if (isHash(wire)) wire.forEach((item, key) => wire.set(key, fromWire(item, strings, { parent: wire, key })));
  return wire;
}

function readScalar(text: string): Value {
  const [kind, first = '', second] = text.split(' ');
  if (kind === 'integer') return parseInteger(first);
  if (kind === 'float') return new Float(Number(first));
  return kind === 'time' ? new Timestamp(Number(first), Number(second)) : new Decimal(BigInt(first), Number(second));
}
