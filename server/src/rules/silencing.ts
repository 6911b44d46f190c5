/** `# lsw-ignore CODE` silences a rule on its own line, or on the next where it stands alone. */
import { lineAround, positionAt, type Source, type Span, textOf } from '../syntax/source';
import { memo } from '../project/memo';
import type { Diagnostic, DiagnosticFix } from './diagnostic';
import { indentAt, lineEndOf } from './edits';

const MARK = 'lsw-ignore';
const COMMENT = new RegExp(String.raw`#\s*${MARK}(-file)?:?((?:[ \t,]+[a-z][a-z-]*)*)`);

/** The codes that comments silence. */
export class Silences {
  private readonly byLine = new Map<number, string[]>();
  private readonly inFile: string[] = [];

  /** `spanOfLine` widens a finding's line to where a comment can stand, which is not inside a string. */
  constructor(
    private readonly source: Source,
    comments: readonly Span[],
  ) {
    if (!source.text.includes(MARK)) return;
    for (const comment of comments) {
      const [, isForFile, list] = COMMENT.exec(textOf(source, comment)) ?? [];
      if (list === undefined) continue;
      const codes = isForFile ? this.inFile : memo(this.byLine, lineSilencedBy(source, comment), () => []);
      codes.push(...list.split(/[\s,]+/));
    }
  }

  covers(code: string, offsets: readonly number[]): boolean {
    if (this.inFile.includes(code)) return true;
    return offsets.some((offset) => this.byLine.get(positionAt(this.source, offset).line)?.includes(code));
  }
}

/** Puts the comment on a line of its own above the offset, which is the only form that a pattern file allows. */
export function addSilencingComment({ code, location: { source } }: Diagnostic, offset: number): DiagnosticFix {
  const line = lineAround(source, offset);
  const start = line.start === 0 && source.text.startsWith('\uFEFF') ? 1 : line.start;
  const text = `${indentAt(source, offset)}# ${MARK} ${code}${lineEndOf(source)}`;
  return { title: `Ignore ${code} on this line`, edits: [{ start, end: start, text }], isSafe: false };
}

function lineSilencedBy(source: Source, comment: Span): number {
  const { line } = positionAt(source, comment.start);
  if (source.text.slice(lineAround(source, comment.start).start, comment.start).trim() !== '') return line;
  const furtherComments = /.*(?:(?:\r\n?|\n)[ \t]*#.*)*/y;
  furtherComments.lastIndex = comment.start;
  furtherComments.test(source.text);
  return positionAt(source, furtherComments.lastIndex).line + 1;
}
