/** The date filter's `UNIX`, `UNIX_MS` and `TAI64N`, which count from 1970 in Java's 64-bit milliseconds. */
import { EventError } from '../errors';
import { Decimal } from '../values/decimal';
import { describeType, Float, isInteger, isNumeric, type Numeric, type Value } from '../values/value';
import { DateMiss } from './date-parser';
import { Timestamp } from './timestamp';

/** `keepsNanos` reads nine decimals, and not three. */
export function parseUnix(value: Value, keepsNanos: boolean): Timestamp | DateMiss {
  const decimals = keepsNanos ? 9 : 3;
  if (typeof value === 'string') return parseUnixText(value, decimals);
  const seconds = isNumeric(value) ? toLong(value) : undefined;
  if (seconds === undefined) return notANumber(value, 'a number');
  if (seconds > MAX_SECONDS) return TOO_LATE;
  if (value instanceof Float && !keepsNanos) return fromMillis(saturate(value.value * 1000));
  const exact = value instanceof Float ? Decimal.parse(String(value.value)) : value;
  if (!(exact instanceof Decimal)) return fromMillis(seconds * 1000n);
  return fromFraction(new Decimal(exact.unscaled, exact.scale - decimals).truncate(), decimals);
}

export function parseUnixMillis(value: Value): Timestamp | DateMiss {
  const millis = typeof value === 'string' ? parseLong(value) : isNumeric(value) ? toLong(value) : undefined;
  if (millis === undefined) return notANumber(value, 'a whole number');
  return value instanceof Decimal && millis > MAX_SECONDS * 1000n ? TOO_LATE : fromMillis(millis);
}

export function parseTai64n(text: string): Timestamp | DateMiss {
  const start = text.startsWith('@') ? 1 : 0;
  const label = readHex(text, start, 16);
  const nanos = label === undefined ? undefined : readHex(text, start + 16, 8);
  if (label === undefined || nanos === undefined) return new DateMiss('expected 24 hexadecimal digits', start);
  const time = fromMillis((BigInt.asUintN(62, label) - TAI_LEAD_SECONDS) * 1000n + nanos / 1_000_000n);
  return new Timestamp(time.seconds, time.nanos + Math.max(0, Number(nanos % 1_000_000n)));
}

const MAX_SECONDS = 2n ** 31n - 1n;
const MAX_LONG = 2n ** 63n - 1n;
const TAI_LEAD_SECONDS = 10n;
const TOO_LATE = new DateMiss('that lies after January 2038, which is the limit; for milliseconds, use UNIX_MS');

/** The fraction is read as an integer of its own and added, so that `-1.5` is half a second before 1970. */
function parseUnixText(text: string, decimals: number): Timestamp | DateMiss {
  const point = text.indexOf('.');
  const digits = point < 0 ? '0' : text.slice(point + 1, point + 1 + decimals);
  const seconds = parseLong(point < 0 ? text : text.slice(0, point));
  const fraction = parseLong(digits);
  if (seconds === undefined || fraction === undefined) return notANumber(text, 'a number');
  if (seconds > MAX_SECONDS) return TOO_LATE;
  return fromFraction(seconds * 10n ** BigInt(decimals) + fraction * 10n ** BigInt(decimals - digits.length), decimals);
}

function notANumber(value: Value, expected: string): DateMiss {
  const isNumberLike = typeof value === 'string' || isNumeric(value);
  return DateMiss.ofKind(isNumberLike ? `expected ${expected} of up to 64 bits` : `it is ${describeType(value)}`);
}

function parseLong(text: string): bigint | undefined {
  return /^[+-]?0*\d{1,19}$/.test(text) ? ifLong(BigInt(text)) : undefined;
}

function toLong(value: Numeric): bigint | undefined {
  if (isInteger(value)) return ifLong(BigInt(value));
  return value instanceof Float ? saturate(value.value) : BigInt.asIntN(64, value.truncate());
}

function ifLong(value: bigint): bigint | undefined {
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

/** Java's cast of a double to a long. */
function saturate(value: number): bigint {
  if (Math.abs(value) >= 2 ** 63) return value > 0 ? MAX_LONG : -MAX_LONG - 1n;
  return BigInt(Math.trunc(value) || 0);
}

/** A signed number of this many digits, so one that starts with 8 or more is too large. */
function readHex(text: string, start: number, digits: number): bigint | undefined {
  if (text.length < start + digits) throw new EventError('the text is too short for TAI64N, which has 24 digits');
  const hex = text.slice(start, start + digits);
  if (!/^[0-7+-][\da-f]+$/i.test(hex)) return undefined;
  return BigInt(`0x${hex.replace(/^[+-]/, '')}`) * (hex.startsWith('-') ? -1n : 1n);
}

function fromMillis(millis: bigint): Timestamp {
  return fromFraction(millis, 3);
}

/** A count of thousandths or billionths of a second, which wraps around at 64 bits. */
function fromFraction(count: bigint, decimals: number): Timestamp {
  const perSecond = 10n ** BigInt(decimals);
  const wrapped = BigInt.asIntN(64, count);
  const rest = ((wrapped % perSecond) + perSecond) % perSecond;
  return new Timestamp(Number((wrapped - rest) / perSecond), Number(rest) * 10 ** (9 - decimals));
}
