import type { PatternLibrary } from '../library';
import { adviceFor } from './advice';
import { groupsOf } from './cells';
import { chunksOf, type Row } from './chunks';
import { findFormat } from './formats';
import { choice, FREE_TEXT, type Part, text } from './parts';
import { ShapeDescriber } from './shapes';
import { Vocabulary } from './vocabulary';
import { writeParts } from './write';

export interface Suggestion {
  pattern: string;
  /** Such as that the json or kv filter suits better. */
  advice?: string;
}

/** A pattern is drawn from some of the lines, and then again with those that it missed. */
const SAMPLE_SIZE = 300;
const ADDED_PER_ROUND = 60;
const MAX_ROUNDS = 6;
/** Needs no library, so it matches whatever the patterns are. */
const ANY_LINE = `(?<${FREE_TEXT.name}>.*)`;

/** An anchored pattern that matches every line that is not blank, and that can stand in a config's string as it is. */
export function suggestPattern(lines: readonly string[], library: PatternLibrary, isEcs: boolean): Suggestion {
  const vocabulary = Vocabulary.of(library);
  const distinct = [...new Set(lines)].filter((line) => line.trim() !== '');
  const sample = spread(distinct, SAMPLE_SIZE);
  const advice = sample.length > 0 ? adviceFor(sample.map((line) => rowOf(line, 0))) : undefined;
  const suggest = (body: string): Suggestion => ({ pattern: `^${body}$`, ...(advice && { advice }) });

  let closest: string | undefined;
  for (let round = 0; round < MAX_ROUNDS && sample.length > 0; round++) {
    const body = writeParts(describeLines(sample, vocabulary), isEcs);
    const grok = vocabulary.compile(`\\A${body}\\z`);
    if (!grok) break;
    const missed = distinct.filter((line) => !grok.regex.test(line));
    if (missed.length === 0) return suggest(body);
    closest = body;
    const unseen = missed.filter((line) => !sample.includes(line));
    if (unseen.length === 0) break;
    sample.push(...spread(unseen, ADDED_PER_ROUND));
  }
  return suggest(closest === undefined ? ANY_LINE : `(?:${closest}|${ANY_LINE})`);
}

function describeLines(lines: readonly string[], vocabulary: Vocabulary): Part[] {
  const describer = new ShapeDescriber(vocabulary);
  const read = lines.map((line) => ({ line, format: findFormat(line, vocabulary) }));
  const parts = choice(
    groupsOf(read, ({ format }) => format?.part.source).map((group) => {
      const start = group[0]?.format?.part;
      const rest = describer.describe(group.map(({ line, format }) => rowOf(line, format?.length ?? 0)));
      return start ? [start, ...rest] : rest;
    }),
  );
  const hasTrailingBlanks = parts.at(-1) !== FREE_TEXT && lines.some((line) => endOfText(line) < line.length);
  return hasTrailingBlanks ? [...parts, text('\\s*')] : parts;
}

function rowOf(line: string, start: number): Row {
  return chunksOf({ line, start, text: line.slice(start, endOfText(line)) });
}

function endOfText(line: string): number {
  let end = line.length;
  while (/[ \t-\r]/.test(line.charAt(end - 1))) end--;
  return end;
}

/** At most so many items, from all over the list, the first among them. */
function spread<Item>(items: readonly Item[], count: number): Item[] {
  const step = Math.max(1, items.length / count);
  return items.filter((_, index) => Math.floor(index / step) !== Math.floor((index - 1) / step));
}
