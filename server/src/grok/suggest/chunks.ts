/** Cuts a line into the stretches that lines are compared by: words, signs, timestamps, and whatever is enclosed. */
import { type Cell, partOfCell } from './cells';
import { timestampLength } from './timestamps';
import { HOLDS_LEVEL, HTTP_METHOD, IPV4, LEVEL } from './words';

export interface Chunk extends Cell {
  /** The whitespace before it. */
  readonly gap: string;
  /** What chunks that play the same part have in common: `word`, `number`, `[`, `user=`, a sign itself, and so on. */
  readonly kind: string;
}

export type Row = readonly Chunk[];

export const CLOSERS = new Map(Object.entries({ '"': '"', "'": "'", '[': ']', '(': ')', '<': '>' }));

/** Past either limit, the rest of a line is one chunk. */
const MAX_CHUNKS = 150;
const MAX_LENGTH = 4000;
const KINDS: readonly (readonly [string, RegExp])[] = [
  ['method', HTTP_METHOD],
  ['word', /^[\p{L}\p{M}_]+(?:['’][a-z]+)?$/u],
  ['number', /^[+-]?\d+(?:\.\d+)?(?:[a-zA-Zµ]{1,3}|%)?$/],
  ['mac', /^[\da-f]{2}(?:[:-][\da-f]{2}){5}$/i],
  ['address', new RegExp(String.raw`${IPV4}(?:[:#/]\d+|\])?$|^(?=.*::|(?:.*:){7})[\da-f:]{3,}$`, 'i')],
  ['url', /^[a-z][a-z\d+]*:\/\//],
  ['path', /^(?:\/|[A-Z]:\\|\\\\)/],
  ['email', /^[\w.+-]+@[\w-]+\.[\w.-]+$/],
  ['uuid', /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i],
  ['place', /^[\w/-]+\.[a-z]{1,4}:\d+\]?$/],
  ['dotted', /^[a-z_$][\w$-]*(?:\.[a-z_$][\w$-]*)+$/i],
];

export function chunksOf(cell: Cell): Row {
  const head = cell.text.slice(0, MAX_LENGTH);
  const chunks: Chunk[] = [];
  for (let at = 0; ;) {
    const gap = /^[ \t-\r]*/.exec(cell.text.slice(at))?.[0] ?? '';
    const start = at + gap.length;
    if (start >= cell.text.length) return chunks;
    const isJson = /^\[?\{\s*".*[}\]]$/s.test(cell.text.slice(start));
    const end = isJson ? start : endOfChunk(head, start, chunks);
    if (isJson || end >= MAX_LENGTH || chunks.length >= MAX_CHUNKS) {
      return [...chunks, { ...partOfCell(cell, start), gap, kind: isJson ? 'json' : 'rest' }];
    }
    const part = partOfCell(cell, start, end);
    chunks.push({ ...part, gap, kind: kindOf(part) });
    at = end;
  }
}

/** The offset after the quote or bracket that closes the one at `start`. */
export function endOfEnclosed(text: string, start: number): number | undefined {
  const opener = text.charAt(start);
  const closer = CLOSERS.get(opener);
  if (!closer) return undefined;
  for (let at = start + 1, depth = 1; at < text.length; at++) {
    if (text[at] === '\\' && opener === closer) at++;
    else if (opener === '"' && text.startsWith('""', at) && at > start + 1) at++;
    else if (text[at] === closer && --depth === 0)
      return opener === "'" && /\w/.test(text.charAt(at + 1)) ? undefined : at + 1;
    else if (text[at] === opener) depth++;
  }
  return undefined;
}

/** The key of `key=value`. */
export function keyOf(text: string): string | undefined {
  return /^([\p{L}_][\p{L}\d_.-]{0,40})=(?!=)/u.exec(text)?.[1];
}

function endOfChunk(text: string, start: number, before: Row): number {
  const known = timestampLength(text, start);
  if (known > 0) return start + known;
  const enclosed = endOfEnclosed(text, start);
  if (enclosed) return enclosed;
  const isGlued = start > 0 && /[^ \t-\r]/.test(text.charAt(start - 1));
  if (isGlued && /[,;:|.]/.test(text.charAt(start))) return start + 1;
  // Python writes `INFO:name:message`.
  const name = /^[\w.]+(?=:)/.exec(text.slice(start))?.[0];
  if (name && (LEVEL.test(name) || (isGlued && before.at(-2)?.kind === 'level'))) return start + name.length;
  // Monolog writes `channel.INFO:`.
  const [, channel, level = ''] = /^(\w+)\.([A-Z]+):/.exec(text.slice(start)) ?? [];
  if (channel && LEVEL.test(level)) return start + channel.length;

  let end = start;
  while (end < text.length && /[^ \t-\r]/.test(text.charAt(end))) {
    const isValue = text[end - 1] === '=';
    const valueEnd = isValue && timestampLength(text, end) > 0 ? end + timestampLength(text, end) : undefined;
    end = valueEnd ?? (isValue || /[[("]/.test(text.charAt(end)) ? endOfEnclosed(text, end) : undefined) ?? end + 1;
  }
  return /[^,;:.][,;:.]$/.test(text.slice(start, end)) ? end - 1 : end;
}

function kindOf(cell: Cell): string {
  const { text, line, start } = cell;
  if (timestampLength(text, 0) === text.length) return 'time';
  if (endOfEnclosed(text, 0) === text.length) return text.charAt(0);
  if (!/[\p{L}\p{N}/]/u.test(text)) return text;
  const key = keyOf(text);
  if (key) return `${key}=`;
  const isLevel = LEVEL.test(text) && HOLDS_LEVEL.test(line.slice(Math.max(0, start - 16), start + text.length));
  if (isLevel) return 'level';
  return KINDS.find(([, shape]) => shape.test(text))?.[0] ?? 'other';
}
