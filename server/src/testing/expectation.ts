/** What a case expects of an event, read from its file, and how a value is written so that it reads back as itself. */
import { Timestamp } from '../engine/time/timestamp';
import { Decimal } from '../engine/values/decimal';
import { Float, isHash, type Value } from '../engine/values/value';
import { compileRegex, type Regex, RegexError } from '../regex';
import { type Location, SourceError } from '../syntax/source';
import { asMap, asText, type DataNode, type MapNode } from './data/data-node';
import { pathOf } from './field-paths';

/** Keys are just names, or may be paths too, or may also be matchers. */
export type Notation = 'names' | 'paths' | 'matchers';

export type Expectation = { readonly written: Value } & (
  | { readonly kind: 'value' | 'present' | 'absent' }
  | { readonly kind: 'regex'; readonly regex: Regex; readonly location: Location }
  | { readonly kind: 'list'; readonly items: readonly Expectation[] }
  | HashExpectation
);

export interface HashExpectation {
  readonly kind: 'hash';
  /** With paths expanded. */
  readonly fields: ReadonlyMap<string, Expectation>;
  /** As they are written. */
  readonly entries: readonly { readonly key: string; readonly path: string[]; readonly expectation: Expectation }[];
}

export const PRESENT: Value = new Map([['$present', true]]);
export const ABSENT: Value = new Map([['$absent', true]]);

export function readExpectedEvent(node: DataNode, notation: Notation): Expectation {
  return readHash(asMap(node, 'an expected event'), notation);
}

/** A name as a key that is taken for neither a matcher nor a path. */
export function keyFor(name: string, notation: Notation): string {
  return notation === 'matchers' && /^[$[]/.test(name) ? `$${name}` : name;
}

/** A field's value as a test file holds it. */
export function toWritten(value: Value, notation: Notation): Value {
  if (Array.isArray(value)) return value.map((item) => toWritten(item, notation));
  if (isHash(value))
    return new Map([...value].map(([name, item]) => [keyFor(name, notation), toWritten(item, notation)]));
  if (value instanceof Timestamp) return value.toString();
  return value instanceof Decimal ? new Float(value.toNumber()) : (value ?? null);
}

const MATCHERS = ['$present', '$absent', '$regex'];

function read(node: DataNode, notation: Notation): Expectation {
  const written = node.value;
  if (node.kind === 'scalar') return { kind: 'value', written };
  if (node.kind === 'list') return { kind: 'list', written, items: node.items.map((item) => readItem(item, notation)) };
  return (notation === 'matchers' ? readMatcher(node) : undefined) ?? readHash(node, notation);
}

function readItem(node: DataNode, notation: Notation): Expectation {
  // The verifier expands no path inside a list.
  const item = read(node, notation === 'paths' ? 'names' : notation);
  if (item.kind === 'absent') throw new SourceError('$absent is for a field, not an item of a list', node.location);
  return item;
}

function readMatcher({ entries, value: written }: MapNode): Expectation | undefined {
  const [key, { node } = { node: undefined }] = entries.size === 1 ? ([...entries][0] ?? []) : [];
  if (key === undefined || !node || !MATCHERS.includes(key)) return undefined;
  if (key === '$regex') return { kind: 'regex', written, regex: readRegex(node), location: node.location };
  if (node.value !== true) throw new SourceError(`${key} must be true`, node.location);
  return { kind: key === '$present' ? 'present' : 'absent', written };
}

function readRegex(node: DataNode): Regex {
  try {
    return compileRegex(asText(node, '$regex'));
  } catch (error) {
    throw error instanceof RegexError
      ? new SourceError(`this regex is invalid: ${error.message}`, node.location)
      : error;
  }
}

function readHash(map: MapNode, notation: Notation): Expectation {
  const fields = new Map<string, Expectation>();
  const entries = Array.from(map.entries, ([key, { keyLocation, node }]) => {
    const path = readKey(key, notation, keyLocation);
    const expectation = read(node, notation);
    add(fields, path, expectation, keyLocation);
    return { key, path, expectation };
  });
  return { kind: 'hash', written: map.value, fields, entries };
}

function readKey(key: string, notation: Notation, location: Location): string[] {
  if (notation !== 'matchers' || !key.startsWith('$')) return notation === 'names' ? [key] : pathOf(key);
  if (/^\$[$[]/.test(key)) return [key.slice(1)];
  const cause = MATCHERS.includes(key)
    ? `${key} must be the only key in a field's value`
    : `there is no matcher ${key}, only ${MATCHERS.join(', ')}`;
  throw new SourceError(`${cause}; for a field of that name, write $${key}`, location);
}

/** Paths that start alike share their hashes. */
function add(
  fields: Map<string, Expectation>,
  [name = '', ...below]: readonly string[],
  expectation: Expectation,
  location: Location,
): void {
  const existing = fields.get(name);
  if (!existing && below.length === 0) {
    fields.set(name, expectation);
    return;
  }
  if ((existing && existing.kind !== 'hash') || (below.length === 0 && expectation.kind !== 'hash'))
    throw new SourceError(`the field ${name} is given twice`, location);
  const children = new Map(existing?.fields);
  if (below.length > 0) add(children, below, expectation, location);
  else if (expectation.kind === 'hash')
    for (const [key, child] of expectation.fields) add(children, [key], child, location);
  const written = new Map([...children].map(([key, child]) => [key, child.written]));
  fields.set(name, { kind: 'hash', written, fields: children, entries: [] });
}
