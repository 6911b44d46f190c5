import { Timestamp } from '../engine/time/timestamp';
import { type Hash, isHash, isInteger, isNumeric, toDouble, type Value } from '../engine/values/value';
import { writeIndentedJson, writeJson } from '../engine/values/write-json';
import { type Regex, TimeLimitError, withTimeLimit } from '../regex';
import { formatFieldReference } from '../syntax/field-reference';
import { type Location, SourceError } from '../syntax/source';
import { align } from './align';
import type { Expectation, HashExpectation, Notation } from './expectation';
import { childOf } from './field-paths';
import type { Difference, Failure } from './results';
import type { Observed } from './suite';

/** How one format compares. */
export interface Rules {
  readonly notation: Notation;
  /** Fields that the case does not name are left alone. */
  readonly isSubset: boolean;
  /** For values that are not both hashes or both lists. A top-level field has the depth 1. */
  readonly areEqual: (expected: Value, actual: Value, depth: number) => boolean;
}

/** Types count. A file has no way to write a timestamp or an exact decimal, so text and a float stand for those. */
export function areSameScalars(expected: Value, actual: Value): boolean {
  if (actual instanceof Timestamp) return expected === actual.toString();
  if (isInteger(expected) || isInteger(actual) || !isNumeric(expected) || !isNumeric(actual))
    return expected === actual;
  const [a, b] = [toDouble(expected), toDouble(actual)];
  return a === b || Object.is(a, b);
}

/** `actual` is nothing for a missing field. Throws a SourceError for a regex that does not finish. */
export function holds(expected: Expectation, actual: Value, rules: Rules, depth: number): boolean {
  if (expected.kind === 'absent') return actual === undefined;
  if (expected.kind === 'hash' && (isHash(actual) || asksOnlyForAbsence(expected))) {
    if (!rules.isSubset && actual !== undefined && (!isHash(actual) || unnamed(expected, actual).length > 0))
      return false;
    for (const [name, child] of expected.fields)
      if (!holds(child, childOf(actual, name), rules, depth + 1)) return false;
    return true;
  }
  if (actual === undefined) return false;
  if (expected.kind === 'present') return true;
  if (expected.kind === 'regex') return matches(expected, actual);
  if (expected.kind !== 'list' || !Array.isArray(actual)) return rules.areEqual(expected.written, actual, depth);
  const { items } = expected;
  return items.length === actual.length && items.every((item, at) => holds(item, actual[at] ?? null, rules, depth + 1));
}

export function holdsForEvent(expected: Expectation, actual: Observed, rules: Rules): boolean {
  return holds(expected, comparedFields(expected, actual), rules, 0);
}

/** Less the optional fields that the expectation does not name. */
export function comparedFields(expected: Expectation | undefined, { fields, optional = [] }: Observed): Hash {
  const unwanted = optional.filter((name) => !(expected?.kind === 'hash' && expected.fields.has(name)));
  if (unwanted.length === 0) return fields;
  const compared = new Map(fields);
  for (const name of unwanted) compared.delete(name);
  return compared;
}

/** Each expected event beside the fields that it is held against. */
export function pairEvents(
  expected: readonly Expectation[],
  actual: readonly Observed[],
  rules: Rules,
): [Expectation | undefined, Hash | undefined][] {
  const pairs = align(expected, actual, (expectation, event) => holdsForEvent(expectation, event, rules));
  return pairs.map(([expectation, event]) => [expectation, event && comparedFields(expectation, event)]);
}

export function describeMismatch(
  expected: readonly Expectation[],
  actual: readonly Observed[],
  rules: Rules,
): Pick<Failure, 'differences' | 'expected' | 'actual'> {
  const differences: Difference[] = [];
  const pairs = pairEvents(expected, actual, rules);
  const json = (value: Value): string | undefined => (value === undefined ? undefined : writeJson(value));
  const shown = pairs.map(([expectation, fields], event) =>
    expectedSide(expectation, fields, [], rules, (path, wanted, found) =>
      differences.push({ event, field: formatFieldReference(path), expected: json(wanted), actual: json(found) }),
    ),
  );
  const text = (events: Value[]): string => writeIndentedJson(events.filter((event) => event !== undefined));
  return { differences, expected: text(shown), actual: text(pairs.map(([, fields]) => fields)) };
}

/** The actual value with the expected one put in wherever they differ. Reports each such place. */
function expectedSide(
  expected: Expectation | undefined,
  actual: Value,
  path: readonly string[],
  rules: Rules,
  report: (path: readonly string[], expected: Value, actual: Value) => void,
): Value {
  if (expected ? holds(expected, actual, rules, path.length) : rules.isSubset && path.length > 0) return actual;
  const below = (child: Expectation | undefined, value: Value, name: string): Value =>
    expectedSide(child, value, [...path, name], rules, report);
  if (expected?.kind === 'list' && Array.isArray(actual) && actual.length === expected.items.length)
    return expected.items.map((item, at) => below(item, actual[at] ?? null, String(at)));
  if (expected?.kind === 'hash' && isHash(actual)) {
    const names = [...expected.fields.keys(), ...unnamed(expected, actual)];
    const fields = names.map((name) => [name, below(expected.fields.get(name), childOf(actual, name), name)] as const);
    return new Map(fields.filter(([, value]) => value !== undefined));
  }
  const wanted = expected?.kind === 'absent' ? undefined : expected?.written;
  report(path, wanted, actual);
  return wanted;
}

function unnamed({ fields }: HashExpectation, actual: Hash): string[] {
  return [...actual.keys()].filter((name) => !fields.has(name));
}

/** A field is absent also where its parent is. */
function asksOnlyForAbsence(expected: Expectation): boolean {
  if (expected.kind !== 'hash') return expected.kind === 'absent';
  return expected.fields.size > 0 && [...expected.fields.values()].every(asksOnlyForAbsence);
}

const REGEX_MILLIS = 1000;

function matches({ regex, location }: { regex: Regex; location: Location }, actual: Value): boolean {
  if (actual === null || isHash(actual) || Array.isArray(actual)) return false;
  const text = typeof actual === 'string' || actual instanceof Timestamp ? actual.toString() : writeJson(actual);
  try {
    return withTimeLimit(REGEX_MILLIS, () => regex.test(text));
  } catch (error) {
    throw error instanceof TimeLimitError ? new SourceError('this regex did not finish in a second', location) : error;
  }
}
