import type { Source, Span } from './source';
import type { Name } from './tree';

export interface PatternEntry extends Span {
  readonly name: Name;
  /** All the rest of the line: trailing blanks and a trailing `# note` are part of the regex. */
  readonly body: Span;
  /** The comment lines just above, without their `#`. */
  readonly comments: readonly string[];
}

export function parsePatternFile({ text }: Source): PatternEntry[] {
  const entries: PatternEntry[] = [];
  let comments: string[] = [];
  for (let lineStart = 0, lineEnd: number; lineStart < text.length; lineStart = lineEnd) {
    lineEnd = text.indexOf('\n', lineStart) + 1 || text.length;
    const line = text.slice(lineStart, lineEnd);
    const [, indent = '', name = '', blanks = ''] = /^([ \t-\r]*)([^ \t-\r]*)([ \t-\r]*)/.exec(line) ?? [];
    if (name.startsWith('#')) {
      comments.push(line.trim().replace(/^#+ ?/, ''));
      continue;
    }
    // A name with nothing after it, not even a line end, defines nothing.
    if (name !== '' && blanks !== '') {
      const start = lineStart + indent.length;
      const end = lineStart + line.replace(/\r?\n$|\r$/, '').length;
      const body = { start: Math.min(start + name.length + blanks.length, end), end };
      entries.push({ start, end, name: { start, end: start + name.length, text: name }, body, comments });
    }
    comments = [];
  }
  return entries;
}
