import { areEqual, deepCopy, type Hash, isHash, type Value } from '../values/value';

/** `event.append`: absent keys are copied, hashes merge, and values that differ become an array without repeats. */
export function mergeInto(target: Hash, source: Hash): void {
  for (const [key, added] of source) {
    const present = target.get(key);
    if (isHash(present) && isHash(added)) mergeInto(present, added);
    else target.set(key, present === undefined ? deepCopy(added) : joined(present, deepCopy(added)));
  }
}

function joined(present: Value, added: Value): Value {
  if (!Array.isArray(present) && areEqual(present, added)) return present;
  const items = Array.isArray(present) ? present : [present];
  for (const item of Array.isArray(added) ? added : [added]) {
    if (!items.some((other) => areEqual(other, item))) items.push(item);
  }
  return items;
}
