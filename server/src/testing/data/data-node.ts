/** JSON and YAML as one kind of tree, with the place of every value, and checks that point there. */
import { describeType, type Hash, type Value } from '../../engine/values/value';
import { nearestName } from '../../syntax/nearest-name';
import { type Location, type Source, SourceError, type Span } from '../../syntax/source';

export interface DataFile {
  readonly source: Source;
  readonly syntax: 'json' | 'yaml';
  readonly root: DataNode;
  /** The values that YAML aliases refer to, which therefore count in several places. */
  readonly anchored: readonly Span[];
}

export type DataNode = ScalarNode | ListNode | MapNode;

interface Placed {
  readonly location: Location;
  /** The location is the alias, and what lies below is written elsewhere. */
  readonly isAlias?: true;
}

export interface ScalarNode extends Placed {
  readonly kind: 'scalar';
  readonly value: Value;
  /** Before it was given a type. */
  readonly text: string;
}

export interface ListNode extends Placed {
  readonly kind: 'list';
  readonly value: Value[];
  readonly items: readonly DataNode[];
  /** Written in brackets, and not by indentation. */
  readonly isFlow: boolean;
}

export interface MapNode extends Placed {
  readonly kind: 'map';
  readonly value: Hash;
  /** Of a key that is written twice, the later. */
  readonly entries: ReadonlyMap<string, DataEntry>;
  readonly isFlow: boolean;
}

export interface DataEntry {
  readonly keyLocation: Location;
  readonly node: DataNode;
  /** Brought in by YAML's `<<`. */
  readonly isMerged?: boolean;
}

export function listNode(items: readonly DataNode[], location: Location, isFlow: boolean): ListNode {
  return { kind: 'list', value: items.map(({ value }) => value), items, location, isFlow };
}

export function mapNode(entries: ReadonlyMap<string, DataEntry>, location: Location, isFlow: boolean): MapNode {
  const value: Hash = new Map();
  for (const [key, { node }] of entries) value.set(key, node.value);
  return { kind: 'map', value, entries, location, isFlow };
}

export function asMap(node: DataNode, what: string): MapNode {
  if (node.kind === 'map') return node;
  throw mismatch(node, what, 'a hash of keys and values');
}

export function asList(node: DataNode, what: string): readonly DataNode[] {
  if (node.kind === 'list') return node.items;
  throw mismatch(node, what, 'a list');
}

/** A number or boolean counts as it is written. */
export function asText(node: DataNode, what: string): string {
  if (node.kind === 'scalar' && node.value !== null) return node.text;
  throw mismatch(node, what, 'text');
}

export function asBoolean(node: DataNode, what: string): boolean {
  if (typeof node.value === 'boolean') return node.value;
  throw mismatch(node, what, 'true or false');
}

/** Nothing for a key that is absent or null. */
export function optional<T>(map: MapNode, key: string, read: (node: DataNode, what: string) => T): T | undefined {
  const node = map.entries.get(key)?.node;
  return node === undefined || node.value === null ? undefined : read(node, key);
}

export function required<T>(map: MapNode, key: string, read: (node: DataNode, what: string) => T): T {
  const node = map.entries.get(key)?.node;
  if (!node) throw new SourceError(`${key} is missing here`, headOf(map));
  return read(node, key);
}

/** The node as it is, for `optional` and `required`. */
export function asNode(node: DataNode): DataNode {
  return node;
}

export function refuseUnknownKeys(map: MapNode, known: readonly string[]): void {
  for (const [key, { keyLocation }] of map.entries) {
    if (known.includes(key)) continue;
    const meant = nearestName(key, known);
    const advice = meant ? `did you mean ${meant}?` : `the keys here are ${known.join(', ')}`;
    throw new SourceError(`there is no key ${key}: ${advice}`, keyLocation);
  }
}

/** The first character, to point at a value of many lines. */
export function headOf({ location }: DataNode): Location {
  return { ...location, end: Math.min(location.end, location.start + 1) };
}

function mismatch(node: DataNode, what: string, expected: string): SourceError {
  const found = node.kind === 'list' ? 'a list' : node.value === null ? 'empty' : describeType(node.value);
  return new SourceError(`${what} must be ${expected}, not ${found}`, node.location);
}
