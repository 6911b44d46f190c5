/** Ruby's String methods, where they differ from JavaScript's. */
import { parseInteger } from './value';

const isSpace = (code: number): boolean => code === 0x20 || (code >= 0x09 && code <= 0x0d);

/** Only ASCII blanks go, and NUL at the end. */
export function strip(text: string): string {
  let start = 0;
  let end = text.length;
  while (isSpace(text.charCodeAt(start))) start++;
  while (end > start && (isSpace(text.charCodeAt(end - 1)) || text[end - 1] === '\0')) end--;
  return text.slice(start, end);
}

/** With a limit of -1, which keeps trailing empty parts. One blank means runs of whitespace; none, code points. */
export function splitKeepingEmpty(text: string, separator: string): string[] {
  if (text === '') return [];
  if (separator === '') return Array.from(text);
  if (separator !== ' ') return text.split(separator);
  // Unlike `strip`, JRuby's `split` knows all of Unicode's whitespace.
  return text.replace(/^\p{White_Space}+/u, '').split(/\p{White_Space}+/u);
}

export function split(text: string, separator: string): string[] {
  const parts = splitKeepingEmpty(text, separator);
  while (parts.at(-1) === '') parts.pop();
  return parts;
}

export const CASE_CHANGES = { uppercase, capitalize, lowercase } as const;

function uppercase(text: string): string {
  return text.toUpperCase();
}

/** Ruby has no final-sigma rule. */
function lowercase(text: string): string {
  return (text.includes('Σ') ? text.replaceAll('Σ', 'σ') : text).toLowerCase();
}

function capitalize(text: string): string {
  const [first = ''] = text;
  return titleCase(first) + lowercase(text.slice(first.length));
}

function titleCase(character: string): string {
  const digraph = ['ǅ', 'ǈ', 'ǋ', 'ǲ'].find((title) => title.toLowerCase() === character.toLowerCase());
  const [first = '', ...rest] = character.toUpperCase();
  return digraph ?? first + lowercase(rest.join(''));
}

/** `to_i`: the integer at the start, or 0. Ruby takes `0d` for the prefix of a decimal, so `0d12h` is 12. */
export function leadingInteger(text: string): number | bigint {
  if (/^\d+$/.test(text)) return parseInteger(text);
  const [, sign = '', digits = '0'] = /^[ \t-\r]*([+-]?)(?:0d)?(\d+(?:_\d+)*)/i.exec(text) ?? [];
  return parseInteger(sign + digits.replaceAll('_', ''));
}

const LEADING_FLOAT = /^[ \t-\r]*([+-]?(?:\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?|\.\d+(?:_\d+)*)(?:[eE][+-]?\d+)?)/;

/** `to_f`: the number at the start, or 0. */
export function leadingFloat(text: string): number {
  return Number(LEADING_FLOAT.exec(text)?.[1]?.replaceAll('_', '') ?? 0);
}

/** Ruby orders strings by their UTF-8 bytes, which differs from UTF-16 order beyond the first plane. */
export function compareBytes(a: string, b: string): number {
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}
