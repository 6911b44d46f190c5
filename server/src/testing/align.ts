/**
 * Pairs the items of two lists, so that one that came or went does not shift all the others. Those that are the same
 * at either end belong together, and the rest are paired by position. An item without a partner has nothing beside it.
 */
export function align<A extends object, B extends object>(
  left: readonly A[],
  right: readonly B[],
  areSame: (a: A, b: B) => boolean,
): [A | undefined, B | undefined][] {
  const shorter = Math.min(left.length, right.length);
  const agree = (a: A | undefined, b: B | undefined): boolean => a !== undefined && b !== undefined && areSame(a, b);
  let head = 0;
  let tail = 0;
  if (left.length !== right.length) {
    while (head < shorter && agree(left[head], right[head])) head++;
    while (head + tail < shorter && agree(left.at(-1 - tail), right.at(-1 - tail))) tail++;
  }
  const length = Math.max(left.length, right.length);
  const pick = <T>(items: readonly T[], position: number): T | undefined => {
    if (position >= length - tail) return items.at(position - length);
    return position < items.length - tail ? items[position] : undefined;
  };
  return Array.from({ length }, (_, position) => [pick(left, position), pick(right, position)]);
}
