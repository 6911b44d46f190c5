import { distance } from 'fastest-levenshtein';
import type { FieldAccess } from '../../project/fields/accesses';
import { memo } from '../../project/memo';

/** Finds the fields and tags that a name may be a slip for, without comparing it with all of them. */
export class NearNames {
  private readonly buckets = new Map<string, Map<string, { access: FieldAccess; folded: string }>>();

  constructor(accesses: Iterable<FieldAccess>) {
    for (const access of accesses) {
      const folded = fold(access.name);
      for (const key of bucketsOf(access, folded, folded.length)) {
        const bucket = memo(this.buckets, key, () => new Map());
        if (!bucket.has(access.name)) bucket.set(access.name, { access, folded });
      }
    }
  }

  near(access: FieldAccess): FieldAccess[] {
    const folded = fold(access.name);
    const found = new Set<FieldAccess>();
    for (const key of [0, -1, 1].flatMap((change) => bucketsOf(access, folded, folded.length + change))) {
      for (const other of this.buckets.get(key)?.values() ?? []) {
        if (folded === other.folded || isSlip(folded, other.folded, access.name, other.access.name))
          found.add(other.access);
      }
    }
    return [...found];
  }
}

/** Shorter names lie too close together. */
const MIN_LENGTH = 5;

function fold(name: string): string {
  return name.toLowerCase().replace(/[[\]_.\s-]/g, '');
}

/** One slip leaves either the start or the end of a name as it was. */
function bucketsOf({ subject }: FieldAccess, folded: string, length: number): string[] {
  const part = Math.floor((length - 1) / 2);
  return [
    `${subject} ${length} <${folded.slice(0, part)}`,
    `${subject} ${length} >${folded.slice(folded.length - part)}`,
  ];
}

function isSlip(a: string, b: string, nameA: string, nameB: string): boolean {
  if (a.replace(/[\d@]/g, '') === b.replace(/[\d@]/g, '')) return false;
  if (distance(a, b) > 1 && !isSwap(a, b)) return false;
  const [wordsA, wordsB] = [wordsOf(nameA), wordsOf(nameB)];
  const differing = Math.max(
    ...wordsA.filter((word) => !wordsB.includes(word)).map(({ length }) => length),
    ...wordsB.filter((word) => !wordsA.includes(word)).map(({ length }) => length),
  );
  // `sport` and `dport`, `rx_bytes` and `tx_bytes` are pairs, not slips.
  const isOtherLetter = a.length === b.length && !isSwap(a, b);
  return (
    Math.max(a.length, b.length) >= MIN_LENGTH &&
    differing >= (isOtherLetter ? MIN_LENGTH : MIN_LENGTH - 1) &&
    (a[0] === b[0] || isSwap(a, b))
  );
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
