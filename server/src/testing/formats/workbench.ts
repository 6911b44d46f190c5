/** Our own format, `*.logstash-test.yaml`. docs/testing.md and the schema describe it, and must agree with this file. */
import { LogEvent } from '../../engine/event';
import { type Feed, inputFeed, lineFeed, preparing } from '../../engine/feeds';
import { Timestamp } from '../../engine/time/timestamp';
import { fixedZone } from '../../engine/time/zone';
import { areEqual, copyHash, type Hash, type Value } from '../../engine/values/value';
import { writeJson } from '../../engine/values/write-json';
import type { FileSystem } from '../../project/file-system';
import { type Source, SourceError } from '../../syntax/source';
import { areSameScalars, type Rules } from '../compare';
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
  required,
} from '../data/data-node';
import { readYamlData } from '../data/read-yaml-data';
import { CORE_YAML } from '../data/yaml-dialects';
import { readExpectedEvent } from '../expectation';
import { without } from '../field-paths';
import type { Mock } from '../mocks';
import { setFields } from '../starting-fields';
import { type Compiled, type Observed, type Passage, type Stream, type Suite, titleFrom } from '../suite';
import { type CaseOptions, OPTION_KEYS, OptionReader } from './workbench-options';

export const FORMAT_VERSION = 1;

export function isWorkbenchTest(path: string): boolean {
  return /\.logstash-test\.ya?ml$/.test(path);
}

/** The file's own mocks beat those that are given. */
export function readWorkbenchSuite(source: Source, files: FileSystem, mocks: readonly Mock[]): Suite {
  const data = readYamlData(source, CORE_YAML);
  const root = asMap(data.root, 'a test file');
  checkVersion(root);
  refuseUnknownKeys(root, ['version', ...OPTION_KEYS, 'testcases']);
  const options = new OptionReader(root, files, mocks);
  const streams = required(root, 'testcases', asList).map((node, index) => {
    const map = asMap(node, 'a test case');
    refuseUnknownKeys(map, CASE_KEYS);
    return readCase(map, index, options.of(map));
  });
  return { format: 'workbench', data, streams };
}

const CASE_KEYS = ['description', 'input', 'expected', ...OPTION_KEYS];

/** First of all, since a later version may have any keys. */
function checkVersion(root: MapNode): void {
  const node = optional(root, 'version', asNode);
  if (!node) throw new SourceError(`a test file starts with version: ${FORMAT_VERSION}`, headOf(root));
  if (node.value === FORMAT_VERSION) return;
  const isLater = typeof node.value === 'number' && node.value > FORMAT_VERSION;
  const message = isLater
    ? `this file is of version ${writeJson(node.value)}, and this release reads only ${FORMAT_VERSION}: update Logstash Workbench`
    : `version must be ${FORMAT_VERSION}, not ${writeJson(node.value)}`;
  throw new SourceError(message, node.location);
}

/** The samples, and the events that some of them stand for. */
interface Inputs {
  readonly samples: readonly string[];
  readonly events: ReadonlyMap<string, Hash>;
}

function readCase(node: MapNode, index: number, options: CaseOptions): Stream {
  const inputs = required(node, 'input', readInputs);
  const expected = required(node, 'expected', asList).map((event) => readExpectedEvent(event, 'matchers'));
  const title = optional(node, 'description', asText) ?? titleFrom(inputs.samples[0], index);
  const { setup, now, isSubset } = options;
  const description = { index, title, kind: setup.target.kind, location: node.location };
  const rules: Rules = { notation: 'matchers', isSubset, areEqual: areSameValues };
  return {
    cases: [{ description, node, expected, rules }],
    setup,
    now,
    open: (compiled) => open(inputs, options, compiled),
  };
}

function readInputs(list: DataNode): Inputs {
  const nodes = asList(list, 'input');
  if (nodes.length === 0) throw new SourceError('input needs at least one line or event', list.location);
  const lines = new Set(nodes.map((node) => (node.kind === 'map' ? undefined : asText(node, 'an input line'))));
  const events = new Map<string, Hash>();
  const samples = nodes.map((node) => {
    if (node.kind !== 'map') return asText(node, 'an input line');
    let sample = writeJson(node.value);
    // A line of the same case may spell the same JSON.
    while (lines.has(sample)) sample += ' ';
    events.set(sample, node.value);
    return sample;
  });
  return { samples, events };
}

function open({ samples, events }: Inputs, options: CaseOptions, { program, input }: Compiled): Passage {
  const { world } = program.entry;
  const lines = input ? inputFeed(input) : lineFeed(world);
  const feed: Feed = {
    ...lines,
    eventsOf(sample) {
      const fields = events.get(sample);
      if (!fields) return lines.eventsOf(sample);
      // An event is already decoded, so it passes the input's codec by.
      const event = LogEvent.fromFields(copyHash(fields), world);
      input?.decorate(event);
      return [event];
    },
  };
  return {
    feed: preparing(feed, (event) => setFields(event, options.fields)),
    samples: [samples],
    observe: (rows) => rows.flatMap((row, position) => row.events.map((event) => observe(event, position, options))),
  };
}

/** What every event gets anyway need not be written into every case. */
function observe(event: LogEvent, row: number, { ignore, setup }: CaseOptions): Observed {
  const { fields, world } = event;
  const optional = ['@metadata'];
  if (fields.get('@version') === '1') optional.push('@version');
  if (areEqual(fields.get('@timestamp'), world.now())) optional.push('@timestamp');
  if (setup.target.kind === 'patterns' && typeof fields.get('message') === 'string') optional.push('message');
  return { fields: without(event.withMetadata(), ignore), row, optional };
}

/** A timestamp may be written with any offset, and any number of decimals. */
function areSameValues(expected: Value, actual: Value): boolean {
  if (!(actual instanceof Timestamp) || typeof expected !== 'string') return areSameScalars(expected, actual);
  return expected === actual.toString() || Timestamp.parse(expected, fixedZone(0))?.compare(actual) === 0;
}
