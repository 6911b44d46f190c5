import { isUtf8 } from 'node:buffer';
import { type Source, SourceError } from '../syntax/source';

export type Utf16 = 'utf-16le' | 'utf-16be';

/** By its byte-order mark, or else by the zero bytes that ASCII characters have in it. */
export function detectUtf16(bytes: Uint8Array): Utf16 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) <= start.length / 4 || Math.min(even, odd) > start.length / 16) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Node's own decoder takes this for Latin-1, and so loses the euro sign and the curly quotes. */
export function decodeWindows1252(bytes: Uint8Array): string {
  return toBuffer(bytes)
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

/** Keeps a UTF-8 byte-order mark, as Logstash does, and marks any other encoding. */
export function decodeSource(path: string, bytes: Uint8Array): Source {
  const utf16 = detectUtf16(bytes);
  if (utf16)
    return { path, text: new TextDecoder(utf16).decode(bytes), foreignEncoding: { name: 'UTF-16', offset: 0 } };
  const text = toBuffer(bytes).toString('utf8');
  if (isUtf8(bytes)) return { path, text };
  const damage = text.indexOf('\uFFFD');
  if (isMostlyUtf8(text)) return { path, text, foreignEncoding: { name: DAMAGED_UTF8, offset: damage } };
  const offset = Buffer.byteLength(text.slice(0, damage));
  return { path, text: decodeWindows1252(bytes), foreignEncoding: { name: 'Windows-1252', offset } };
}

/** For a file that we read in any encoding: no reading of this one gives what its author wrote. */
export function strayByteError(source: Source): SourceError | undefined {
  if (source.foreignEncoding?.name !== DAMAGED_UTF8) return undefined;
  const { offset } = source.foreignEncoding;
  const message = 'this file is UTF-8, but this character is not: type it again';
  return new SourceError(message, { source, start: offset, end: offset + 1 });
}

export function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

const DAMAGED_UTF8 = 'UTF-8 with a stray byte';

/** Bytes of Windows-1252 seldom spell a UTF-8 character by chance. */
function isMostlyUtf8(decoded: string): boolean {
  let balance = 0;
  for (const [character] of decoded.matchAll(/\P{ASCII}/gu)) balance += character === '\uFFFD' ? -1 : 1;
  return balance >= 0;
}
