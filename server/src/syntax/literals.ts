/** The values of a config's strings and numbers. */
import { type Source, verbatim, type WrittenText } from './source';
import type { BarewordNode, StringNode } from './tree';

/** Which backslash pairs `config.support_escapes` turns into one character. */
export type Escapes = ReadonlyMap<string, string>;

export const NO_ESCAPES: Escapes = new Map();
export const LOGSTASH_7_ESCAPES: Escapes = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', '"': '"', "'": "'", '\\': '\\' }),
);
export const ESCAPES: Escapes = new Map([...LOGSTASH_7_ESCAPES, ['0', '\0']]);

export function readString(source: Source, node: StringNode | BarewordNode, escapes: Escapes): WrittenText {
  const start = node.kind === 'string' ? node.start + 1 : node.start;
  const written = verbatim(source, { start, end: start + node.text.length });
  if (escapes.size === 0 || !node.text.includes('\\')) return written;

  const shortened: number[] = [];
  const text = node.text.replace(/\\(.)/g, (pair, letter: string, index: number) => {
    const character = escapes.get(letter);
    if (character !== undefined) shortened.push(index - shortened.length);
    return character ?? pair;
  });
  const widen = (offset: number): number => offset + shortened.filter((at) => at < offset).length;
  return { text, locate: (span) => written.locate({ start: widen(span.start), end: widen(span.end) }) };
}

/** A float as a number and an integer as a bigint; nothing for digits that a leading zero makes invalid octal. */
export function readNumber(text: string): number | bigint | undefined {
  if (text.includes('.')) return Number(text);
  const digits = text.replace('-', '');
  if (/^0\d*[89]/.test(digits)) return undefined;
  const size = BigInt(digits.startsWith('0') ? `0o${digits}` : digits);
  return text.startsWith('-') ? -size : size;
}

/** Regex text as it must stand between these quotes. In a regex a backslash before a quote changes nothing. */
export function writeRegexString(regex: string, quote: string, supportsEscapes: boolean): string {
  if (supportsEscapes) return regex.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
  return regex.replace(/\\.|["']/gs, (piece) => (piece === quote ? `\\${quote}` : piece));
}
