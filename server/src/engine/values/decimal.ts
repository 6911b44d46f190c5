import { LimitError } from '../errors';

/** Past this, `1e999999999` would cost more time and memory than the text that it came from. */
const MAX_DIGITS = 100_000;

/** An exact decimal that keeps its digits, as Java's BigDecimal does: `unscaled` times ten to the `-scale`. */
export class Decimal {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {}

  /** An optional sign, digits with an optional point, and an optional exponent. */
  static parse(text: string): Decimal | undefined {
    const [, sign = '', whole = '', fraction = '', exponent = '0'] =
      /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text) ?? [];
    if (whole === '' && fraction === '') return undefined;
    return new Decimal(BigInt(sign + whole + fraction), fraction.length - Number(exponent));
  }

  toNumber(): number {
    return Number(`${this.unscaled}e${-this.scale}`);
  }

  /** Cut toward zero. */
  truncate(): bigint {
    if (this.scale > this.digits.length) return 0n;
    return this.scale > 0 ? this.unscaled / powerOfTen(this.scale) : this.unscaled * powerOfTen(-this.scale);
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const difference =
      this.unscaled * powerOfTen(scale - this.scale) - other.unscaled * powerOfTen(scale - other.scale);
    return Number(difference > 0n) - Number(difference < 0n);
  }

  /** As Java prints it: `1.50`, `1E+3`, `1E-8`. */
  toString(): string {
    const { digits, scale, sign } = this;
    const exponent = digits.length - 1 - scale;
    if (scale === 0) return sign + digits;
    if (scale > 0 && exponent >= -6) {
      const padded = digits.padStart(scale + 1, '0');
      return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
    }
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
    return `${sign}${digits.charAt(0)}${fraction}E${exponent < 0 ? '' : '+'}${exponent}`;
  }

  /** As Ruby prints it: `0.15e1`. */
  toRubyString(): string {
    if (this.unscaled === 0n) return '0.0';
    return `${this.sign}0.${this.digits.replace(/(?<!0)0+$/, '')}e${this.digits.length - this.scale}`;
  }

  private get sign(): string {
    return this.unscaled < 0n ? '-' : '';
  }

  private get digits(): string {
    return String(this.unscaled).replace('-', '');
  }
}

function powerOfTen(exponent: number): bigint {
  if (exponent > MAX_DIGITS) throw new LimitError('a number has more than 100,000 digits, which is the limit');
  return 10n ** BigInt(exponent);
}
