import type { Fix, Source, Span } from './source';
import type { Brackets, SyntaxProblem } from './tree';

export const MAX_NESTING = 200;
const MAX_ERRORS = 50;

export const NAME = /[\w-]+/y;
export const BAREWORD = /[A-Za-z_]\w+/y;
export const NUMBER = /-?\d+(?:\.\d*)?/y;

/** Thrown past every level of the parser, since nothing useful lies beyond the limit. */
export class NestingTooDeep extends Error {
  constructor(readonly offset: number) {
    super(`this is nested more than ${MAX_NESTING} levels deep, which is the limit`);
  }
}

export interface ScanOptions {
  /** Logstash 7 is stricter about hash entries and a final comment. */
  readonly isLogstash7: boolean;
  /** Strings known to run on by mistake: where each starts, and where it was meant to end. */
  readonly stringEnds: ReadonlyMap<number, number>;
}

/** A place in a pipeline's text, with the errors and comments met so far. The language has no tokens. */
export class Scanner {
  position = 0;
  readonly text: string;
  readonly errors: SyntaxProblem[] = [];
  readonly comments: Span[] = [];
  /** The strings read before the first error. The cause is often one of the last. */
  readonly soundStrings: Span[] = [];

  private depth = 0;
  /** Opening brackets whose closer is indented too little, so that it was probably meant for an outer one. */
  private readonly suspectBrackets: number[] = [];
  private unclosedUntil = -1;

  constructor(
    readonly source: Source,
    readonly options: ScanOptions,
  ) {
    this.text = source.text;
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Empty at the end of the text. */
  get next(): string {
    return this.text.charAt(this.position);
  }

  sees(literal: string, at = this.position): boolean {
    return this.text.startsWith(literal, at);
  }

  take(literal: string): boolean {
    const found = this.sees(literal);
    if (found) this.position += literal.length;
    return found;
  }

  /** Where a sticky pattern's match ends; `at` itself if there is none. */
  endOf(pattern: RegExp, at = this.position): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : at;
  }

  match(pattern: RegExp): (Span & { text: string }) | undefined {
    const start = this.position;
    const end = this.endOf(pattern);
    if (end === start) return undefined;
    this.position = end;
    return { start, end, text: this.text.slice(start, end) };
  }

  /** Where quoted text that starts at `at` ends, or -1. A backslash only ever protects the quote itself. */
  endOfQuoted(at: number): number {
    const quote = this.text.charAt(at);
    let close = at;
    do close = this.text.indexOf(quote, close + 1);
    while (close > 0 && this.text[close - 1] === '\\');
    return close < 0 ? -1 : close + 1;
  }

  endOfLine(at = this.position): number {
    return this.endOf(/[^\r\n]*/y, at);
  }

  /** Looks past blanks and comments without moving. */
  endOfGap(at = this.position): number {
    for (;;) {
      while (isBlank(this.text.charCodeAt(at))) at++;
      if (this.text[at] !== '#') return at;
      at = this.endOfLine(at);
    }
  }

  skipGap(): void {
    for (;;) {
      while (isBlank(this.text.charCodeAt(this.position))) this.position++;
      if (this.next !== '#') return;
      this.skipComment();
    }
  }

  /** Skips the gap, and tells whether anything follows it but the end of the text or one of the closers. */
  continuesBefore(closers: string): boolean {
    this.skipGap();
    return !this.atEnd && !closers.includes(this.next);
  }

  /** Skips the gap only if the literal follows it, so that a node's span never ends in a gap. */
  skipGapBefore(literal: string): boolean {
    const found = this.sees(literal, this.endOfGap());
    if (found) this.skipGap();
    return found;
  }

  /** Keeps one error a line: those after it are nearly always its echo. */
  report(span: Span, message: string, fix?: Fix): void {
    const last = this.errors.at(-1);
    const isEcho = last && last.start <= span.start && span.start <= this.endOfLine(last.start);
    if (isEcho || this.errors.length >= MAX_ERRORS) return;
    this.errors.push({ start: span.start, end: span.end, message, ...(fix && { fix }) });
  }

  /** Whether `read` would report nothing from here. Leaves no trace. */
  wouldAccept(read: (scanner: Scanner) => boolean): boolean {
    const trial = new Scanner(this.source, this.options);
    trial.position = this.position;
    return read(trial) && trial.errors.length === 0;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) throw new NestingTooDeep(this.position);
    const result = read();
    this.depth--;
    return result;
  }

  /** Takes the closer of the bracket at `open`, or reports the bracket that most likely lacks one. */
  close(open: number, closer: '}' | ']'): Brackets {
    const closed = this.take(closer);
    if (!closed) this.reportUnclosed(open, closer);
    else if (this.isOutdented(this.position - 1, open)) this.suspectBrackets.push(open);
    return { start: open, end: this.position, closed };
  }

  /** Whether `offset` starts a line that is indented less than the line of `anchor`, or as much with `orLevel`. */
  isOutdented(offset: number, anchor: number, orLevel = false): boolean {
    let lineStart = offset;
    while (this.text[lineStart - 1] === ' ' || this.text[lineStart - 1] === '\t') lineStart--;
    if (this.text[lineStart - 1] !== '\n' || lineStart <= anchor) return false;
    const anchorLine = this.text.lastIndexOf('\n', anchor) + 1;
    const anchorIndent = this.endOf(/[ \t]*/y, anchorLine) - anchorLine;
    return offset - lineStart < anchorIndent + (orLevel ? 1 : 0);
  }

  private reportUnclosed(open: number, closer: string): void {
    // The brackets around an unclosed one end at the same place, and are not to blame.
    if (this.unclosedUntil === this.position) return;
    this.unclosedUntil = this.position;
    const start = this.suspectBrackets.find((suspect) => suspect > open && this.text[suspect] === '{') ?? open;
    const [opener, missing] = start === open ? [this.text.charAt(open), closer] : ['{', '}'];
    this.report({ start, end: start + 1 }, `this ${opener} is never closed: a ${missing} is missing`);
  }

  private skipComment(): void {
    const start = this.position;
    const end = this.endOfLine();
    this.position = end;
    this.comments.push({ start, end });
    if (this.next === '\r' && !this.sees('\r\n')) {
      this.report({ start, end }, 'a comment cannot end in a lone carriage return: save the file with LF or CRLF');
    } else if (this.atEnd && this.options.isLogstash7) {
      this.report({ start, end }, 'Logstash 7 needs a line end after the last comment', {
        title: 'Add a line end',
        edits: [{ start: end, end, text: this.text.includes('\r\n') ? '\r\n' : '\n' }],
      });
    }
  }
}

export function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

export function isQuote(character: string | undefined): boolean {
  return character === '"' || character === "'";
}
