/** The layout and the JSON files of logstash-tester. */
import { basename, dirname, join } from 'node:path';
import { LogEvent } from '../../engine/event';
import { rubyText } from '../../engine/values/text';
import { copyHash, type Hash, type Value } from '../../engine/values/value';
import type { FileSystem } from '../../project/file-system';
import { matchFiles } from '../../project/glob';
import { type Source, SourceError } from '../../syntax/source';
import { areSameScalars, type Rules } from '../compare';
import { asList, asMap, asNode, asText, headOf, type MapNode, optional, required } from '../data/data-node';
import { readJsonData } from '../data/read-json-data';
import { readExpectedEvent } from '../expectation';
import { without } from '../field-paths';
import type { Mock } from '../mocks';
import { TEST_KINDS, type TestKind } from '../results';
import type { Compiled, Passage, Setup, Stream, Suite } from '../suite';

export interface TesterLayout {
  /** The folder that holds `config` and `test`. */
  readonly root: string;
  readonly kind: TestKind;
}

/** Set for a JSON file below `test/filters` or `test/patterns`, beside a `config` folder of that tool. */
export function findTesterLayout(path: string, files: FileSystem): TesterLayout | undefined {
  if (!path.endsWith('.json')) return undefined;
  for (let folder = dirname(path); dirname(folder) !== folder; folder = dirname(folder)) {
    const kind = TEST_KINDS.find((name) => name === basename(folder));
    if (!kind || basename(dirname(folder)) !== 'test') continue;
    const root = dirname(dirname(folder));
    if (['conf.d', 'patterns'].some((name) => files.stat(join(root, 'config', name)))) return { root, kind };
  }
  return undefined;
}

export function readTesterSuite(
  source: Source,
  layout: TesterLayout,
  files: FileSystem,
  mocks: readonly Mock[],
): Suite {
  const data = readJsonData(source);
  const root = asMap(data.root, 'a test file');
  const nodes = required(root, 'cases', asList);
  const { kind } = layout;
  const test = kind === 'filters' ? readFilterTest(root, layout, files) : readPatternTest(root, layout);
  const setup: Setup = { ...VERSION, target: test.target, mocks };
  const streams = nodes.map((item, index): Stream => {
    const node = asMap(item, 'a test case');
    const message = required(node, 'in', asText);
    const expected = [readExpectedEvent(required(node, 'out', asMap), 'names')];
    const description = { index, title: `${basename(source.path)}#${index}`, kind, location: node.location };
    return {
      cases: [{ description, node, expected, rules: test.rules }],
      setup,
      open: (compiled) => open(message, test, compiled),
    };
  });
  return { format: 'tester', data, streams };
}

/** That tool runs Logstash 2.3, which still has options of 1.x, and no ECS. */
const VERSION = { defaults: { logstash: 1, supportEscapes: false }, settings: { ecs: 'disabled' } } as const;

interface Test {
  readonly target: Setup['target'];
  readonly fields: Hash;
  readonly ignore: readonly string[];
  readonly rules: Rules;
}

function readFilterTest(root: MapNode, layout: TesterLayout, files: FileSystem): Test {
  const location = headOf(root);
  const paths = matchFiles(files, join(layout.root, 'config', 'conf.d'), '*.filter.conf');
  if (paths.length === 0) throw new SourceError('there is no config/conf.d/*.filter.conf to test', location);
  const patternsAt = { deployed: '/etc/logstash/patterns', local: '../patterns' };
  return {
    target: { kind: 'filters', paths, wiring: 'filters', patternsAt, location },
    fields: optional(root, 'fields', asMap)?.value ?? new Map<string, Value>(),
    ignore: optional(root, 'ignore', asList)?.map((node) => asText(node, 'a field to ignore')) ?? [],
    rules: {
      notation: 'names',
      isSubset: false,
      // Top-level fields are compared as Ruby prints them.
      areEqual: (expected, actual, depth) =>
        areSameScalars(expected, actual) || (depth === 1 && rubyText(expected) === rubyText(actual)),
    },
  };
}

function readPatternTest(root: MapNode, layout: TesterLayout): Test {
  const name = required(root, 'pattern', asNode);
  const expression = `%{${asText(name, 'pattern')}}`;
  const { location } = name;
  return {
    target: { kind: 'patterns', expression, paths: [join(layout.root, 'config', 'patterns')], location },
    fields: new Map(),
    ignore: ['@version', '@timestamp', 'message'],
    rules: { notation: 'names', isSubset: false, areEqual: areSameScalars },
  };
}

/** Only the first event counts, and a dropped one is an empty hash. */
function open(message: string, { fields, ignore }: Test, { program }: Compiled): Passage {
  const { world } = program.entry;
  const ignored = ignore.map((name) => [name]);
  return {
    feed: { eventsOf: (sample) => [LogEvent.fromFields(copyHash(fields).set('message', sample), world)] },
    samples: [[message]],
    observe(rows) {
      const [first] = rows.flatMap(({ events }) => events);
      return [{ fields: without(first?.fields ?? new Map<string, Value>(), ignored), row: 0 }];
    },
  };
}
