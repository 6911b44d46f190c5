import { memo } from '../../memo';
import { SourceError, verbatim } from '../../syntax/source';
import { compileGrok, type Grok } from '../compile';
import type { PatternLibrary } from '../library';
import type { Cell } from './cells';

const vocabularies = new WeakMap<PatternLibrary, Vocabulary>();
const MAX_CACHED = 500;

/** Asks the library itself what its patterns match, since an installed Logstash or the user may define them otherwise. */
export class Vocabulary {
  private readonly compiled = new Map<string, Grok | undefined>();

  private constructor(private readonly library: PatternLibrary) {}

  static of(library: PatternLibrary): Vocabulary {
    return memo(vocabularies, library, () => new Vocabulary(library));
  }

  /** Nothing where the library lacks a name or has a broken definition. */
  compile(expression: string): Grok | undefined {
    if (this.compiled.size >= MAX_CACHED) this.compiled.clear();
    return memo(this.compiled, expression, () => this.tryCompile(expression));
  }

  /** Whether the grok text matches the whole of every cell, and sets no field of its own there. */
  fits(body: string, cells: readonly Cell[]): boolean {
    const grok = this.compile(`\\A(?:${body})\\z`);
    if (!grok) return false;
    const texts = [...new Set(cells.map(({ text }) => text))];
    return texts.every((text) => {
      const match = grok.regex.exec(text);
      return match !== undefined && grok.captures.every(({ group }) => !match.group(group));
    });
  }

  private tryCompile(text: string): Grok | undefined {
    try {
      return compileGrok(verbatim({ path: '', text }), this.library);
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }
}
