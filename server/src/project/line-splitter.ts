import { isUtf8 } from 'node:buffer';
import { decodeWindows1252, detectUtf16, toBuffer } from './encoding';

const MAX_LINE_BYTES = 16 * 1024 * 1024;

/** Stands for a line that passed the limit, so that later lines keep their numbers. */
export const LINE_TOO_LONG = Symbol('line too long');
export const LINE_TOO_LONG_MESSAGE = 'this line is longer than 16 MB, which is the limit';

export type SampleLine = string | typeof LINE_TOO_LONG;

const LF = 0x0a;
/** Enough to tell UTF-16 by. */
const DECIDING_BYTES = 4;

/** Cuts a stream of samples into lines, however the file was saved. Memory stays within one line and one chunk. */
export class LineSplitter {
  /** The number of the first line that was not UTF-8 and was read as Windows-1252 instead. */
  firstGuessedLine: number | undefined;

  private decoder: TextDecoder | undefined;
  private start: Buffer | undefined = Buffer.alloc(0);
  private held: Buffer[] = [];
  private heldBytes = 0;
  private lineCount = 0;

  /** Without an encoding, UTF-16 and UTF-8 are recognised, and any other line is taken for Windows-1252. */
  constructor(private readonly encoding?: string) {}

  static knowsEncoding(name: string): boolean {
    try {
      return new TextDecoder(name).encoding !== '';
    } catch {
      return false;
    }
  }

  /** The lines that this chunk completes. */
  push(chunk: Uint8Array): SampleLine[] {
    if (!this.start) return this.split(this.transcode(chunk));
    this.start = Buffer.concat([this.start, chunk]);
    // A short first line must not wait for the second. With its line end, UTF-16 would show a zero or a mark.
    const isWholeLine = this.start.at(-1) === LF && this.start.every((byte) => byte > 0 && byte < 0xfe);
    return this.start.length < DECIDING_BYTES && !isWholeLine ? [] : this.begin(this.start);
  }

  /** The last line, if it has no line end. */
  end(): SampleLine[] {
    const lines = this.start ? this.begin(this.start) : [];
    return this.heldBytes > 0 ? [...lines, this.takeHeld()] : lines;
  }

  private begin(start: Buffer): SampleLine[] {
    this.start = undefined;
    const isAnyUtf16 = this.encoding === undefined || /^utf-?16$/i.test(this.encoding);
    const name = (isAnyUtf16 ? detectUtf16(start) : undefined) ?? this.encoding;
    this.decoder = name === undefined ? undefined : new TextDecoder(name);
    const bytes = this.transcode(start);
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return this.split(hasMark ? bytes.subarray(3) : bytes);
  }

  private transcode(chunk: Uint8Array): Buffer {
    if (!this.decoder) return toBuffer(chunk);
    const isWindows = this.decoder.encoding === 'windows-1252';
    return Buffer.from(isWindows ? decodeWindows1252(chunk) : this.decoder.decode(chunk, { stream: true }));
  }

  private split(bytes: Buffer): SampleLine[] {
    const lines: SampleLine[] = [];
    const last = bytes.lastIndexOf(LF);
    let start = 0;
    if (last >= 0 && this.heldBytes > 0) {
      start = bytes.indexOf(LF) + 1;
      this.hold(bytes.subarray(0, start - 1));
      lines.push(this.takeHeld());
    }
    const isValid = isUtf8(bytes.subarray(start, last + 1));
    while (start <= last) {
      const end = bytes.indexOf(LF, start);
      lines.push(this.toLine(bytes, start, end, isValid));
      start = end + 1;
    }
    this.hold(bytes.subarray(start));
    return lines;
  }

  private hold(bytes: Buffer): void {
    this.heldBytes += bytes.length;
    // A copy, since the caller may fill its chunk again.
    if (this.heldBytes <= MAX_LINE_BYTES + 1) this.held.push(Buffer.from(bytes));
  }

  private takeHeld(): SampleLine {
    const line = this.toLine(Buffer.concat(this.held), 0, this.heldBytes, false);
    [this.held, this.heldBytes] = [[], 0];
    return line;
  }

  private toLine(bytes: Buffer, start: number, end: number, isKnownUtf8: boolean): SampleLine {
    this.lineCount++;
    if (end > start && bytes[end - 1] === 0x0d) end--;
    if (end - start > MAX_LINE_BYTES) return LINE_TOO_LONG;
    if (isKnownUtf8 || isUtf8(bytes.subarray(start, end))) return bytes.toString('utf8', start, end);
    this.firstGuessedLine ??= this.lineCount;
    return decodeWindows1252(bytes.subarray(start, end));
  }
}
