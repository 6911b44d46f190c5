/** What a case must expect in order to pass, with as much as possible left as its author wrote it. */
import { type Hash, isHash, type Value } from '../engine/values/value';
import { formatFieldReference } from '../syntax/field-reference';
import { align } from './align';
import { holds, pairEvents, type Rules } from './compare';
import { ABSENT, type Expectation, type HashExpectation, keyFor, toWritten } from './expectation';
import { valueAt } from './field-paths';
import type { Case, Observed } from './suite';

export function reviseEvents({ expected, rules }: Case, actual: readonly Observed[]): Value[] {
  return pairEvents(expected, actual, rules).flatMap(([expectation, fields]) =>
    fields ? [revise(expectation, fields, rules, 0)] : [],
  );
}

function revise(expected: Expectation | undefined, actual: Value, rules: Rules, depth: number): Value {
  if (expected && holds(expected, actual, rules, depth)) return expected.written;
  if (expected?.kind === 'hash' && isHash(actual) && !namesFieldInTwoWays(expected))
    return reviseHash(expected, actual, rules, depth);
  if (expected?.kind !== 'list' || !Array.isArray(actual)) return toWritten(actual, rules.notation);
  const boxed = actual.map((value) => ({ value: value ?? null }));
  const pairs = align(expected.items, boxed, (item, { value }) => holds(item, value, rules, depth + 1));
  return pairs.flatMap(([item, found]) => (found ? [revise(item, found.value, rules, depth + 1)] : []));
}

function reviseHash({ entries }: HashExpectation, actual: Hash, rules: Rules, depth: number): Hash {
  const revised: Hash = new Map();
  const named: string[][] = [];
  for (const { key, path, expectation } of entries) {
    const value = valueAt(actual, path);
    const below = depth + path.length;
    if (value !== undefined || holds(expectation, value, rules, below)) {
      revised.set(key, revise(expectation, value, rules, below));
      named.push(path);
    } else if (rules.isSubset) {
      // Leaving the field out would check less than before.
      revised.set(key, ABSENT);
    }
  }
  if (rules.isSubset) return revised;
  for (const [path, value] of unnamedFields(actual, named)) {
    const [name = '', ...below] = path;
    const key = below.length > 0 ? formatFieldReference(path) : keyFor(name, rules.notation);
    revised.set(key, toWritten(value, rules.notation));
  }
  return revised;
}

/** The siblings of a field that is named by a path get paths too. */
function unnamedFields(actual: Hash, named: readonly string[][]): [path: string[], value: Value][] {
  return [...actual].flatMap(([name, value]): [string[], Value][] => {
    const below = named.filter(([first]) => first === name).map((path) => path.slice(1));
    if (below.some((path) => path.length === 0)) return [];
    if (below.length === 0 || !isHash(value)) return [[[name], value]];
    return unnamedFields(value, below).map(([path, item]) => [[name, ...path], item]);
  });
}

/** As `a` and `[a][b]` do, where neither can be revised alone. */
function namesFieldInTwoWays({ entries }: HashExpectation): boolean {
  const deep = entries.filter(({ path }) => path.length > 1);
  return deep.some((entry) =>
    entries.some((other) => other !== entry && other.path.every((name, at) => name === entry.path[at])),
  );
}
