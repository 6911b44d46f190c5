/** Turns samples into cases of our own format. */
import { dirname, relative, sep } from 'node:path';
import { JsonError, readJson } from '../engine/values/read-json';
import { areEqual, type Hash, isHash, type Value } from '../engine/values/value';
import type { SettingsLayer } from '../project/settings';
import type { Workspace } from '../project/workspace';
import { applyEdits, type Source, SourceError } from '../syntax/source';
import type { Bench } from './accept';
import { comparedFields } from './compare';
import type { Compiler } from './compiler';
import { asList, asMap, headOf, type MapNode, optional, required } from './data/data-node';
import { DataEditor } from './data/edit-data';
import { writeYamlBlock } from './data/write-yaml';
import { keyFor, PRESENT, toWritten } from './expectation';
import { childOf } from './field-paths';
import { FORMAT_VERSION, isWorkbenchTest } from './formats/workbench';
import { readFields, readPaths, SETTINGS_KEYS } from './formats/workbench-options';
import type { Outcome } from './judge';
import type { Recorded } from './results';
import { type Observed, type Suite, titleFrom } from './suite';
import { pipelinesNamed } from './targets';

export interface Recording {
  /** The files of the pipeline, in order. With a `pattern`, the pattern files or folders that it needs. */
  readonly configs: readonly string[];
  /** A grok expression, such as `%{IP:client}`. */
  readonly pattern?: string | undefined;
  /** With its offset, such as `2026-01-31T12:00:00Z`. */
  readonly now: string;
  /** All that is given is written into the file, so it should hold no variable from the environment. */
  readonly settings: Pick<SettingsLayer, (typeof SETTINGS_KEYS)[number]>;
  /** By field reference. */
  readonly fields: ReadonlyMap<string, Value>;
  /** An input's id, or the name of its plugin. */
  readonly inputPlugin?: string | undefined;
  /** Each sample is a JSON object holding an event's fields. */
  readonly isEvents: boolean;
  readonly samples: readonly string[];
}

export interface Studio extends Bench {
  readonly workspace: Workspace;
  readonly compiler: Compiler;
}

export async function record(
  existing: Source | undefined,
  path: string,
  recording: Recording,
  studio: Studio,
): Promise<Recorded> {
  if (!isWorkbenchTest(path)) throw new RangeError('cases can be saved only to a file named *.logstash-test.yaml');
  const options = optionsOf(recording, path, studio.workspace);
  const blank = new Map<string, Value>([['version', FORMAT_VERSION], ...options, ['testcases', []]]);
  const source = existing && existing.text.trim() !== '' ? existing : { path, text: `${writeYamlBlock(blank)}\n` };
  const suite = studio.read(source);
  const own = overrides(asMap(suite.data.root, 'a test file'), options, recording, studio.workspace);
  const toCase = (input: Value[], expected: Value[] = []): Hash =>
    new Map([...own, ['input', input], ['expected', expected]]);
  const draft = (groups: Value[][]): Suite =>
    studio.read({
      path,
      text: withCases(
        suite,
        groups.map((input) => toCase(input)),
      ),
    });

  const warnings = new Set<string>();
  const inputs = recording.samples.flatMap((sample) => (recording.isEvents ? readEvent(sample, warnings) : sample));
  if (inputs.length === 0) return { text: source.text, warnings: [...warnings] };
  const groups = (await areEntangled(draft([inputs]), studio.compiler)) ? [inputs] : inputs.map((input) => [input]);
  const added = groups.map((_group, position) => suite.streams.length + position);
  const drafted = draft(groups);
  const [first, second] = [await studio.run(drafted, added), await studio.run(drafted, added)];
  const cases = first.flatMap((outcome, position) => {
    const { verdict, testCase } = outcome;
    if (verdict.status === 'skipped')
      warnings.add(`until it has a mock, a case is skipped where ${verdict.reason.message}`);
    if (verdict.status !== 'error') return [toCase(groups[position] ?? [], expectedOf(outcome, second[position]))];
    warnings.add(`${testCase.description.title} is left out: ${verdict.reason.message}`);
    return [];
  });
  return { text: withCases(suite, cases), warnings: [...warnings] };
}

