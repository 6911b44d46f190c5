/**
 * `# lsw-ignore CODE` silences a rule on its own line, or on the next where it stands alone.
 * `# lsw-ignore-file CODE` does so for the whole file.
 */
import { isLogstash7 } from '../catalog/dialect';
import { memo } from '../memo';
import { lineAround, lineEndOf, positionAt, type Source, type Span, textOf } from '../syntax/source';
import { nodesAt } from '../syntax/walk';
import type { Diagnostic, DiagnosticFix } from './diagnostic';
import type { CheckedFile } from './rule';
import { indentAt, inserting } from './support/edits';

const MARK = 'lsw-ignore';
const COMMENT = new RegExp(String.raw`#\s*${MARK}(-file)?:?((?:[ \t,]+[a-z][a-z-]*)+)`);

export class Silences {
  private readonly byLine = new Map<number, string[]>();
  private readonly inFile: string[] = [];

  constructor(private readonly file: CheckedFile) {
    const { source } = file;
    for (const comment of source.text.includes(MARK) ? commentsIn(file) : []) {
      const [, isForFile, list] = COMMENT.exec(textOf(source, comment)) ?? [];
      if (list === undefined) continue;
      const codes = isForFile ? this.inFile : memo(this.byLine, lineSilencedBy(source, comment), () => []);
      codes.push(...list.split(/[\s,]+/));
    }
  }

  covers({ code, location: { source, start } }: Diagnostic): boolean {
    const isSilencedAt = (offset: number) => this.byLine.get(positionAt(source, offset).line)?.includes(code) === true;
    if (this.inFile.includes(code)) return true;
    return this.byLine.size > 0 && (isSilencedAt(start) || isSilencedAt(this.placeForComment(start)));
  }

  /** The comment gets a line of its own, since in a pattern file one at the end would be part of the regex. */
  fixFor({ code, location: { source, start } }: Diagnostic): DiagnosticFix {
    const place = this.placeForComment(start);
    const text = `${indentAt(source, place)}# ${MARK} ${code}${lineEndOf(source)}`;
    const offset = place === 0 && source.text.startsWith('\uFEFF') ? 1 : place;
    return { title: `Ignore ${code} here`, edits: [inserting(offset, text)], isSafe: false };
  }

  /** The start of the offset's line, or of an earlier one where that lies inside something that takes no comment. */
  private placeForComment(offset: number): number {
    const { file } = this;
    const { start } = lineAround(file.source, offset);
    if (file.kind === 'patterns') return start;
    const closedKinds = ['string', 'regex', 'selector', ...(isLogstash7(file.settings.line) ? ['hash'] : [])];
    const around = nodesAt(file.config, start).find((node) => node.start < start && closedKinds.includes(node.kind));
    return around ? this.placeForComment(around.start) : start;
  }
}

function commentsIn(file: CheckedFile): readonly Span[] {
  if (file.kind === 'pipeline') return file.config.comments;
  return Array.from(file.source.text.matchAll(/^[ \t\uFEFF]*#.*/gm), ({ index, 0: line }) => ({
    start: index,
    end: index + line.length,
  }));
}

function lineSilencedBy(source: Source, comment: Span): number {
  const isAlone = source.text.slice(lineAround(source, comment.start).start, comment.start).trim() === '';
  if (!isAlone) return positionAt(source, comment.start).line;
  const withFurtherComments = /.*(?:\r?\n[ \t]*#.*)*/y;
  withFurtherComments.lastIndex = comment.start;
  withFurtherComments.test(source.text);
  return positionAt(source, withFurtherComments.lastIndex).line + 1;
}
