import { javaFloatText } from '../../syntax/number-text';
import { Timestamp } from '../time/timestamp';
import { Float, type Hash, isHash, type Value } from './value';

const QUOTE = 0x22;
const COMMA = 0x2c;
const ZERO = 0x30;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_HASH = 0x7b;
const CLOSE_HASH = 0x7d;

const INITIAL_BYTES = 4096;
/** A buffer that one huge event blew up is not kept. */
const MAX_KEPT_BYTES = 4 * 1024 * 1024;

/**
 * Writes compact JSON in which `1.0` stays a float and an integer keeps all its digits, which JSON.stringify cannot do.
 * It writes UTF-8 straight into a buffer: joining strings and then encoding them took half the time of a whole run.
 */
export class JsonWriter {
  /** How many bytes are written. Setting it back undoes what came after. */
  length = 0;
  private bytes = Buffer.allocUnsafe(INITIAL_BYTES);

  value(value: Value): void {
    if (typeof value === 'string') this.string(value);
    else if (typeof value === 'number' && value >>> 0 === value) this.digits(value);
    else if (value == null) this.text('null');
    else if (typeof value !== 'object') this.text(String(value));
    else if (isHash(value)) this.hash(value);
    else if (Array.isArray(value)) this.array(value);
    else if (value instanceof Timestamp) this.string(value.toString());
    else if (!(value instanceof Float)) this.text(value.toString());
    else if (Number.isFinite(value.value)) this.text(javaFloatText(value.value));
    else this.string(String(value.value));
  }

  /** Writes text as it is. */
  text(text: string): void {
    const bytes = this.reserve(3 * text.length);
    let { length } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x80) {
        this.length += bytes.write(text, this.length);
        return;
      }
      bytes[length++] = code;
    }
    this.length = length;
  }

  /** Gives all that was written, and starts afresh. The bytes hold only until the next write. */
  take(): Buffer {
    const written = this.bytes.subarray(0, this.length);
    this.length = 0;
    if (this.bytes.length > MAX_KEPT_BYTES) this.bytes = Buffer.allocUnsafe(INITIAL_BYTES);
    return written;
  }

  private hash(hash: Hash): void {
    let opener = OPEN_HASH;
    hash.forEach((value, key) => {
      this.byte(opener);
      opener = COMMA;
      this.string(key);
      this.byte(COLON);
      this.value(value);
    });
    if (opener === OPEN_HASH) this.byte(opener);
    this.byte(CLOSE_HASH);
  }

  private array(items: readonly Value[]): void {
    this.byte(OPEN_ARRAY);
    items.forEach((item, index) => {
      if (index > 0) this.byte(COMMA);
      this.value(item);
    });
    this.byte(CLOSE_ARRAY);
  }

  /** The loop takes printable ASCII and two-byte letters, which is nearly all text. */
  private string(text: string): void {
    const bytes = this.reserve(2 * text.length + 2);
    let { length } = this;
    bytes[length++] = QUOTE;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0x20 && code < 0x7f) {
        if (code === QUOTE || code === BACKSLASH) bytes[length++] = BACKSLASH;
        bytes[length++] = code;
      } else if (code >= 0xa0 && code < 0x800) {
        bytes[length++] = 0xc0 | (code >> 6);
        bytes[length++] = 0x80 | (code & 0x3f);
      } else {
        this.text(quote(text));
        return;
      }
    }
    bytes[length++] = QUOTE;
    this.length = length;
  }

  /** Spares making a string of the number. */
  private digits(value: number): void {
    if (value >= 10) this.digits(Math.floor(value / 10));
    this.byte(ZERO + (value % 10));
  }

  private byte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  private reserve(count: number): Buffer {
    if (this.length + count > this.bytes.length) {
      const larger = Buffer.allocUnsafe(Math.max(2 * this.bytes.length, this.length + count));
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    return this.bytes;
  }
}

/** Also escapes the controls and direction overrides that JSON allows but a terminal would obey. */
function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
