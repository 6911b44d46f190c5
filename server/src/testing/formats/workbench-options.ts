/** The keys of our own format that say how a case runs. They may stand at the top of the file, or in a case. */
import { dirname, resolve } from 'node:path';
import { Timestamp } from '../../engine/time/timestamp';
import { fixedZone } from '../../engine/time/zone';
import type { Hash } from '../../engine/values/value';
import type { FileSystem } from '../../project/file-system';
import { readSettingsLayer, type SettingsLayer } from '../../project/settings';
import { formatFieldReference, parseFieldReference } from '../../syntax/field-reference';
import { SourceError } from '../../syntax/source';
import {
  asList,
  asMap,
  asNode,
  asText,
  type DataNode,
  headOf,
  type MapNode,
  optional,
  refuseUnknownKeys,
} from '../data/data-node';
import { pathOf } from '../field-paths';
import { type Mock, readMocks } from '../mocks';
import type { Setup } from '../suite';

const SETUP_KEYS = ['pipeline', 'pattern', 'patterns_dir', 'input_plugin', 'settings', 'mocks'];
export const OPTION_KEYS = [...SETUP_KEYS, 'now', 'fields', 'ignore', 'match'];
export const SETTINGS_KEYS = ['logstash', 'ecs', 'supportEscapes', 'timezone', 'variables'] as const;

export interface CaseOptions {
  readonly setup: Setup;
  readonly now: Timestamp | undefined;
  /** By field reference. */
  readonly fields: Hash;
  readonly ignore: readonly string[][];
  readonly isSubset: boolean;
}

/** A case's key replaces the file's, and null stands for the default. Only `fields` add up. */
export class OptionReader {
  private readonly ofFile: Omit<CaseOptions, 'setup'>;
  private readonly fileSetup: Setup | undefined;

  constructor(
    private readonly root: MapNode,
    private readonly files: FileSystem,
    private readonly mocks: readonly Mock[],
  ) {
    this.ofFile = readRunOptions(root, { now: undefined, fields: new Map(), ignore: [], isSubset: false });
    this.fileSetup = this.readSetup(root);
  }

  of(testCase: MapNode): CaseOptions {
    const setup = SETUP_KEYS.some((key) => testCase.entries.has(key)) ? this.readSetup(testCase) : this.fileSetup;
    if (!setup) throw new SourceError('name the pipeline or the pattern to test', headOf(testCase));
    return { ...readRunOptions(testCase, this.ofFile), setup };
  }

  private readSetup(own: MapNode): Setup | undefined {
    const read = <T>(key: string, convert: (node: DataNode, what: string) => T): T | undefined =>
      optional(own.entries.has(key) ? own : this.root, key, convert);
    const naming = own.entries.has('pipeline') || own.entries.has('pattern') ? own : this.root;
    const pipeline = optional(naming, 'pipeline', asNode);
    const pattern = optional(naming, 'pattern', asNode);
    if (pipeline && pattern) throw new SourceError('name a pipeline or a pattern, not both', pattern.location);
    const settings = read('settings', readSettings);
    const mocks = read('mocks', (node) => readMocks(node, false)) ?? [];
    if (pattern) {
      refuseKeys(own, ['input_plugin', 'mocks'], 'pipeline');
      const paths = read('patterns_dir', (node) => readPaths(node, this.files)) ?? [];
      const expression = asText(pattern, 'pattern');
      return { target: { kind: 'patterns', expression, paths, location: pattern.location }, settings, mocks: [] };
    }
    if (!pipeline) return undefined;
    refuseKeys(own, ['patterns_dir'], 'pattern');
    const input = read('input_plugin', (node, what) => ({ name: asText(node, what), location: node.location }));
    const paths = readPaths(pipeline, this.files);
    if (paths.length === 0) throw new SourceError('pipeline needs at least one path', pipeline.location);
    const target = { kind: 'filters', paths, input, wiring: 'project', location: pipeline.location } as const;
    return { target, settings, mocks: [...this.mocks, ...mocks] };
  }
}

/** One path or several, from the folder of the file that names them. Each must exist. */
export function readPaths(node: DataNode, files: FileSystem): string[] {
  return (node.kind === 'list' ? node.items : [node]).map((item) => {
    const written = asText(item, 'a path');
    const path = resolve(dirname(item.location.source.path), written);
    if (!files.stat(path)) throw new SourceError(`there is no file or folder ${written}`, item.location);
    return path;
  });
}

/** Under one spelling of each reference. A null stays, to stand for a field that is left out. */
export function readFields(node: DataNode): Hash {
  return new Map(
    Array.from(
      asMap(node, 'fields').entries,
      ([
        key,
        {
          keyLocation,
          node: { value },
        },
      ]) => {
        const names = parseFieldReference(key);
        if (!names) throw new SourceError(`${key} is not a legal field reference`, keyLocation);
        return [names.length > 1 ? formatFieldReference(names) : names.join(), value];
      },
    ),
  );
}

function readRunOptions(map: MapNode, outer: Omit<CaseOptions, 'setup'>): Omit<CaseOptions, 'setup'> {
  const has = (key: string): boolean => map.entries.has(key);
  const fields = optional(map, 'fields', readFields);
  return {
    now: has('now') ? optional(map, 'now', readNow) : outer.now,
    fields: fields
      ? new Map([...new Map([...outer.fields, ...fields])].filter(([, value]) => value !== null))
      : outer.fields,
    ignore: has('ignore') ? (optional(map, 'ignore', asList) ?? []).map(readIgnored) : outer.ignore,
    isSubset: has('match') ? (optional(map, 'match', readIsSubset) ?? false) : outer.isSubset,
  };
}

function readIgnored(node: DataNode): string[] {
  return pathOf(asText(node, 'a field to ignore'));
}

function readIsSubset(node: DataNode): boolean {
  if (node.value !== 'exact' && node.value !== 'subset')
    throw new SourceError('match must be exact or subset', node.location);
  return node.value === 'subset';
}

function readNow(node: DataNode): Timestamp {
  // YAML also writes a time with a blank before it.
  const text = asText(node, 'now').replace(' ', 'T');
  const now = /T.*[Z+-]/i.test(text) ? Timestamp.parse(text, fixedZone(0)) : undefined;
  if (!now) throw new SourceError('now must be a time with its offset, such as 2026-01-31T12:00:00Z', node.location);
  return now;
}

function readSettings(node: DataNode): SettingsLayer {
  const map = asMap(node, 'settings');
  refuseUnknownKeys(map, SETTINGS_KEYS);
  const plain = (item: DataNode): unknown => {
    if (item.kind === 'scalar') return item.value === null ? null : item.text;
    if (item.kind === 'list') return item.items.map(plain);
    return Object.fromEntries(Array.from(item.entries, ([key, entry]) => [key, plain(entry.node)]));
  };
  const raw = Object.fromEntries(Array.from(map.entries, ([key, entry]) => [key, plain(entry.node)]));
  return readSettingsLayer(raw, dirname(node.location.source.path), (key, message) => {
    throw new SourceError(message, (map.entries.get(key)?.node ?? node).location);
  });
}

function refuseKeys(map: MapNode, keys: readonly string[], needed: string): void {
  for (const key of keys) {
    const entry = map.entries.get(key);
    if (entry && entry.node.value !== null) throw new SourceError(`${key} goes with a ${needed}`, entry.keyLocation);
  }
}
