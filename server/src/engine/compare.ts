/** The operators of conditions, with Logstash's rules on types. */
import { EventError } from './errors';
import { Timestamp } from './time/timestamp';
import { Decimal } from './values/decimal';
import { compareBytes } from './values/ruby-strings';
import { areEqual, describeType, Float, isHash, isNumeric, type Numeric, toDouble, type Value } from './values/value';

/** A condition could not be decided. Logstash drops the event, and those behind it in the batch. */
export class EvaluationError extends Error {}

export function isTruthy(value: Value): boolean {
  return value != null && value !== false && value !== '' && value !== 'false';
}

/** `==` never converts, and a missing field is not null. */
export function equals(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => equals(item, b[at]));
  if (!isHash(a)) return areEqual(a, b);
  return isHash(b) && a.size === b.size && [...a].every(([key, value]) => isOneObject(value) && value === b.get(key));
}

/** Negative, zero or positive. */
export function order(left: Value, right: Value): number {
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  if (isNumeric(left) && isNumeric(right)) return orderNumbers(left, right);
  if (typeof left === 'string' && typeof right === 'string') return compareBytes(left, right);
  if (left instanceof Timestamp) return right instanceof Timestamp ? left.compare(right) : 0;
  if (left === null || typeof left === 'boolean') return 0;
  const cause = `the left side is ${describeType(left)} and the right side is ${describeType(right)}`;
  const isScalar = typeof left === 'string' || isNumeric(left);
  throw isScalar && right === undefined ? new EventError(cause) : new EvaluationError(cause);
}

/** `constant in [field]`. */
export function holdsConstant(container: Value, constant: Value): boolean {
  if (Array.isArray(container)) return container.some((item) => equals(constant, item));
  return typeof container === 'string' && typeof constant === 'string' && container.includes(constant);
}

/** `[field] in [field]`. */
export function holdsField(container: Value, value: Value): boolean {
  if (Array.isArray(value) || isHash(value)) return false;
  if (typeof value === 'string' && typeof container === 'string') return container.includes(value);
  if (!Array.isArray(container)) return value !== undefined && equals(value, container);
  if (value === undefined && container.length > 0) throw new EventError('the field left of in is missing');
  return container.some((item) => equals(value, item));
}

/** Hashes compare their values by identity, and JRuby has a single object only for these. */
function isOneObject(value: Value): boolean {
  return value === null || typeof value === 'boolean' || (typeof value === 'number' && value >= -256 && value < 256);
}

function orderNumbers(left: Numeric, right: Numeric): number {
  if (left instanceof Float || right instanceof Float) {
    const [a, b] = [toDouble(left), toDouble(right)];
    return Number(a > b) - Number(a < b);
  }
  const exact = (side: number | bigint | Decimal): Decimal =>
    side instanceof Decimal ? side : new Decimal(BigInt(side), 0);
  return exact(left).compare(exact(right));
}
