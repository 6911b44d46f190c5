import type { RegexSpan } from './tree';

/** Why a regex is refused. The offsets are those of the offending piece of its source. */
export class RegexError extends Error {
  override name = 'RegexError';
  readonly start: number;
  readonly end: number;

  constructor(message: string, { start, end }: RegexSpan) {
    super(message);
    this.start = start;
    this.end = end;
  }
}
