import type { Match, Matcher } from './matcher';
import { OnigurumaMatcher } from './oniguruma-matcher';
import { parseRegex } from './parse';
import { requiredLiterals } from './required-literals';
import { afterInterrupt, isFastPathAllowed } from './time-limit';
import type { GroupNode, RegexFlags, RegexNode } from './tree';
import { V8Matcher } from './v8-matcher';

export interface Regex extends Matcher {
  readonly source: string;
  /** By group number, so the first is undefined. Names may repeat. */
  readonly groupNames: readonly (string | undefined)[];
}

/** Throws a RegexError if Logstash would refuse the source. The engines compile on the first match. */
export function compileRegex(source: string, flags?: RegexFlags): Regex {
  const { tree, groups, error } = parseRegex(source, flags);
  if (error) throw error;
  return new TieredRegex(source, tree, groups);
}

/** After this many searches, V8's slow compile pays. */
const HOT_SEARCHES = 1000;

/** The V8 side of one regex. Without a matcher, the regex stays on Oniguruma. */
interface FastPath {
  matcher: V8Matcher | undefined;
}

let running: FastPath | undefined;

afterInterrupt(closeRunningFastPath);

function closeRunningFastPath(): void {
  if (running) running.matcher = undefined;
  running = undefined;
}

/** Picks the engine for each search. */
class TieredRegex implements Regex {
  readonly groupNames: readonly (string | undefined)[];
  private readonly literals: readonly string[];
  private readonly oniguruma: OnigurumaMatcher;
  private fastPath: FastPath | undefined;
  private searches = 0;

  constructor(
    readonly source: string,
    private readonly tree: RegexNode,
    groups: GroupNode[],
  ) {
    this.groupNames = [undefined, ...groups.map((group) => group.name?.text)];
    this.literals = requiredLiterals(tree);
    this.oniguruma = new OnigurumaMatcher(tree);
  }

  test(text: string): boolean {
    return this.mayMatch(text) && this.run(test, text);
  }

  exec(text: string): Match | undefined {
    return this.mayMatch(text) ? this.run(exec, text) : undefined;
  }

  matchAll(text: string): Match[] {
    return this.mayMatch(text) ? this.run(matchAll, text) : [];
  }

  private mayMatch(text: string): boolean {
    for (const literal of this.literals) if (!text.includes(literal)) return false;
    return true;
  }

  private run<T>(search: (matcher: Matcher, text: string) => T, text: string): T {
    if (!isFastPathAllowed() || ++this.searches <= HOT_SEARCHES) return search(this.oniguruma, text);
    const fastPath = (this.fastPath ??= { matcher: V8Matcher.from(this.tree) });
    if (!fastPath.matcher?.accepts(text)) return search(this.oniguruma, text);
    running = fastPath;
    try {
      const result = search(fastPath.matcher, text);
      running = undefined;
      return result;
    } catch {
      // V8 compiles on first use, and throws when a regex is too large or its backtracking too deep.
      closeRunningFastPath();
      return search(this.oniguruma, text);
    }
  }
}

const test = (matcher: Matcher, text: string) => matcher.test(text);
const exec = (matcher: Matcher, text: string) => matcher.exec(text);
const matchAll = (matcher: Matcher, text: string) => matcher.matchAll(text);
