/** Fields named by a path such as `[a][b]`, in the verifier's way, which our own format shares. */
import { type Hash, isHash, type Value } from '../engine/values/value';
import { type Location, SourceError } from '../syntax/source';

/** A key is a path only where all of it is `[name]` groups. */
export function pathOf(key: string): string[] {
  return /^(?:\[[^[\],]+\])+$/.test(key) ? key.slice(1, -1).split('][') : [key];
}

/** A copy in which keys that are paths have become nested hashes. */
export function expandPaths(hash: Hash, location: Location): Hash {
  const expanded: Hash = new Map();
  const put = (parent: Hash, [name = '', ...below]: readonly string[], value: Value): void => {
    const existing = parent.get(name);
    const isNested = below.length > 0 || isHash(value);
    if (parent.has(name) && !(isNested && isHash(existing)))
      throw new SourceError(`the field ${name} is given twice`, location);
    const child = isHash(existing) ? existing : new Map<string, Value>();
    parent.set(name, isNested ? child : value);
    if (below.length > 0) put(child, below, value);
    else if (isHash(value)) for (const [key, item] of value) put(child, pathOf(key), item);
  };
  for (const [key, value] of hash) put(expanded, pathOf(key), value);
  return expanded;
}

/** The fields less those at the paths, and less the parents that are then empty. The given hash stays as it is. */
export function without(fields: Hash, paths: readonly (readonly string[])[]): Hash {
  const rest = new Map(fields);
  for (const [name = '', ...below] of paths) {
    const child = rest.get(name);
    const remaining = below.length > 0 && isHash(child) ? without(child, [below]) : undefined;
    if (below.length === 0 || remaining?.size === 0) rest.delete(name);
    else if (remaining) rest.set(name, remaining);
  }
  return rest;
}

/** Nothing only where the field is missing. */
export function valueAt(value: Value, path: readonly string[]): Value {
  return path.reduce<Value>((parent, name) => childOf(parent, name), value);
}

export function childOf(parent: Value, name: string): Value {
  return isHash(parent) && parent.has(name) ? (parent.get(name) ?? null) : undefined;
}
