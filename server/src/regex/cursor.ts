import { RegexError } from './error';
import type { RegexSpan } from './tree';

/** The flags in force at a place in the source. */
export interface Mode {
  ignoreCase: boolean;
  dotAll: boolean;
  extended: boolean;
  /** `(?d)`, `(?a)` or `(?u)`. */
  characters: 'default' | 'ascii' | 'unicode';
}

const MAX_NESTING = 200;

export function checkNesting(depth: number, span: RegexSpan): void {
  if (depth > MAX_NESTING) throw new RegexError(`nesting is over the limit of ${MAX_NESTING} levels`, span);
}

export function isSurrogate(codePoint: number): boolean {
  return codePoint >= 0xd800 && codePoint <= 0xdfff;
}

/** A place in a regex's source. */
export class Cursor {
  offset = 0;
  private depth = 0;

  constructor(readonly source: string) {}

  /** The next UTF-16 unit, or the empty string at the end. */
  peek(): string {
    return this.source.charAt(this.offset);
  }

  sees(text: string): boolean {
    // Nearly every call fails on the first unit, which is far cheaper to compare.
    return this.source.charCodeAt(this.offset) === text.charCodeAt(0) && this.source.startsWith(text, this.offset);
  }

  take(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.offset += text.length;
    return seen;
  }

  /** Takes what a sticky regex matches here. */
  takeMatch(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.source);
    if (match) this.offset = pattern.lastIndex;
    return match ?? undefined;
  }

  /** A lone surrogate reads as U+FFFD, as it does in the text searched. */
  takeCodePoint(): number {
    const codePoint = this.source.codePointAt(this.offset) ?? 0;
    this.offset += codePoint > 0xffff ? 2 : 1;
    return isSurrogate(codePoint) ? 0xfffd : codePoint;
  }

  /** Reads the inside of the bracket at `start`. The limit keeps every walk of the tree within the stack. */
  nested<T>(start: number, read: () => T): T {
    checkNesting(++this.depth, { start, end: start + 1 });
    const inside = read();
    this.depth--;
    return inside;
  }

  error(message: string, start: number, end = this.offset): RegexError {
    return new RegexError(message, { start, end: Math.min(end, this.source.length) });
  }
}
