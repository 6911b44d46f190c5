/** Finds the columns at the start of rows that line up, such as a timestamp, a level and a logger. */
import { columnsOf, common } from './cells';
import type { Chunk, Row } from './chunks';
import { HOLDS_LEVEL } from './words';

/** Kinds that say nothing of the part that a chunk plays. */
const PLAIN_KINDS = new Set(['word', 'other']);
/** Kinds that may share a column, as a host's name and an address do. */
const VALUE_KINDS = new Set([
  ...PLAIN_KINDS,
  '-',
  'number',
  'address',
  'dotted',
  'email',
  'path',
  'url',
  'uuid',
  'level',
  'method',
]);
const MAX_PLAIN_RUN = 3;

/** The header ends with the last column that has a telling kind, before a sentence starts. */
export function headerLength(rows: readonly Row[]): number {
  let length = 0;
  let isAfterLevel = rows.every(followsLevel);
  for (const [index, chunks] of columnsOf(rows).entries()) {
    if (chunks.length < rows.length || !linesUp(chunks)) break;
    const kind = tellingKind(chunks);
    const plainRun = index - length;
    // After a level comes the message, unless a sign marks its first word as a logger's name.
    if (isAfterLevel && plainRun > 0 && (plainRun > 1 || !/^[-:|[]$/.test(kind ?? ''))) break;
    if (plainRun > MAX_PLAIN_RUN) break;
    if (kind === undefined) continue;
    length = index + 1;
    isAfterLevel ||= chunks.every(({ text }) => text.length < 30 && HOLDS_LEVEL.test(text)) || kind === 'level';
  }
  return length;
}

/** Whether the chunks can be one column. */
export function linesUp(chunks: readonly Chunk[]): boolean {
  return tellingKind(chunks) !== undefined || chunks.every(({ kind }) => VALUE_KINDS.has(kind));
}

export function isPlain({ kind }: Chunk): boolean {
  return PLAIN_KINDS.has(kind);
}

export function followsLevel([first]: Row): boolean {
  return first !== undefined && HOLDS_LEVEL.test(first.line.slice(0, first.start));
}

function tellingKind(chunks: readonly Chunk[]): string | undefined {
  const present = chunks.filter(({ kind }) => kind !== '-');
  const kind = present.length === 0 ? '-' : common(present, (chunk) => chunk.kind);
  if (kind !== undefined) return PLAIN_KINDS.has(kind) ? undefined : kind;
  // A level that we do not know, among those that we do.
  const levels = present.filter((chunk) => chunk.kind === 'level');
  const areCapitals = present.every(({ text }) => /^[A-Z]+$/.test(text));
  return areCapitals && levels.length >= present.length / 2 ? 'level' : undefined;
}
