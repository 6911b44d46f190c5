import { Run } from '../engine/run';
import type { Timestamp } from '../engine/time/timestamp';
import { memo } from '../memo';
import { TimeLimitError, withTimeLimit } from '../regex';
import { SourceError } from '../syntax/source';
import type { Compiler } from './compiler';
import { judge, type Outcome } from './judge';
import type { Remark } from './results';
import type { Compiled, Stream, Suite } from './suite';

export interface TimedOutcome extends Outcome {
  readonly millis: number;
}

/** Runs the chosen cases, or all, and with them any that share their stream. Gives the outcomes of the chosen. */
export async function runSuite(
  suite: Suite,
  compiler: Compiler,
  chosen?: readonly number[],
  onOutcome?: (outcome: TimedOutcome) => void,
): Promise<TimedOutcome[]> {
  const wanted = chosen && new Set(chosen);
  const isChosen = ({ description }: Stream['cases'][number]): boolean => wanted?.has(description.index) ?? true;
  const jobs: Job[] = [];
  for (const stream of suite.streams.filter(({ cases }) => cases.some(isChosen))) {
    jobs.push({ stream, compiled: await compiler.compile(stream.setup).catch(expectSourceError) });
  }
  const now = compiler.options.now();
  const outcomes: TimedOutcome[] = [];
  for (let done = 0; done < jobs.length;) {
    const finished = runSome(jobs, done, (job) => runJob(job, compiler, now));
    done += finished.length;
    for (const outcome of finished.flat().filter(({ testCase }) => isChosen(testCase))) {
      outcomes.push(outcome);
      onOutcome?.(outcome);
    }
  }
  return outcomes;
}

export function expectSourceError(error: unknown): SourceError {
  if (error instanceof SourceError) return error;
  throw error;
}

/** The same error gives the same object. */
export function toRemark(error: SourceError): Remark {
  return memo(remarks, error, () => ({ message: error.message, location: error.location }));
}

const remarks = new WeakMap<SourceError, Remark>();

interface Job {
  readonly stream: Stream;
  readonly compiled: Compiled | SourceError;
}

/** Shorter than the limits inside a run, which then need no timers of their own. */
const SHARED_LIMIT_MILLIS = 200;
const GROUP_MILLIS = 50;

/**
 * Runs at least one job. A time limit costs more than most cases do, so many share one, and the case that it
 * strikes runs again alone. Filters that keep state cannot be stopped half-way without harm, so theirs all run alone.
 */
function runSome<T>(jobs: readonly Job[], first: number, work: (job: Job) => T): T[] {
  const results: T[] = [];
  const nextToShare = (): Job | undefined => {
    const job = jobs[first + results.length];
    return job && (job.compiled instanceof SourceError || !job.compiled.program.isStateful) ? job : undefined;
  };
  const end = performance.now() + GROUP_MILLIS;
  try {
    if (nextToShare())
      withTimeLimit(SHARED_LIMIT_MILLIS, () => {
        for (let job = nextToShare(); job && performance.now() < end; job = nextToShare()) results.push(work(job));
      });
    if (results.length > 0) return results;
  } catch (error) {
    if (!(error instanceof TimeLimitError)) throw error;
  }
  const alone = first + results.length;
  return [...results, ...jobs.slice(alone, alone + 1).map(work)];
}

function runJob({ stream, compiled }: Job, compiler: Compiler, now: Timestamp): TimedOutcome[] {
  const start = performance.now();
  compiler.now = stream.now ?? now;
  const outcomes = compiled instanceof SourceError ? notStarted(stream, compiled) : runStream(stream, compiled);
  const millis = (performance.now() - start) / outcomes.length;
  return outcomes.map((outcome) => ({ ...outcome, millis }));
}

function runStream(stream: Stream, compiled: Compiled): Outcome[] {
  const { program } = compiled;
  try {
    const passage = stream.open(compiled);
    program.reset();
    // A shared limit may have struck during the last flush.
    program.state.isFlushing = false;
    const run = new Run(program, passage.feed);
    return judge(stream.cases, passage, [...run.process(passage.samples.flat()), run.finish()], program.isStateful);
  } catch (error) {
    return notStarted(stream, expectSourceError(error));
  }
}

function notStarted({ cases }: Stream, error: SourceError): Outcome[] {
  const verdict = { status: 'error', reason: toRemark(error), started: false } as const;
  return cases.map((testCase) => ({ testCase, verdict, rows: [], events: [] }));
}
