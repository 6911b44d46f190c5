import { ChoiceError } from '../../catalog/coerce';
import { isLogstash7 } from '../../catalog/dialect';
import type { Options } from '../../catalog/options';
import { toText } from '../../catalog/setting';
import { EventError } from '../errors';
import { Timestamp } from '../time/timestamp';
import { Decimal } from '../values/decimal';
import { leadingFloat, leadingInteger, strip } from '../values/ruby-strings';
import { rubyInspect, rubyText } from '../values/text';
import { Float, integer, isInteger, isNumeric, parseInteger, toDouble, type Value } from '../values/value';

type Convert = (value: Value) => Value;

const USUAL_SLIPS = new Map(
  Object.entries({
    int: 'integer',
    long: 'integer',
    number: 'integer',
    double: 'float',
    bool: 'boolean',
    str: 'string',
  }),
);

export function readConversions(options: Options): { name: string; convert: Convert }[] {
  const conversions = conversionsFor(isLogstash7(options.dialect.line));
  return options.entries('convert').map(({ key, value }) => {
    const type = toText(value).text;
    const one = conversions.get(type);
    if (!one) throw new ChoiceError('the type in convert', value, [...conversions.keys()], USUAL_SLIPS.get(type));
    const convert: Convert = (old) =>
      Array.isArray(old) ? old.map((item) => (item == null ? item : one(item))) : one(old);
    return { name: toText(key).text, convert };
  });
}

/** Logstash 7 takes the number at the start of a text, or 0. Later lines refuse text that is not wholly a number. */
function conversionsFor(isLenient: boolean): Map<string, Convert> {
  const toInteger: Convert = (value) => {
    if (typeof value !== 'string') return otherToInteger(value);
    if (/^\d+$/.test(value)) return parseInteger(value);
    return isLenient ? leadingInteger(value.replaceAll(',', '')) : integer(readNumber(value, 'an integer').truncate());
  };
  const toFloat: Convert = (value) => {
    if (typeof value !== 'string') return new Float(otherToDouble(value, 'a float'));
    if (isLenient) return new Float(leadingFloat(value.replaceAll(',', '')));
    const number = readNumber(value, 'a float').toNumber();
    return new Float(number === 0 && strip(value).startsWith('-') ? -0 : number);
  };
  return new Map(
    Object.entries({
      integer: toInteger,
      float: toFloat,
      string: rubyText,
      boolean: toBoolean,
      integer_eu: (value: Value) => toInteger(swapSeparators(value)),
      float_eu: (value: Value) => toFloat(swapSeparators(value)),
    }),
  );
}

function swapSeparators(value: Value): Value {
  return typeof value === 'string' ? value.replace(/[.,]/g, (separator) => (separator === '.' ? ',' : '.')) : value;
}

function readNumber(text: string, wanted: string): Decimal {
  const digits = strip(text).replaceAll(',', '');
  const [, sign, hex] = /^([+-]?)(0x[\da-f]+)$/i.exec(digits) ?? [];
  const number = hex
    ? new Decimal(sign === '-' ? -BigInt(hex) : BigInt(hex), 0)
    : Decimal.parse(digits.replace(/(?<=\d)_(?=\d)/g, ''));
  if (!number) throw cannotConvert(text, wanted);
  return number;
}

function otherToInteger(value: Value): Value {
  if (isInteger(value)) return value;
  if (value instanceof Decimal) return integer(value.truncate());
  if (value instanceof Timestamp) return value.seconds;
  const number = otherToDouble(value, 'an integer');
  if (!Number.isFinite(number)) throw cannotConvert(value, 'an integer');
  return integer(BigInt(Math.trunc(number)));
}

function otherToDouble(value: Value, wanted: string): number {
  if (isNumeric(value)) return toDouble(value);
  if (typeof value === 'boolean') return Number(value);
  if (value instanceof Timestamp) return value.seconds + value.nanos / 1e9;
  throw cannotConvert(value, wanted);
}

/** Logstash's regexes have an unescaped dot, meant for `1.0`, and match any one line. */
function toBoolean(value: Value): Value {
  const text = rubyText(value);
  const hasLine = (word: RegExp): boolean => text.split('\n').some((line) => word.test(line));
  if (hasLine(/^(?:true|t|yes|y|1|1.0)$/isu)) return true;
  return text === '' || hasLine(/^(?:false|f|no|n|0|0.0)$/isu) ? false : value;
}

function cannotConvert(value: Value, wanted: string): EventError {
  return new EventError(`${rubyInspect(value).slice(0, 60)} cannot be converted to ${wanted}`);
}
