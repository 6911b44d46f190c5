import { memo } from '../../memo';

/** A stretch of a sample line, which knows what stands around it. */
export interface Cell {
  readonly line: string;
  readonly start: number;
  readonly text: string;
}

/** How much of its surroundings tells something about a cell. */
const CONTEXT = 120;

export function partOfCell({ line, start, text }: Cell, from: number, to = text.length): Cell {
  return { line, start: start + from, text: text.slice(from, to) };
}

export function textBefore({ line, start }: Cell): string {
  return line.slice(Math.max(0, start - CONTEXT), start);
}

export function textAfter({ line, start, text }: Cell): string {
  return line.slice(start + text.length, start + text.length + CONTEXT);
}

/** The value that all items give, if they agree. */
export function common<Item, Value>(items: readonly Item[], valueOf: (item: Item) => Value): Value | undefined {
  const [first] = items;
  const value = first === undefined ? undefined : valueOf(first);
  return value !== undefined && items.every((item) => valueOf(item) === value) ? value : undefined;
}

/** The largest group first. */
export function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) memo(groups, keyOf(item), () => []).push(item);
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

/** The first items of all rows, then the second ones, and so on. */
export function columnsOf<Item>(rows: readonly (readonly Item[])[]): Item[][] {
  return (rows[0] ?? []).map((_, index) => rows.flatMap((row) => row.slice(index, index + 1)));
}
