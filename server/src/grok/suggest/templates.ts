/** Sorts rows into the sentences that a program wrote them from, by the words and kinds that they share. */
import { groupsOf } from './cells';
import type { Chunk, Row } from './chunks';

export interface Template {
  readonly rows: Row[];
  /** What all its rows have, in order. */
  anchors: readonly string[];
}

/** A template's rows, cut at its anchors. */
export interface Stretch {
  readonly isAnchor: boolean;
  readonly rows: readonly Row[];
}

const MIN_SHARED = 0.6;
/** Rows that fit none of so many are free text, and comparing them further would only take time. */
const MAX_TEMPLATES = 40;

/** The largest first. Some rows may be in none. */
export function templatesOf(rows: readonly Row[]): Template[] {
  const templates: (Template & { model: readonly string[] })[] = [];
  for (const alike of groupsOf(rows, (row) => row.map(markOf).join(' '))) {
    const marks = (alike[0] ?? []).map(markOf);
    const template = templates.find(({ model }) => areAlike(model, marks));
    if (template) {
      template.rows.push(...alike);
      template.anchors = sharedPlaces(template.anchors, marks).flatMap(([, place]) => marks[place] ?? []);
    } else if (templates.length < MAX_TEMPLATES) {
      templates.push({ rows: alike, model: marks, anchors: marks });
    }
  }
  return templates.filter(({ anchors }) => anchors.length > 0).sort((a, b) => b.rows.length - a.rows.length);
}

export function stretchesOf({ rows, anchors }: Template): Stretch[] {
  const placed = rows.map((row) => ({ row, places: sharedPlaces(anchors, row.map(markOf)).map(([, place]) => place) }));
  const before = (index: number): Stretch => ({
    isAnchor: false,
    rows: placed.map(({ row, places }) => row.slice((places[index - 1] ?? -1) + 1, places[index])),
  });
  const anchor = (index: number): Stretch => ({
    isAnchor: true,
    rows: placed.map(({ row, places }) => row.filter((_, place) => place === places[index])),
  });
  return [...anchors.flatMap((_, index) => [before(index), anchor(index)]), before(anchors.length)];
}

/** Words are told apart by their text, and all else by its kind. */
function markOf({ kind, text }: Chunk): string {
  return kind === 'word' ? `'${text}` : kind;
}

/** Values may differ and keys may come and go, but words may be added in one place only, and not at the start. */
function areAlike(first: readonly string[], second: readonly string[]): boolean {
  const shared = sharedPlaces(first, second);
  if (shared.length < MIN_SHARED * Math.max(first.length, second.length)) return false;
  const ends = [...shared, [first.length, second.length] as const];
  const uneven = ends.flatMap(([a, b], index) => {
    const [lastA, lastB] = ends[index - 1] ?? [-1, -1];
    const between = [...first.slice(lastA + 1, a), ...second.slice(lastB + 1, b)];
    return a - lastA !== b - lastB && between.some((mark) => /^'\P{Lu}*\p{Ll}|^'\p{Lu}\p{Ll}/u.test(mark))
      ? [index]
      : [];
  });
  return uneven.length <= 1 && uneven[0] !== 0;
}

/** The places in both lists of a longest common subsequence. */
function sharedPlaces(first: readonly string[], second: readonly string[]): (readonly [number, number])[] {
  const width = second.length + 1;
  const lengths = new Uint16Array((first.length + 1) * width);
  const lengthFrom = (a: number, b: number): number => lengths[a * width + b] ?? 0;
  for (let a = first.length - 1; a >= 0; a--) {
    for (let b = second.length - 1; b >= 0; b--) {
      lengths[a * width + b] =
        first[a] === second[b] ? lengthFrom(a + 1, b + 1) + 1 : Math.max(lengthFrom(a + 1, b), lengthFrom(a, b + 1));
    }
  }
  const places: [number, number][] = [];
  for (let a = 0, b = 0; a < first.length && b < second.length;) {
    if (first[a] === second[b]) places.push([a++, b++]);
    else if (lengthFrom(a + 1, b) >= lengthFrom(a, b + 1)) a++;
    else b++;
  }
  return places;
}
