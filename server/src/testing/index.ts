/** All that can be done with tests, in all three formats. Nothing here writes a file. */
import type { Feed } from '../engine/feeds';
import type { Program } from '../engine/program';
import type { TraceLevel } from '../engine/trace';
import { memo } from '../memo';
import { unreadableError } from '../project/sources';
import type { Workspace } from '../project/workspace';
import type { Source } from '../syntax/source';
import { accept } from './accept';
import { type CompileOptions, Compiler } from './compiler';
import { Coverage } from './coverage';
import { Finder, type FindOptions } from './finder';
import { record, type Recording, type Studio } from './record';
import type { Acceptance, FileCoverage, Recorded, TestFile, TestResult } from './results';
import { expectSourceError, runSuite, type TimedOutcome, toRemark } from './run-suite';
import { casesOf, type Suite } from './suite';

export type { Recording } from './record';
export * from './results';

export interface TestOptions extends CompileOptions, FindOptions {
  /** Counts what `run` reaches, for `coverage`. */
  readonly coverage?: boolean;
}

export interface RunRequest {
  /** Their indexes. All, if none are given. */
  readonly cases?: readonly number[] | undefined;
  readonly onResult?: (result: TestResult) => void;
}

/** Ready for `new Run(program, feed)`, once. */
export interface TraceableCase {
  readonly program: Program;
  readonly feed: Feed;
  /** The verifier runs a file as one stream, so there they start with those of the earlier cases. */
  readonly samples: readonly string[];
  /** The position of the case's own first sample. */
  readonly firstSample: number;
}

/**
 * The tests of a workspace at one moment. It compiles each pipeline once, so make a new one when files have changed.
 * All but `find` throw a SourceError for a test file that cannot be read.
 */
export class Tests {
  private readonly finder: Finder;
  private readonly compiler: Compiler;
  private readonly counts = new Coverage();
  private readonly suites = new WeakMap<Source, Suite>();

  constructor(
    private readonly workspace: Workspace,
    private readonly options: TestOptions,
  ) {
    this.finder = new Finder(workspace, options);
    this.compiler = options.coverage
      ? new Compiler(workspace, options, 'steps', this.counts)
      : new Compiler(workspace, options);
  }

  /** The test files at or below the paths, each with its cases or its error. Nothing is compiled or run. */
  find(paths: readonly string[]): TestFile[] {
    return [...new Set(paths.flatMap((path) => this.finder.find(path)))].map((path) => {
      try {
        const suite = this.suiteAt(path);
        return { path, format: suite.format, cases: casesOf(suite).map(({ description }) => description) };
      } catch (error) {
        return { path, format: this.finder.formatOf(path), cases: [], error: toRemark(expectSourceError(error)) };
      }
    });
  }

  /** Runs cases of one file. To cancel between files, stop calling. */
  async run(path: string, { cases, onResult }: RunRequest = {}): Promise<TestResult[]> {
    const results: TestResult[] = [];
    await runSuite(this.suiteAt(path), this.compiler, cases, ({ testCase, verdict, millis, rows }: TimedOutcome) => {
      const result = { ...verdict, testCase: testCase.description, millis };
      this.counts.count(rows);
      results.push(result);
      onResult?.(result);
    });
    return results;
  }

  /** Every filter and branch of the pipelines that have run, reached or not. */
  coverage(): FileCoverage[] {
    return this.counts.report();
  }

  /** Compiles a case's pipeline anew, as the test does, with its mocks, settings and clock. */
  async trace(path: string, index: number, level: TraceLevel): Promise<TraceableCase> {
    const isWanted = ({ description }: { description: { index: number } }): boolean => description.index === index;
    const stream = this.suiteAt(path).streams.find(({ cases }) => cases.some(isWanted));
    if (!stream) throw new RangeError(`${path} has no case ${index}`);
    const compiler = new Compiler(this.workspace, this.options, level);
    compiler.now = stream.now ?? compiler.now;
    const compiled = await compiler.compile(stream.setup);
    const { feed, samples } = stream.open(compiled);
    const position = stream.cases.findIndex(isWanted);
    return {
      program: compiled.program,
      feed,
      samples: samples.slice(0, position + 1).flat(),
      firstSample: samples.slice(0, position).flat().length,
    };
  }

  /** The file's text with the chosen cases, or all, expecting what they now give. */
  async acceptResults(path: string, cases?: readonly number[]): Promise<Acceptance> {
    return accept(this.suiteAt(path), cases, this.studio());
  }

  /** The text of a `*.logstash-test.yaml` with the samples added as cases. Also throws where the pipeline cannot start. */
  recordCases(existing: Source | undefined, path: string, recording: Recording): Promise<Recorded> {
    return record(existing, path, recording, this.studio());
  }

  private suiteAt(path: string): Suite {
    const source = this.workspace.source(path);
    if (!source) throw unreadableError(path);
    return memo(this.suites, source, () => this.finder.read(source));
  }

  private studio(): Studio {
    const { workspace, compiler, finder } = this;
    return {
      workspace,
      compiler,
      read: (source) => finder.read(source),
      run: (suite, chosen) => runSuite(suite, compiler, chosen),
    };
  }
}
