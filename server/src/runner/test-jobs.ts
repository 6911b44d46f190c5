/** The Test Explorer's work. */
import { dirname } from 'node:path';
import { EDITOR_LIMITS } from '../engine/environment';
import { systemClock } from '../host/clock';
import { grokSitesInPatternFile } from '../project/grok-sites';
import { pipelineOf } from '../project/pipelines';
import { pipelinesAt } from '../project/select-pipelines';
import type { CoveredFile, TestFileInfo, TestOutcome } from '../protocol';
import { type Difference, type Recording, type TestResult, Tests } from '../testing';
import type { JobContext } from './job';
import { planRun, type RunRequest } from './plan';
import { type Snapshot, SnapshotWorkspace } from './snapshot';

interface ChosenCases {
  readonly path: string;
  readonly cases?: readonly number[] | undefined;
}

/** The new text of a test file. */
export interface Rewrite {
  readonly path: string;
  readonly text: string;
  readonly warnings: string[];
}

export function openTests(workspace: SnapshotWorkspace, coverage = false): Tests {
  return new Tests(workspace, { now: systemClock(), limits: EDITOR_LIMITS, coverage });
}

export function findTests({ snapshot }: { snapshot: Snapshot }, { host }: JobContext): TestFileInfo[] {
  const workspace = new SnapshotWorkspace(host, snapshot);
  return openTests(workspace)
    .find(snapshot.options.folders.map(({ path }) => path))
    .map(({ path, cases, error }) => ({
      uri: workspace.uriOf(path),
      cases: cases.map(({ title, location }) => ({ title, range: workspace.placeOf(location).range })),
      error: error && { message: error.message, place: workspace.placeOf(error.location) },
    }));
}

/** Reports each file's outcomes as it ends. */
export async function runTests(
  { snapshot, files, withCoverage }: { snapshot: Snapshot; files: readonly ChosenCases[]; withCoverage: boolean },
  { host, report, pause }: JobContext<TestOutcome[]>,
): Promise<CoveredFile[]> {
  const workspace = new SnapshotWorkspace(host, snapshot);
  const tests = openTests(workspace, withCoverage);
  for (const { path, cases } of files) {
    const uri = workspace.uriOf(path);
    try {
      report((await tests.run(path, { cases })).map((result) => ({ uri, ...toOutcome(result, workspace) })));
    } catch (error) {
      report([{ uri, status: 'error', problem: workspace.problemOf(error) }]);
    }
    await pause();
  }
  return tests.coverage().map(({ source, points }) => ({
    uri: workspace.uriOf(source.path),
    points: points.map(({ kind, name, hits, location }) => ({
      kind,
      name,
      hits,
      range: workspace.placeOf(location).range,
    })),
  }));
}

export async function acceptResults(
  { snapshot, path, cases }: { snapshot: Snapshot } & ChosenCases,
  { host }: JobContext,
): Promise<Rewrite> {
  const { text, refused } = await openTests(new SnapshotWorkspace(host, snapshot)).acceptResults(path, cases);
  return { path, text, warnings: refused.map(({ index, reason }) => `Case ${index + 1} was left as it is: ${reason}`) };
}

/** Adds samples of a run to the test file beside its config. A test always runs the whole pipeline. */
export async function recordCases(
  { snapshot, request, samples }: { snapshot: Snapshot; request: RunRequest; samples: readonly string[] },
  { host }: JobContext,
): Promise<Rewrite> {
  const workspace = new SnapshotWorkspace(host, snapshot);
  const path = `${request.path.replace(/(?<=[^\\/])\.[^.\\/]*$/, '')}.logstash-test.yaml`;
  const { setup, input } = planRun(workspace, request);
  const { line, ecs, supportEscapes, timezone } = workspace.settingsFor(request.path);
  const recording: Recording = {
    ...subjectOf(workspace, request),
    samples,
    now: request.now,
    // The editor's settings are not there in CI, so the file has to carry them.
    settings: {
      logstash: request.line ?? line,
      ecs: request.ecs ?? (request.line ? undefined : ecs),
      timezone,
      ...(supportEscapes && { supportEscapes }),
    },
    fields: new Map(Object.entries(request.startingFields ?? {})),
    inputPlugin: input && (input.options.some(({ name }) => name.text === 'id') ? setup.input : input.name.text),
    isEvents: request.areEvents ?? false,
  };
  const { text, warnings } = await openTests(workspace).recordCases(workspace.source(path), path, recording);
  const scope = setup.isSelection ? ['The cases record what the whole pipeline gives, not only the selection.'] : [];
  return { path, text, warnings: [...scope, ...warnings] };
}

/** A folder stands for its fragments, so that the test takes in those that are added later. */
function subjectOf(workspace: SnapshotWorkspace, { path, target }: RunRequest): Pick<Recording, 'configs' | 'pattern'> {
  if (target.kind === 'pattern') {
    const source = workspace.source(path);
    const [site] = source ? grokSitesInPatternFile(workspace, source) : [];
    const files = site?.library
      .all()
      .flatMap(({ origin, location }) => (origin === 'file' ? location.source.path : []));
    return { pattern: `%{${target.name}}`, configs: [...new Set(files)].reverse() };
  }
  const pathsOf = ({ configs }: ReturnType<typeof pipelineOf>): string[] => configs.map(({ source }) => source.path);
  const files = pathsOf(pipelineOf(workspace, path));
  const isWholeFolder =
    files.length > 1 &&
    pipelinesAt(workspace, [dirname(path)])
      .map(pathsOf)
      .join() === files.join();
  return { configs: isWholeFolder ? [dirname(path)] : files };
}

function toOutcome(result: TestResult, workspace: SnapshotWorkspace): Omit<TestOutcome, 'uri'> {
  const outcome = { index: result.testCase.index, status: result.status, millis: result.millis };
  if (result.status === 'passed') return outcome;
  if (result.status !== 'failed')
    return {
      ...outcome,
      problem: { message: result.reason.message, place: workspace.placeOf(result.reason.location) },
    };
  const notes = result.notes.map(({ message, location }) => `${workspace.placeOf(location).label}: ${message}`);
  const message = [...result.differences.map(describeDifference), ...notes].join('\n');
  return { ...outcome, problem: { message }, diff: { expected: result.expected, actual: result.actual } };
}

function describeDifference({ event, field, expected = 'nothing', actual = 'nothing' }: Difference): string {
  return `${field || `event ${event + 1}`}: expected ${expected}, got ${actual}`;
}
