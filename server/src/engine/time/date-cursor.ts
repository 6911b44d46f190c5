import type { Spellings } from './date-names';

/** Reads the pieces of a date from left to right. Each method gives nothing where its piece is not there. */
export class DateCursor {
  position = 0;

  constructor(readonly text: string) {}

  get isAtEnd(): boolean {
    return this.position === this.text.length;
  }

  take(character: string): boolean {
    const found = this.position < this.text.length && this.text.charCodeAt(this.position) === character.charCodeAt(0);
    if (found) this.position++;
    return found;
  }

  /** Ignores case. */
  takeLiteral(literal: string): boolean {
    const { text, position } = this;
    if (position + literal.length > text.length) return false;
    for (let index = 0; index < literal.length; index++) {
      if (text.charCodeAt(position + index) === literal.charCodeAt(index)) continue;
      if (text.charAt(position + index).toUpperCase() !== literal.charAt(index).toUpperCase()) return false;
    }
    this.position += literal.length;
    return true;
  }

  /** How many digits come next, counted no further than the limit. */
  countDigits(limit: number): number {
    let count = 0;
    while (count < limit && this.digitAt(this.position + count) >= 0) count++;
    return count;
  }

  /** One digit or more. */
  number(maxDigits: number): number | undefined {
    const start = this.position;
    let value = 0;
    let position = start;
    for (; position < start + maxDigits; position++) {
      const digit = this.digitAt(position);
      if (digit < 0) break;
      value = value * 10 + digit;
    }
    this.position = position;
    return position > start ? value : undefined;
  }

  signedNumber(maxDigits: number): number | undefined {
    // A sign needs room for a digit after it, though it does not count as one.
    const sign = maxDigits > 1 ? this.sign() : undefined;
    const value = this.number(maxDigits);
    return sign === -1 && value ? -value : value;
  }

  twoDigits(): number | undefined {
    return this.countDigits(2) === 2 ? this.number(2) : undefined;
  }

  /** Decimal places, as a whole number of the parts into which one is divided. Each place is cut, as Joda does it. */
  fraction(maxDigits: number, parts: number): number | undefined {
    const end = this.position + this.countDigits(maxDigits);
    if (end === this.position) return undefined;
    let tenths = 0;
    for (let weight = parts; this.position < end; weight = Math.floor(weight / 10)) {
      tenths += this.digitAt(this.position++) * weight;
    }
    return Math.floor(tenths / 10);
  }

  name(spellings: Spellings): number | undefined {
    for (const spelling of spellings) {
      if (!this.text.startsWith(spelling[0], this.position)) continue;
      this.position += spelling[0].length;
      return spelling[1];
    }
    return undefined;
  }

  /** `Z`, or a sign and hours, then optional minutes, seconds and a fraction, with or without colons. In milliseconds. */
  offset(): number | undefined {
    const sign = this.sign();
    if (sign === undefined) return this.takeLiteral('Z') ? 0 : undefined;
    const hours = this.twoDigits();
    if (hours === undefined || hours > 23) return undefined;
    const rest = this.offsetBelowHours();
    return rest === undefined ? undefined : sign * (hours * 3_600_000 + rest);
  }

  private offsetBelowHours(): number | undefined {
    const hasColons = this.take(':');
    if (!hasColons && this.countDigits(1) === 0) return 0;
    const minutes = this.twoDigits();
    if (minutes === undefined || minutes > 59) return undefined;
    if (hasColons ? !this.take(':') : this.countDigits(1) === 0) return minutes * 60_000;
    const seconds = this.twoDigits();
    if (seconds === undefined || seconds > 59) return undefined;
    const hasFraction = hasColons ? this.take('.') || this.take(',') : this.countDigits(1) > 0;
    const millis = hasFraction ? this.fraction(3, 1000) : 0;
    return millis === undefined ? undefined : minutes * 60_000 + seconds * 1000 + millis;
  }

  private sign(): number | undefined {
    if (this.take('-')) return -1;
    return this.take('+') ? 1 : undefined;
  }

  /** -1 for anything else. */
  private digitAt(position: number): number {
    const digit = position < this.text.length ? this.text.charCodeAt(position) - 48 : -1;
    return digit >= 0 && digit <= 9 ? digit : -1;
  }
}
