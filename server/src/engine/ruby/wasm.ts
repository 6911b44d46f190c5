/** The Ruby interpreter as a WebAssembly module whose memory cannot grow past a limit. */

export const PAGE_BYTES = 65_536;
export const MEMORY_LIMIT_MEGABYTES = 512;

export function compileWithMemoryLimit(binary: Uint8Array): Promise<WebAssembly.Module> {
  return WebAssembly.compile(withMaximumPages(binary, (MEMORY_LIMIT_MEGABYTES * 2 ** 20) / PAGE_BYTES));
}

const HEADER_BYTES = 8;
const MEMORY_SECTION = 5;
const HAS_MAXIMUM = 1;

/** The module declares its own memory, without a maximum, so the only way to set one is to rewrite the declaration. */
function withMaximumPages(binary: Uint8Array, maximum: number): Uint8Array<ArrayBuffer> {
  for (let start = HEADER_BYTES; start < binary.length;) {
    const size = readUnsigned(binary, start + 1);
    const end = size.end + size.value;
    if (binary[start] === MEMORY_SECTION) {
      // The section holds a count of one, a flag, and the first size.
      const initial = readUnsigned(binary, size.end + 2).value;
      const body = [1, HAS_MAXIMUM, ...writeUnsigned(initial), ...writeUnsigned(maximum)];
      const section = Uint8Array.of(MEMORY_SECTION, body.length, ...body);
      return Buffer.concat([binary.subarray(0, start), section, binary.subarray(end)]);
    }
    start = end;
  }
  throw new Error('ruby.wasm declares no memory');
}

/** LEB128: seven bits a byte, lowest first, with the top bit set on all but the last. */
function readUnsigned(binary: Uint8Array, start: number): { value: number; end: number } {
  const byte = binary[start] ?? 0;
  if (byte < 128) return { value: byte, end: start + 1 };
  const { value, end } = readUnsigned(binary, start + 1);
  return { value: value * 128 + (byte - 128), end };
}

function writeUnsigned(value: number): number[] {
  return value < 128 ? [value] : [128 + (value % 128), ...writeUnsigned(Math.floor(value / 128))];
}
