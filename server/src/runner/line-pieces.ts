import type { FilterTrace } from '../engine/trace';
import type { LinePiece } from '../protocol';
import { grokAttempts } from './row-verdict';

/** Which parts of a line were captured: a start, an end and a field for each. Later ones lie over earlier ones. */
export type CaptureSpans = (number | string)[];

/** A grok on another field counts too, where that field's text can be found in the line. */
export function captureSpansIn(line: string, steps: readonly FilterTrace[]): CaptureSpans {
  const spans: CaptureSpans = [];
  for (const { text, match, grok } of steps.flatMap(grokAttempts)) {
    const offset = match ? line.indexOf(text) : -1;
    if (!match || offset < 0) continue;
    if (grok.captures.length === 0) spans.push(offset + match.start, offset + match.end, '(matched)');
    for (const { group, field } of grok.captures.toSorted((a, b) => a.group - b.group)) {
      const [start = 0, end = 0] = match.span(group) ?? [];
      if (end > start) spans.push(offset + start, offset + end, field);
    }
  }
  return spans;
}

/** The line's first `limit` characters, cut wherever the innermost capture changes. */
export function toPieces(line: string, spans: CaptureSpans, limit: number): LinePiece[] {
  const length = Math.min(line.length, limit);
  const owners = new Int32Array(length).fill(-1);
  for (let index = 0; index < spans.length; index += 3)
    owners.fill(index, Number(spans[index]), Number(spans[index + 1]));

  const pieces: LinePiece[] = [];
  for (let start = 0, end = 1; start < length; end++) {
    const owner = owners[start] ?? -1;
    if (owners[end] === owner) continue;
    pieces.push({ text: line.slice(start, end), ...(owner >= 0 && { field: String(spans[owner + 2]) }) });
    start = end;
  }
  return line.length > limit ? [...pieces, { text: '…' }] : pieces;
}