/** The keys that a file of its own would have. */
function optionsOf(recording: Recording, path: string, workspace: Workspace): Hash {
  const { configs, pattern, now, inputPlugin, fields } = recording;
  const folder = dirname(configs[0] ?? path);
  // A folder takes in the files that are added later.
  const isFolder = pattern === undefined && configs.length > 1 && standsFor(workspace, [folder], configs);
  const paths = (isFolder ? [folder] : configs).map(
    (file) => relative(dirname(path), file).replaceAll(sep, '/') || '.',
  );
  const named = paths.length > 1 ? paths : paths[0];
  const settings = SETTINGS_KEYS.map((key): [string, Value] => {
    const value = recording.settings[key];
    return [key, typeof value === 'object' ? new Map(value) : value];
  });
  const target =
    pattern === undefined ? { pipeline: named, input_plugin: inputPlugin } : { pattern, patterns_dir: named };
  return given(Object.entries({ ...target, settings: given(settings), now, fields: new Map(fields) }));
}

function given(entries: [string, Value][]): Hash {
  return new Map(entries.filter(([, value]) => value !== undefined && !(isHash(value) && value.size === 0)));
}

/** The keys that a case needs where the file's own say something else. */
function overrides(root: MapNode, options: Hash, { configs, pattern }: Recording, workspace: Workspace): Hash {
  const own: Hash = new Map();
  const named = optional(root, 'pipeline', (node) => readPaths(node, workspace.files));
  const keys = pattern === undefined ? ['pipeline', 'input_plugin'] : ['pattern', 'patterns_dir'];
  for (const key of [...keys, 'settings', 'now']) {
    const isSamePipeline = key === 'pipeline' && named && standsFor(workspace, named, configs);
    if (!isSamePipeline && !areEqual(root.value.get(key), options.get(key))) own.set(key, options.get(key) ?? null);
  }
  // The file's mocks are for the file's pipeline.
  if (own.has('pipeline') && optional(root, 'mocks', asList)?.length) own.set('mocks', []);

  const inherited = optional(root, 'fields', readFields) ?? new Map<string, Value>();
  const fields = options.get('fields') ?? new Map<string, Value>();
  if (areEqual(root.value.get('fields') ?? inherited, fields) || !isHash(fields)) return own;
  const unwanted = [...inherited.keys()].filter((name) => !fields.has(name)).map((name) => [name, null] as const);
  return own.set('fields', new Map([...unwanted, ...fields]));
}

function standsFor(workspace: Workspace, paths: readonly string[], configs: readonly string[]): boolean {
  const [pipeline, another] = pipelinesNamed(workspace, paths);
  return (
    !another &&
    areEqual(
      pipeline?.configs.map(({ source }) => source.path),
      [...configs],
    )
  );
}

function readEvent(sample: string, warnings: Set<string>): Value[] {
  try {
    const event = readJson(sample);
    if (isHash(event)) return [event];
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
  }
  if (sample.trim() !== '') warnings.add(`${titleFrom(sample, 0)} is left out: it is not a JSON object`);
  return [];
}

/** Where a line's result can depend on the lines before it, all must stay in one case. */
async function areEntangled({ streams }: Suite, compiler: Compiler): Promise<boolean> {
  const stream = streams.at(-1);
  if (!stream) return false;
  const compiled = await compiler.compile(stream.setup);
  return compiled.program.isStateful || Boolean(stream.open(compiled).feed.isStateful);
}

function withCases({ data }: Suite, cases: readonly Value[]): string {
  const root = asMap(data.root, 'a test file');
  const earlier = required(root, 'testcases', asList).map(({ value }) => value);
  const edits = new DataEditor(data).set(root, 'testcases', [...earlier, ...cases]);
  if (!edits) throw new SourceError('cases cannot be added to a list that a YAML alias refers to', headOf(root));
  return applyEdits(data.source.text, edits);
}

function expectedOf({ events }: Outcome, again: Outcome | undefined): Value[] {
  const recorded = (event: Observed): Hash =>
    comparedFields(undefined, { ...event, optional: event.optional?.filter((name) => name !== '@metadata') ?? [] });
  return events.map((event, position) => steady(recorded(event), recorded(again?.events[position] ?? event)));
}

/** What differs between two runs, such as a random id, is only expected to be there. */
function steady(first: Value, second: Value): Value {
  if (areEqual(first, second)) return toWritten(first, 'matchers');
  if (Array.isArray(first) && Array.isArray(second) && first.length === second.length)
    return first.map((item, position) => steady(item, second[position]));
  if (!isHash(first) || !isHash(second)) return PRESENT;
  return new Map([...first].map(([name, item]) => [keyFor(name, 'matchers'), steady(item, childOf(second, name))]));
}
