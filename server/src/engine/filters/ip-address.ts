/** IP addresses and ranges, read and printed as Ruby's IPAddr does. */

/** A single address has a prefix as long as itself. The bits beyond the prefix are zero. */
export interface IpRange {
  readonly width: 32 | 128;
  readonly first: bigint;
  readonly prefix: number;
}

/** An address, then optionally `/prefix` or `/mask`. */
export function parseIpRange(text: string): IpRange | undefined {
  const [written = '', mask] = text.split('/', 2);
  const address = parseIpAddress(written);
  if (!address || mask === undefined || (mask === '' && /^[^/]*\/+$/.test(text))) return address;
  return withPrefix(address, /^\d+$/.test(mask) ? Number(mask) : prefixOfMask(mask, address.width));
}

/** IPv6 may stand in brackets. */
export function parseIpAddress(text: string): IpRange | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const v4 = parseV4(text);
  if (v4 !== undefined) return { width: 32, first: BigInt(v4), prefix: 32 };
  const v6 = parseV6(text.replace(/^\[(.*)\]$/, '$1'));
  return v6 === undefined ? undefined : { width: 128, first: v6, prefix: 128 };
}

/** Nothing if the prefix does not fit the address. */
export function withPrefix({ width, first }: IpRange, prefix: number): IpRange | undefined {
  if (!(prefix >= 0 && prefix <= width)) return undefined;
  const hostBits = BigInt(width - prefix);
  return { width, first: (first >> hostBits) << hostBits, prefix };
}

export function contains(outer: IpRange, inner: IpRange): boolean {
  if (outer.width !== inner.width || outer.prefix > inner.prefix) return false;
  return (outer.first ^ inner.first) >> BigInt(outer.width - outer.prefix) === 0n;
}

/** IPv6 with all eight groups, as Java prints it. */
export function fullIpText({ width, first }: IpRange): string {
  if (width === 32) return dotted(first);
  return Array.from({ length: 8 }, (_item, group) => ((first >> BigInt(112 - 16 * group)) & 0xffffn).toString(16)).join(
    ':',
  );
}

/** IPv6 with `::` for its longest run of zeros, and with an embedded IPv4 address in dots. */
export function shortIpText(range: IpRange): string {
  const full = fullIpText(range);
  if (range.width === 32) return full;
  if (range.first >> 32n === 0xffffn) return `::ffff:${dotted(range.first)}`;
  if (range.first >> 32n === 0n && range.first > 0xffffn) return `::${dotted(range.first)}`;
  const [longest] = Array.from(full.matchAll(/(?:^|:)0(?::0)+(?::|$)/g)).sort((a, b) => zerosIn(b[0]) - zerosIn(a[0]));
  return longest ? `${full.slice(0, longest.index)}::${full.slice(longest.index + longest[0].length)}` : full;
}

const MAX_LENGTH = '[ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255]'.length;

function parseV4(text: string): number | undefined {
  if (!/^(?:(?:0|[1-9]\d{0,2})\.){3}(?:0|[1-9]\d{0,2})$/.test(text)) return undefined;
  const bytes = text.split('.').map(Number);
  return bytes.every((byte) => byte <= 255) ? bytes.reduce((sum, byte) => sum * 256 + byte) : undefined;
}

function parseV6(text: string): bigint | undefined {
  const tailStart = text.lastIndexOf(':') + 1;
  const v4 = parseV4(text.slice(tailStart));
  const hex = v4 === undefined ? text : `${text.slice(0, tailStart)}0:0`;
  const [left = [], right, extra] = hex.split('::').map((half) => (half === '' ? [] : half.split(':')));
  const missing = 8 - left.length - (right?.length ?? 0);
  if (extra || (right ? missing < 1 : missing !== 0)) return undefined;
  const groups = [...left, ...Array<string>(missing).fill('0'), ...(right ?? [])];
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return undefined;
  return BigInt(`0x${groups.map((group) => group.padStart(4, '0')).join('')}`) + BigInt(v4 ?? 0);
}

/** NaN unless the mask is ones and then zeros. */
function prefixOfMask(text: string, width: number): number {
  const mask = parseIpAddress(text);
  if (mask?.width !== width) return NaN;
  return /^(1*)0*$/.exec(mask.first.toString(2).padStart(width, '0'))?.[1]?.length ?? NaN;
}

function dotted(bits: bigint): string {
  return [24n, 16n, 8n, 0n].map((shift) => (bits >> shift) & 0xffn).join('.');
}

function zerosIn(run: string): number {
  return run.replaceAll(':', '').length;
}
