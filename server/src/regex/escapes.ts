import { isSurrogate, type Cursor, type Mode } from './cursor';
import type { SetNode } from './tree';

/** The source of a regex that matches exactly this text, also inside a class and under `(?x)`. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|#&\- \t\n\v\f\r]/g, (character) => {
    const letter = LETTERS_BY_CONTROL.get(character.charCodeAt(0));
    return `\\${letter ?? character}`;
  });
}

/** Reads `\d`, `\p{Greek}` and their kin, if one stands at the cursor. */
export function readSet(cursor: Cursor, { ignoreCase, characters }: Mode): SetNode | undefined {
  const start = cursor.offset;
  const letter = cursor.source.charAt(start + 1);
  const capital = letter < 'a';
  const shorthand = SHORTHANDS.get(letter.toLowerCase());
  if (shorthand) {
    cursor.offset += 2;
    const asciiOnly = characters !== 'unicode' || shorthand === 'xdigit';
    const end = cursor.offset;
    return { kind: 'set', notation: 'shorthand', name: shorthand, negated: capital, asciiOnly, ignoreCase, start, end };
  }
  const property = cursor.takeMatch(/\\[pP]\{(\^?)([^(){}|]*)(\}?)/y);
  if (!property) return undefined;
  const [, caret, name = '', closer] = property;
  if (!closer) throw cursor.error('this character property has no closing }', start);
  const set = { name, negated: capital !== (caret === '^'), asciiOnly: false, ignoreCase };
  return { kind: 'set', notation: 'property', ...set, start, end: cursor.offset };
}

/** Reads a backslash escape that stands for characters. Only `\u{61 62}` gives more than one. */
export function readCharacterEscape(cursor: Cursor): number[] {
  const start = cursor.offset;
  if (cursor.take('\\u')) return readUnicodeEscape(cursor, start);
  const byte = readByte(cursor);
  if (byte !== undefined) return [byte < 0x80 ? byte : readRestOfUtf8(cursor, byte, start)];
  cursor.offset++;
  if (!cursor.peek()) throw cursor.error('a backslash at the end escapes nothing', start);
  const control = CONTROLS_BY_LETTER.get(cursor.peek());
  const itself = cursor.takeCodePoint();
  return [control ?? itself];
}

const SHORTHANDS = new Map(Object.entries({ w: 'word', d: 'digit', s: 'space', h: 'xdigit' }));
const CONTROLS_BY_LETTER = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 }));
const LETTERS_BY_CONTROL = new Map([...CONTROLS_BY_LETTER].map(([letter, control]) => [control, letter]));

function readUnicodeEscape(cursor: Cursor, start: number): number[] {
  const match = cursor.takeMatch(/([\da-f]{4})|\{([\da-f \t-\r]*)\}/iy);
  const numbers = (match?.[1] ?? match?.[2])?.match(/\w+/g);
  if (!numbers) throw cursor.error('\\u needs four hex digits, or hex digits in braces', start);
  return numbers.map((digits) => {
    const codePoint = parseInt(digits, 16);
    if (isSurrogate(codePoint) || codePoint > 0x10ffff || digits.length > 6) {
      throw cursor.error('this is no Unicode character; write one above FFFF as \\u{1F600}', start);
    }
    return codePoint;
  });
}

/** Reads a hex, octal, control or meta escape, if one stands at the cursor. */
function readByte(cursor: Cursor): number | undefined {
  const start = cursor.offset;
  if (cursor.take('\\x')) {
    const digits = cursor.takeMatch(/[\da-f]{1,2}/iy);
    if (!digits) throw cursor.error('\\x needs one or two hex digits; write a code point as \\u{E9}', start);
    return parseInt(digits[0], 16);
  }
  const octal = cursor.takeMatch(/\\[0-7]{1,3}/y);
  if (!octal) return readControlOrMeta(cursor);
  const byte = parseInt(octal[0].slice(1), 8);
  if (byte > 0xff) throw cursor.error('an octal escape cannot be over \\377', start);
  return byte;
}

function readControlOrMeta(cursor: Cursor): number | undefined {
  const start = cursor.offset;
  const prefix = cursor.takeMatch(/(?:\\c|\\C-)(?:\\M-)?|\\M-(?:\\c|\\C-)?/y)?.[0];
  if (prefix === undefined && !cursor.takeMatch(/\\[CM]/y)) return undefined;
  const operand = prefix && cursor.takeMatch(/\\[\\abtnvfre]|[^\\\x80-\uffff]/y)?.[0];
  if (!prefix || !operand) throw cursor.error('this control or meta escape is incomplete', start);
  const byte = CONTROLS_BY_LETTER.get(operand.charAt(1)) ?? operand.charCodeAt(0);
  return (/c/i.test(prefix) ? byte & 0x1f : byte) | (prefix.includes('M') ? 0x80 : 0);
}

function readRestOfUtf8(cursor: Cursor, first: number, start: number): number {
  const bytes = [first];
  const length = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : first >= 0xc2 ? 2 : 1;
  while (bytes.length < length) {
    const byte = readByte(cursor);
    if (byte === undefined) break;
    bytes.push(byte);
  }
  const encoded = Buffer.from(bytes);
  const character = encoded.toString();
  if (!Buffer.from(character).equals(encoded)) {
    throw cursor.error('escapes above \\x7F are bytes and must spell UTF-8; write a character as \\u00E9', start);
  }
  return character.codePointAt(0) ?? 0;
}
