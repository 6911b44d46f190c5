import { distance } from 'fastest-levenshtein';

/** The candidate that `name` is most likely a misspelling of, if one is close enough to offer. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let limit = Math.min(3, Math.max(1, Math.floor(name.length / 3))) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= limit) continue;
    const folded = candidate.toLowerCase();
    const edits = differsByOneSwap(wanted, folded) ? 0.5 : distance(wanted, folded);
    if (edits < limit) [nearest, limit] = [candidate, edits];
  }
  return nearest;
}

/** Two letters in the wrong order are the likeliest slip, though they count as two edits. */
function differsByOneSwap(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at + 1 < a.length && a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}
