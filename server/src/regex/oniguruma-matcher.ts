import { RegexError } from './error';
import type { Match, Matcher } from './matcher';
import { currentOniguruma, DEFAULT_RETRY_LIMIT, type Oniguruma } from './oniguruma';
import { isTimeLimited, TimeLimitError, withTimeLimit } from './time-limit';
import { toOniguruma } from './to-oniguruma';
import type { RegexNode } from './tree';

const HIGHEST_RETRY_LIMIT = 2 ** 32 - 1;
/** More than any machine manages. */
const MAX_RETRIES_PER_MILLI = 500_000;
/** What a search gets that may have reached the retry limit outside any time limit. */
const FALLBACK_LIMIT_MILLIS = 1000;

/** Matches with Oniguruma, which decides what a regex means. */
export class OnigurumaMatcher implements Matcher {
  private instanceId = 0;
  private scanner = 0;

  constructor(private readonly tree: RegexNode) {}

  test(text: string): boolean {
    return this.search(this.prepare(text), 0) !== 0;
  }

  exec(text: string): Match | undefined {
    const oniguruma = this.prepare(text);
    const result = this.search(oniguruma, 0);
    return result === 0 ? undefined : new MatchReader(oniguruma, text).read(result);
  }

  matchAll(text: string): Match[] {
    const oniguruma = this.prepare(text);
    const reader = new MatchReader(oniguruma, text);
    const matches: Match[] = [];
    for (let from = 0; from <= oniguruma.textSize;) {
      const result = this.search(oniguruma, from);
      if (result === 0) break;
      const match = reader.read(result);
      matches.push(match);
      const end = oniguruma.words[result + 2] ?? 0;
      from = match.end > match.start && end > from ? end : reader.afterCharacter(end);
    }
    return matches;
  }

  private prepare(text: string): Oniguruma {
    const oniguruma = currentOniguruma();
    if (this.instanceId !== oniguruma.id) {
      this.scanner = oniguruma.compile(toOniguruma(this.tree));
      if (this.scanner === 0) throw new RegexError(oniguruma.lastError(), this.tree);
      this.instanceId = oniguruma.id;
    }
    oniguruma.setText(text);
    return oniguruma;
  }

  /** At its retry limit Oniguruma reports a miss where Joni goes on, so a miss that slow is never believed. */
  private search(oniguruma: Oniguruma, from: number): number {
    const retryLimit = isTimeLimited() ? HIGHEST_RETRY_LIMIT : DEFAULT_RETRY_LIMIT;
    const started = performance.now();
    const result = oniguruma.search(this.scanner, from, retryLimit);
    if (result !== 0 || performance.now() - started < retryLimit / MAX_RETRIES_PER_MILLI) return result;
    if (isTimeLimited()) throw new TimeLimitError('the regex backtracked too much to finish');
    return withTimeLimit(FALLBACK_LIMIT_MILLIS, () => this.search(oniguruma, from));
  }
}

/** Turns results in UTF-8 offsets into matches. It walks from one offset to the next, so it needs no table. */
class MatchReader {
  private byteOffset = 0;
  private unitOffset = 0;

  constructor(
    private readonly oniguruma: Oniguruma,
    private readonly text: string,
  ) {}

  read(result: number): Match {
    const { words, textSize } = this.oniguruma;
    const isAscii = textSize === this.text.length;
    const offsets = new Array<number>(2 * (words[result] ?? 0));
    for (let index = 0; index < offsets.length; index++) {
      const offset = words[result + 1 + index] ?? -1;
      offsets[index] = isAscii || offset < 0 ? offset : this.toUnits(offset);
    }
    return new OffsetMatch(this.text, offsets);
  }

  afterCharacter(byteOffset: number): number {
    const { bytes, textAddress } = this.oniguruma;
    let next = byteOffset + 1;
    while (next < this.oniguruma.textSize && unitsOf(bytes[textAddress + next]) === 0) next++;
    return next;
  }

  private toUnits(target: number): number {
    const { bytes, textAddress } = this.oniguruma;
    let { byteOffset, unitOffset } = this;
    while (byteOffset < target) unitOffset += unitsOf(bytes[textAddress + byteOffset++]);
    while (byteOffset > target) unitOffset -= unitsOf(bytes[textAddress + --byteOffset]);
    this.byteOffset = byteOffset;
    return (this.unitOffset = unitOffset);
  }
}

/** The UTF-16 units of the character that a UTF-8 byte starts; none if it starts no character. */
function unitsOf(byte = 0): number {
  return (byte & 0xc0) === 0x80 ? 0 : byte >= 0xf0 ? 2 : 1;
}

class OffsetMatch implements Match {
  readonly start: number;
  readonly end: number;

  constructor(
    private readonly text: string,
    private readonly offsets: readonly number[],
  ) {
    this.start = offsets[0] ?? 0;
    this.end = offsets[1] ?? 0;
  }

  group(index: number): string | undefined {
    const start = this.offsets[2 * index] ?? -1;
    return start < 0 ? undefined : this.text.slice(start, this.offsets[2 * index + 1]);
  }

  span(index: number): [number, number] | undefined {
    const start = this.offsets[2 * index] ?? -1;
    return start < 0 ? undefined : [start, this.offsets[2 * index + 1] ?? start];
  }
}
