import type { Match, Matcher } from './matcher';
import { toJavaScript, type JavaScriptRegex } from './to-javascript';
import type { RegexNode } from './tree';
import { isEligible, lineTestFor } from './v8-eligibility';

/** Matches with V8, which is several times faster than Oniguruma. It may be given only texts that it accepts. */
export class V8Matcher implements Matcher {
  /** Undefined when the engines could disagree on the regex. */
  static from(tree: RegexNode): V8Matcher | undefined {
    if (tree.end > MAX_SOURCE_LENGTH || !isEligible(tree)) return undefined;
    return new V8Matcher(toJavaScript(tree), lineTestFor(tree));
  }

  readonly slots: readonly number[];
  private readonly regex: RegExp;
  private regexWithSpans: RegExp | undefined;

  private constructor(
    { source, slots }: JavaScriptRegex,
    readonly accepts: (text: string) => boolean,
  ) {
    this.slots = slots;
    this.regex = new RegExp(source, 'g');
  }

  test(text: string): boolean {
    this.regex.lastIndex = 0;
    return this.regex.test(text);
  }

  exec(text: string): Match | undefined {
    return this.search(text, 0);
  }

  matchAll(text: string): Match[] {
    const matches: Match[] = [];
    for (let match = this.search(text, 0); match; match = this.search(text, Math.max(match.end, match.start + 1))) {
      matches.push(match);
    }
    return matches;
  }

  /** Recording spans slows every match down, so a match that is asked for them is run again. */
  spansAt(text: string, start: number): RegExpIndicesArray | undefined {
    this.regexWithSpans ??= new RegExp(this.regex.source, 'dy');
    this.regexWithSpans.lastIndex = start;
    return this.regexWithSpans.exec(text)?.indices;
  }

  private search(text: string, from: number): Match | undefined {
    this.regex.lastIndex = from;
    const result = this.regex.exec(text);
    return result ? new V8Match(this, result, result.index, this.regex.lastIndex) : undefined;
  }
}

/** A time limit cannot stop V8's compiler, so it gets nothing huge. */
const MAX_SOURCE_LENGTH = 20_000;

class V8Match implements Match {
  private spans: RegExpIndicesArray | undefined;

  constructor(
    private readonly matcher: V8Matcher,
    private readonly result: RegExpExecArray,
    readonly start: number,
    readonly end: number,
  ) {}

  group(index: number): string | undefined {
    const slot = this.matcher.slots[index];
    return slot === undefined ? undefined : this.result[slot];
  }

  span(index: number): [number, number] | undefined {
    const slot = this.matcher.slots[index];
    if (slot === undefined) return undefined;
    if (slot === 0) return [this.start, this.end];
    this.spans ??= this.matcher.spansAt(this.result.input, this.start);
    return this.spans?.[slot];
  }
}
