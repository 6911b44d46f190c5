import { relative } from 'node:path';
import { describeLocation, lineAround, type Location, positionAt, type SourceError } from '../syntax/source';
import { printable } from './terminal';

/** How much of a long line is shown on each side of a place. */
const CONTEXT = 60;

/** `file:line:column: message`, and below it the line with the place marked. */
export function describeAt(location: Location, message: string, cwd: string): string {
  return `${shownLocation(location, cwd)}: ${printable(message)}\n${excerpt(location)}`;
}

export function describeError({ location, message, via }: SourceError, cwd: string): string {
  return (
    describeAt(location, `error: ${message}`, cwd) +
    (via ? `${shownLocation(via, cwd)}: note: it is read for this filter\n` : '')
  );
}

export function shownLocation(location: Location, cwd: string): string {
  return describeLocation(location, printable(shownPath(location.source.path, cwd)));
}

/** From the current folder, unless that is the longer way. */
export function shownPath(path: string, cwd: string): string {
  const way = relative(cwd, path) || '.';
  return way.length <= path.length ? way : path;
}

function excerpt({ source, start, end }: Location): string {
  const line = lineAround(source, start);
  const from = Math.max(line.start, start - CONTEXT);
  const markEnd = Math.max(start, Math.min(end, line.end, start + 2 * CONTEXT));
  const to = Math.min(line.end, markEnd + CONTEXT);
  const show = (a: number, b: number): string => printable(source.text.slice(a, b)).replaceAll('\t', '  ');
  const before = (from > line.start ? '…' : '') + show(from, start);
  const marked = show(start, markEnd);
  const number = String(positionAt(source, start).line);
  const text = `  ${number} | ${before}${marked}${show(markEnd, to)}${to < line.end ? '…' : ''}\n`;
  return `${text}  ${' '.repeat(number.length)} | ${' '.repeat(before.length)}${'^'.repeat(marked.length || 1)}\n`;
}
