import { Float, integer, type Value } from './value';

/** An unquoted YAML scalar as Ruby reads it, which is YAML 1.1 with commas allowed in numbers. */
export function readRubyScalar(text: string): Value {
  if (/^(?:~|null|)$/i.test(text)) return null;
  if (/^(?:yes|true|on)$/i.test(text)) return true;
  if (/^(?:no|false|off)$/i.test(text)) return false;
  if (/^[+-]?\.inf$/i.test(text)) return new Float(text.startsWith('-') ? -Infinity : Infinity);
  if (/^\.nan$/i.test(text)) return new Float(NaN);

  if (/^[+-]?\d[\d_]*(?::[0-5]?\d){1,2}(?:\.[\d_]*)?$/.test(text)) {
    // Base 60, where Ruby takes the first part as hours even if there are only two, and gives only that the sign.
    const parts = text.replaceAll('_', '').split(':');
    const seconds = parts.reduce((sum, part, index) => sum + Number(part) * 60 ** (2 - index), 0);
    return text.includes('.') ? new Float(seconds) : seconds;
  }

  const isNegative = text.startsWith('-');
  const digits = text.replace(/^[+-]|[,_]/g, '');
  if (/^[+-]?(?:\d[\d_,]*\.\d*|\.\d+)(?:[eE][+-]\d+)?$/.test(text))
    return new Float(Number(digits) * (isNegative ? -1 : 1));
  if (
    !/^[+-]?(?:0b[_,]*[01][01_,]*|0[_,]*[0-7][0-7_,]*|0|[1-9](?:[,_]?\d)*|0x[_,]*[\da-fA-F][\da-fA-F_,]*)$/.test(text)
  )
    return text;
  const size = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  return integer(isNegative ? -size : size);
}
