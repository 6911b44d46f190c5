import { lineAround, positionAt, type Source, type Span, textOf } from '../syntax/source';
import type { Brackets, Config, SyntaxNode } from '../syntax/tree';
import { walk } from '../syntax/walk';
import type { EditedFile } from './edited-file';

/** Lines count from 1. The first stays in view. */
export interface Fold {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly kind?: 'comment' | 'region';
}

export function folds({ source, config }: EditedFile): Fold[] {
  const comments = ownLineComments(source, config);
  return [...(config ? bracketFolds(config) : []), ...commentFolds(source, comments), ...regionFolds(source, comments)]
    .filter(({ firstLine, lastLine }) => lastLine > firstLine)
    .sort((a, b) => a.firstLine - b.firstLine || b.lastLine - a.lastLine)
    .filter((fold, index, all) => fold.firstLine !== all[index - 1]?.firstLine);
}

const REGION_MARK = /^#\s*(end)?region\b/;

function bracketFolds({ source, sections, form }: Config): Fold[] {
  const found: Fold[] = [];
  for (const section of sections) {
    walk(section, (node) => {
      const brackets = bracketsOf(node);
      if (!brackets || (node === section && form === 'bare')) return;
      // The closer stays in view, since an `else` may follow it.
      const lastLine = lineOf(source, brackets.end - 1) - (brackets.closed ? 1 : 0);
      found.push({ firstLine: lineOf(source, brackets.start), lastLine });
    });
  }
  return found;
}

function bracketsOf(node: SyntaxNode): Brackets | undefined {
  if (node.kind === 'section' || node.kind === 'branch') return node.body;
  if (node.kind === 'plugin') return node.braces;
  return 'closed' in node ? node : undefined;
}

function ownLineComments(source: Source, config: Config | undefined): Span[] {
  const comments =
    config?.comments ??
    Array.from(source.text.matchAll(/#.*/g), (match) => ({ start: match.index, end: match.index + match[0].length }));
  return comments.filter(({ start }) => source.text.slice(lineAround(source, start).start, start).trim() === '');
}

function commentFolds(source: Source, comments: readonly Span[]): Fold[] {
  const runs: { firstLine: number; lastLine: number; kind: 'comment' }[] = [];
  for (const { start } of comments.filter((comment) => !REGION_MARK.test(textOf(source, comment)))) {
    const line = lineOf(source, start);
    const run = runs.at(-1);
    if (run?.lastLine === line - 1) run.lastLine = line;
    else runs.push({ firstLine: line, lastLine: line, kind: 'comment' });
  }
  return runs;
}

function regionFolds(source: Source, comments: readonly Span[]): Fold[] {
  const open: number[] = [];
  return comments.flatMap((comment) => {
    const [mark, isEnd] = REGION_MARK.exec(textOf(source, comment)) ?? [];
    const line = lineOf(source, comment.start);
    if (mark && !isEnd) open.push(line);
    const firstLine = isEnd ? open.pop() : undefined;
    return firstLine === undefined ? [] : { firstLine, lastLine: line, kind: 'region' };
  });
}

function lineOf(source: Source, offset: number): number {
  return positionAt(source, offset).line;
}
