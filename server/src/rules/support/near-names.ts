import { distance } from 'fastest-levenshtein';
import { memo } from '../../memo';

/** Finds the fields or tags that a name may be a slip for, without comparing it with all of them. */
export class NearNames {
  readonly names: ReadonlySet<string>;
  private readonly buckets = new Map<string, string[]>();

  constructor(names: Iterable<string>) {
    this.names = new Set(names);
    for (const name of this.names) for (const key of bucketsOf(name, 0)) memo(this.buckets, key, () => []).push(name);
  }

  near(name: string): string[] {
    const keys = [0, -1, 1].flatMap((change) => bucketsOf(name, change));
    const candidates = new Set(keys.flatMap((key) => this.buckets.get(key) ?? []));
    return [...candidates].filter((other) => isSlip(name, other));
  }
}

/** Shorter names lie too close together. */
const MIN_LENGTH = 5;

/** A dot counts as nesting, which is what it is usually meant for. */
function fold(name: string): string {
  return name
    .toLowerCase()
    .replaceAll('][', '.')
    .replace(/[[\]_\s-]/g, '');
}

/** One slip leaves either the start or the end of a name as it was. */
function bucketsOf(name: string, lengthChange: number): string[] {
  const folded = fold(name);
  const length = folded.length + lengthChange;
  const part = Math.floor((length - 1) / 2);
  const kind = `${name.startsWith('[') ? 'field' : 'tag'} ${length}`;
  return [`${kind} <${folded.slice(0, part)}`, `${kind} >${folded.slice(folded.length - part)}`];
}

function isSlip(nameA: string, nameB: string): boolean {
  const [a, b] = [fold(nameA), fold(nameB)];
  if (a === b) return true;
  if (isSwap(a, b)) return a.length >= MIN_LENGTH - 1 && !differInNumbering(a, b);
  if (distance(a, b) > 1 || !b.startsWith(a.charAt(0)) || differInNumbering(a, b)) return false;
  const [wordsA, wordsB] = [wordsOf(nameA), wordsOf(nameB)];
  const differing = [
    ...wordsA.filter((word) => !wordsB.includes(word)),
    ...wordsB.filter((word) => !wordsA.includes(word)),
  ];
  // `bytes_rx` and `bytes_tx` are a pair, and no slip.
  return differing.some(({ length }) => length >= (a.length === b.length ? MIN_LENGTH : MIN_LENGTH - 1));
}

function differInNumbering(a: string, b: string): boolean {
  return a.replace(/\d/g, '') === b.replace(/\d/g, '');
}

function isSwap(a: string, b: string): boolean {
  return (
    a.length === b.length &&
    distance(a, b) === 2 &&
    Array.from(a).some((letter, at) => a.slice(0, at) + a.charAt(at + 1) + letter + a.slice(at + 2) === b)
  );
}

function wordsOf(name: string): string[] {
  return name.toLowerCase().split(/[[\]_.\s-]+/);
}
