import { javaFloatText } from '../../syntax/number-text';
import { Timestamp } from '../time/timestamp';
import { Float, type Hash, isHash, type Value } from './value';

/** Compact JSON in which `1.0` stays a float and an integer keeps all its digits, which JSON.stringify cannot do. */
export function writeJson(value: Value): string {
  if (typeof value === 'string') return quote(value);
  if (value == null) return 'null';
  if (typeof value !== 'object') return String(value);
  if (isHash(value)) return writeHash(value);
  if (Array.isArray(value)) return `[${value.map(writeJson).join(',')}]`;
  if (value instanceof Timestamp) return `"${value.toString()}"`;
  if (!(value instanceof Float)) return value.toString();
  return Number.isFinite(value.value) ? javaFloatText(value.value) : `"${value.value}"`;
}

/** The same over several lines, with keys in order, for people to read. */
export function writeIndentedJson(value: Value, indent = ''): string {
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value))
    return block(
      '[',
      value.map((item) => writeIndentedJson(item, inner)),
      ']',
    );
  if (!isHash(value)) return writeJson(value);
  const keys = [...value.keys()].sort();
  return block(
    '{',
    keys.map((key) => `${quote(key)}: ${writeIndentedJson(value.get(key), inner)}`),
    '}',
  );
}

/** Control characters, with those that JSON allows but a terminal would obey, and halves of surrogate pairs. */
const NEEDS_ESCAPE = /[^ !#-[\]-~\u00a0-\ud7ff\ue000-\uffff]/;
const TERMINAL_CONTROLS = /[\u007f-\u009f]/g;

function quote(text: string): string {
  if (!NEEDS_ESCAPE.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(TERMINAL_CONTROLS, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

function writeHash(hash: Hash): string {
  let json = '';
  for (const [key, value] of hash) json += (json === '' ? '{' : ',') + quote(key) + ':' + writeJson(value);
  return json === '' ? '{}' : json + '}';
}
