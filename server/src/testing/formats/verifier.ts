/** The JSON and YAML files of logstash-filter-verifier. A whole file is one stream. */
import { JsonError, readJson } from '../../engine/values/read-json';
import { Float, type Hash, isHash, isNumeric, toDouble, type Value } from '../../engine/values/value';
import { writeJson } from '../../engine/values/write-json';
import { type Location, type Source, SourceError } from '../../syntax/source';
import { areSameScalars, type Rules } from '../compare';
import {
  asBoolean,
  asList,
  asMap,
  asNode,
  asText,
  type DataFile,
  type DataNode,
  headOf,
  type MapNode,
  optional,
} from '../data/data-node';
import { readJsonData } from '../data/read-json-data';
import { readYamlData } from '../data/read-yaml-data';
import { GO_YAML } from '../data/yaml-dialects';
import { readExpectedEvent } from '../expectation';
import { expandPaths, pathOf, without } from '../field-paths';
import type { Mock } from '../mocks';
import { type Case, type Compiled, type Passage, type Suite, titleFrom } from '../suite';
import { type DaemonCase, NUMBER_FIELD, openDaemon } from './verifier-daemon';
import { openStandalone } from './verifier-standalone';

/** What that tool takes from its command line. The paths are absolute. */
export interface VerifierConfig {
  /** Files, folders or a `pipelines.yml`. */
  readonly paths: readonly string[];
  readonly base: string | undefined;
  readonly mocks: readonly Mock[];
  /** The field under which metadata is exported. */
  readonly metadataKey: string | undefined;
}

export const VERIFIER_KEYS = ['testcases', 'input', 'expected', 'input_plugin', 'codec', 'fields', 'ignore'];

export function readVerifierData(source: Source): DataFile {
  return source.path.endsWith('.json') ? readJsonData(source) : readYamlData(source, GO_YAML);
}

export function readVerifierSuite(data: DataFile, config: VerifierConfig): Suite {
  const root = asMap(data.root, 'a test file');
  const codec = optional(root, 'codec', asNode);
  const stdin = { codec: codec ? asText(codec, 'codec') : 'line', location: codec?.location ?? headOf(root) };
  const fields = optional(root, 'fields', readSharedFields) ?? new Map<string, Value>();
  const ignore = [
    '@version',
    ...(optional(root, 'ignore', asList) ?? []).map((node) => asText(node, 'a field to ignore')),
  ];
  const read = caseNodes(root).map((node, index) => readCase(node, index, fields, stdin.codec === 'json_lines'));
  const cases = read.map(({ testCase }) => testCase);
  const exports = {
    metadataKey: optional(root, 'export_metadata', asBoolean) ? (config.metadataKey ?? '@metadata') : undefined,
    hasOutputs: optional(root, 'export_outputs', asBoolean) ?? false,
    // Only a file that was written for --debug can expect this field.
    isDebug: cases.some(({ expected }) => expected.some(({ written }) => isHash(written) && written.has(NUMBER_FIELD))),
  };
  const open = (compiled: Compiled): Passage => {
    const passage = compiled.input
      ? openDaemon(read, exports, compiled, compiled.input)
      : openStandalone(
          read.map(({ inputs }) => inputs),
          { ...stdin, fields },
          compiled,
        );
    const paths = ignore.map(pathOf);
    return {
      ...passage,
      observe: (rows) => passage.observe(rows).map((event) => ({ ...event, fields: without(event.fields, paths) })),
    };
  };

  const named = optional(root, 'input_plugin', (node, what) => ({ name: asText(node, what), location: node.location }));
  const input = named?.name === '' ? undefined : named;
  const { paths, base, mocks } = config;
  const wiring = input ? 'named' : 'filters';
  const setup = { target: { kind: 'filters', paths, base, wiring, input, location: headOf(root) }, mocks } as const;
  return { format: 'verifier', data, streams: cases.length > 0 ? [{ cases, setup, open }] : [] };
}

/** Events are compared as JSON whose numbers have all been through a float. */
const RULES: Rules = {
  notation: 'paths',
  isSubset: false,
  areEqual: (expected, actual) =>
    isNumeric(expected) && isNumeric(actual)
      ? toDouble(expected) === toDouble(actual)
      : areSameScalars(expected, actual),
};

/** In the old form, the file itself is a case. */
function caseNodes(root: MapNode): MapNode[] {
  if (!['testcases', 'input', 'expected'].some((key) => root.entries.has(key)))
    throw new SourceError('testcases is missing here', headOf(root));
  const isOld = ['input', 'expected'].some((key) => optional(root, key, asList)?.length);
  const listed = (optional(root, 'testcases', asList) ?? []).map((node) => asMap(node, 'a test case'));
  return isOld ? [root, ...listed] : listed;
}

function readCase(node: MapNode, index: number, shared: Hash, isJsonLines: boolean): DaemonCase & { testCase: Case } {
  const inputs = (optional(node, 'input', asList) ?? []).map((item) => {
    const text = asText(item, 'an input line');
    return isJsonLines ? toJsonLine(text, item.location) : text;
  });
  const expected = (optional(node, 'expected', asList) ?? []).map((event) => readExpectedEvent(event, 'paths'));
  const given = optional(node, 'description', asText) ?? '';
  const title = given === '' ? titleFrom(inputs[0], index) : given;
  const own = optional(node, 'fields', asMap);
  return {
    inputs,
    fields: own ? new Map([...shared, ...expandPaths(own.value, own.location)]) : shared,
    testCase: { description: { index, title, kind: 'filters', location: node.location }, node, expected, rules: RULES },
  };
}

function readSharedFields(node: DataNode): Hash {
  const check = (item: DataNode, isInList: boolean): void => {
    if (item.value === null) throw new SourceError('a value in fields cannot be null', item.location);
    if (item.kind === 'map' && isInList) throw new SourceError('a list in fields cannot hold a hash', item.location);
    if (item.kind === 'map') for (const entry of item.entries.values()) check(entry.node, false);
    if (item.kind === 'list') for (const child of item.items) check(child, true);
  };
  check(node, false);
  return expandPaths(asMap(node, 'fields').value, node.location);
}

/** With that codec, an input may take several lines and name fields by their paths. */
function toJsonLine(text: string, location: Location): string {
  try {
    const value = readJson(text);
    if (isHash(value)) return writeJson(asGoWrites(expandPaths(value, location)));
    throw new SourceError('with the json_lines codec, an input must be a JSON object', location);
  } catch (error) {
    throw error instanceof JsonError ? new SourceError(`this input is not JSON: ${error.message}`, location) : error;
  }
}

/** With keys in order, and no fraction on a whole number. */
function asGoWrites(value: Value): Value {
  if (Array.isArray(value)) return value.map(asGoWrites);
  if (isHash(value)) return new Map([...value.keys()].sort().map((key) => [key, asGoWrites(value.get(key))]));
  if (!isNumeric(value)) return value;
  const number = toDouble(value);
  return Number.isInteger(number) && Math.abs(number) < 1e21 ? BigInt(String(number)) : new Float(number);
}
