import { EDITOR_LIMITS } from '../engine/environment';
import { Program } from '../engine/program';
import { Run } from '../engine/run';
import { Timestamp } from '../engine/time/timestamp';
import type { TraceLevel } from '../engine/trace';
import type { SampleLine } from '../project/line-splitter';
import { refusingLongLines, sampleFeed } from '../project/sample-feed';
import type { Host } from '../project/workspace';
import type { Place, Problem, RunSetup } from '../protocol';
import type { Location } from '../syntax/source';
import { type Plan, planRun, type RunRequest } from './plan';
import { readSamples, type SampleLines } from './samples';
import { type Snapshot, SnapshotWorkspace } from './snapshot';
import { openTests } from './test-jobs';

export interface RunParams {
  readonly snapshot: Snapshot;
  readonly request: RunRequest;
}

/** A compiled plan with its samples. */
export interface PreparedRun {
  readonly plan: Plan;
  readonly samples: SampleLines;
  readonly warnings: readonly Problem[];
  /** Whether a row can depend on the rows before it. */
  readonly isStateful: boolean;
  /** Begins again from the first sample. */
  start(): Promise<Run<SampleLine>>;
  readonly placeOf: (location: Location) => Place;
}

/** The panel's choice of line and ECS mode beats the project's. */
export function openWorkspace(host: Host, { snapshot, request: { line, ecs } }: RunParams): SnapshotWorkspace {
  const { options } = snapshot;
  const flags = { ...options.flags, ...(line && { logstash: line }), ...(ecs && { ecs }) };
  return new SnapshotWorkspace(host, { ...snapshot, options: { ...options, flags } });
}

export interface PrepareOptions {
  readonly trace: TraceLevel;
  readonly sampleLimit?: number;
  /** Told what is to run before it is compiled, which may fail. */
  readonly onSetup?: (setup: RunSetup) => void;
}

export function prepareRun(
  workspace: SnapshotWorkspace,
  request: RunRequest,
  options: PrepareOptions,
): Promise<PreparedRun> {
  const { path, target } = request;
  return target.kind === 'test'
    ? prepareTestCase(workspace, path, target.index, options)
    : prepareSamples(workspace, request, options);
}

async function prepareSamples(
  workspace: SnapshotWorkspace,
  request: RunRequest,
  { trace, sampleLimit, onSetup }: PrepareOptions,
): Promise<PreparedRun> {
  const plan = planRun(workspace, request);
  onSetup?.(plan.setup);
  const placeOf = (location: Location): Place =>
    workspace.placeOf(location.source.path === '' ? (plan.standIn ?? location) : location);
  const warnings: Problem[] = [];
  const now = Timestamp.fromMillis(Date.parse(request.now));
  const program = await Program.compile(plan.sources, {
    trace,
    now: () => now,
    limits: EDITOR_LIMITS,
    warn: (message, location) => warnings.push({ message, place: placeOf(location) }),
  });
  const samples = readSamples(workspace, request.samples, sampleLimit);
  if (samples.firstGuessedLine !== undefined) {
    warnings.push({
      message: `sample line ${samples.firstGuessedLine} is not UTF-8, and such lines were read as Windows-1252`,
    });
  }
  const startingFields = new Map(Object.entries(request.startingFields ?? {}));
  const createFeed = () =>
    sampleFeed(program.entry, { input: plan.input, areEvents: request.areEvents ?? false, startingFields });
  return {
    plan,
    samples,
    warnings,
    placeOf,
    isStateful: program.isStateful || createFeed().isStateful === true,
    start() {
      program.reset();
      return Promise.resolve(new Run(program, createFeed()));
    },
  };
}

/** With the mocks, settings and clock of its test file. */
async function prepareTestCase(
  workspace: SnapshotWorkspace,
  path: string,
  index: number,
  { trace, onSetup }: PrepareOptions,
): Promise<PreparedRun> {
  const tests = openTests(workspace);
  const { program, samples, firstSample } = await tests.trace(path, index, trace);
  const { line = 9, ecs = 'v8' } = program.sources[0]?.settings ?? {};
  const title = `Test: ${tests.find([path])[0]?.cases[index]?.title ?? ''}`;
  const setup = { title, isSelection: false, line, ecs, inputs: [], input: '' };
  onSetup?.(setup);
  return {
    plan: { setup, sources: program.sources },
    samples: { lines: samples, isCut: false },
    warnings:
      firstSample > 0
        ? [{ message: `this file runs as one stream, and the case starts at line ${firstSample + 1}` }]
        : [],
    placeOf: (location) => workspace.placeOf(location),
    // A test's feed may count its samples.
    isStateful: true,
    async start() {
      const fresh = await tests.trace(path, index, trace);
      return new Run(fresh.program, refusingLongLines(fresh.feed));
    },
  };
}
