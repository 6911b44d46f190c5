import type { Row } from './chunks';
import { findTable } from './delimited';

/** The share of the lines from which advice is given. */
const MOST = 0.8;
const MIN_PAIRS = 3;

/** Says where another filter suits the lines better than grok. */
export function adviceFor(rows: readonly Row[]): string | undefined {
  const mostly = (test: (row: Row) => boolean): boolean => rows.filter(test).length >= MOST * rows.length;
  if (mostly((row) => row.length === 1 && endsInJson(row))) {
    return 'These lines are JSON. The json filter suits them better than grok: json { source => "message" }';
  }
  if (mostly(endsInJson)) {
    return 'These lines end in JSON. After this grok, the json filter reads it: json { source => "json" }';
  }
  if (mostly((row) => countPairs(row) >= 2 && row.every(({ kind }) => kind.endsWith('=') || kind.length === 1))) {
    return 'These lines are key=value pairs. The kv filter suits them better than grok, and takes the keys in any order: kv { source => "message" }';
  }
  if (mostly((row) => countPairs(row) >= MIN_PAIRS)) {
    return 'These lines hold key=value pairs. If the keys vary, capture that part as one field and give it to the kv filter.';
  }
  const table = findTable(rows);
  if (!table || table.records.length < MOST * rows.length) return undefined;
  const isPadded = table.records.some(({ cells }) => cells.some(({ text }) => text.startsWith(' ')));
  if (isPadded) return undefined;
  return table.delimiter === '\t'
    ? 'These lines are tab-separated. The csv filter, with a tab as its separator, may suit them better than grok.'
    : `These lines are delimited. The csv filter may suit them better than grok: csv { separator => "${table.delimiter}" }`;
}

function endsInJson(row: Row): boolean {
  const last = row.at(-1);
  if (last?.kind !== 'json') return false;
  try {
    JSON.parse(last.text);
    return true;
  } catch {
    return false;
  }
}

function countPairs(row: Row): number {
  return row.reduce((count, { text }) => count + (text.match(/(?:^|[,;&|])[\p{L}_][\p{L}\d_.-]*=/gu)?.length ?? 0), 0);
}
