import { TimeLimitError, withFastPath, withTimeLimit } from '../regex';
import { EventError, LimitError } from './errors';
import type { LogEvent } from './event';
import { type Feed, SampleError } from './feeds';
import type { Pipeline } from './pipeline';
import type { Program } from './program';
import type { Row } from './row';

/** How long a group of lines may run at full speed before the line in progress is looked at more carefully. */
const OPTIMISTIC_MILLIS = 400;
/** A group ends after this long, so that an ordinary line is hardly ever the one that is interrupted. */
const GROUP_MILLIS = 50;
const LINES_PER_CLOCK_READING = 16;

type TakeRow = (row: Row, index: number) => void;

/**
 * Sends samples through a program, so that no line can hang it or end the run.
 *
 * A time limit costs more than most lines do, so many lines share one. If it strikes, the line in progress runs again
 * with each filter's own time-out. Lines cannot be repeated where a filter keeps state, so there all run that way.
 */
export class Run<Sample = string> {
  /** The last line was slow, and such lines tend to come together. */
  private isWary = false;

  constructor(
    private readonly program: Program,
    private readonly feed: Feed<Sample>,
    private readonly entry: Pipeline = program.entry,
  ) {}

  /** One row for each sample, in order. */
  process(samples: readonly Sample[]): Row[] {
    return [...this.inGroups(samples)].flat();
  }

  /** The same rows, a moment's work at a time, so that the caller can show them or stop in between. */
  *inGroups(samples: readonly Sample[]): Generator<Row[]> {
    for (let done = 0; done < samples.length;) {
      const [first, rows]: [number, Row[]] = [done, []];
      done = this.runGroup(samples, first, (row, index) => (rows[index - first] = row));
      yield rows.slice(0, done - first);
    }
  }

  /**
   * Hands over each row as it is made, which is fastest because none has to be kept. A time limit may stop `take`
   * midway, and it is then called again with the same index.
   */
  stream(samples: readonly Sample[], take: TakeRow): void {
    for (let done = 0; done < samples.length;) done = this.runGroup(samples, done, take);
  }

  /** The events that codecs and filters give up at shutdown. */
  finish(): Row {
    const { program, entry } = this;
    const downstream = program.pipelines.filter((pipeline) => pipeline !== entry);
    const flush = (): LogEvent[] => {
      const held = program.send(entry, this.feed.flush?.() ?? []);
      program.state.isFlushing = true;
      return [...held, ...[entry, ...downstream].flatMap((pipeline) => program.send(pipeline, []))];
    };
    this.carefully(() => this.toRow(flush));
    program.state.isFlushing = false;
    return program.state.row;
  }

  /** Runs samples from `first` on until the group's time is up, and gives the index of the next. */
  private runGroup(samples: readonly Sample[], first: number, take: TakeRow): number {
    const { program, entry, feed } = this;
    const isCareful = this.isWary || program.isStateful || feed.isStateful === true;
    const linesPerReading = isCareful ? 1 : LINES_PER_CLOCK_READING;
    const end = performance.now() + GROUP_MILLIS;
    let next = first;
    const send = (): LogEvent[] => program.send(entry, feed.eventsOf(samples[next] as Sample));
    const work = (): void => {
      do take(this.toRow(send), next);
      while (++next < samples.length && (next % linesPerReading !== 0 || performance.now() < end));
    };
    this.isWary = isCareful ? this.carefully(work, (row) => take(row, next++)) : this.optimistically(work);
    return next;
  }

  /** Tells whether the work was interrupted. The line in progress then has no row yet. */
  private optimistically(work: () => void): boolean {
    this.program.state.isCareful = false;
    try {
      withFastPath(OPTIMISTIC_MILLIS, work);
      return false;
    } catch (error) {
      if (error instanceof TimeLimitError) return true;
      throw error;
    }
  }

  /** Tells whether the work was slow. A line that has to be stopped gets a row that says so. */
  private carefully(work: () => void, takeStopped?: (row: Row) => void): boolean {
    const { state } = this.program;
    const start = performance.now();
    // The limit of last resort leaves room for several filters to reach their own.
    const millis = 2 * state.limits.stallMillis + 3 * state.longestTimeout;
    state.isCareful = true;
    try {
      withTimeLimit(millis, work);
    } catch (error) {
      const row = this.crashed(error);
      takeStopped?.(row);
    }
    return performance.now() - start > 2 * GROUP_MILLIS;
  }

  private toRow(work: () => LogEvent[]): Row {
    const { state } = this.program;
    state.startRow();
    try {
      state.row.events = work();
      return state.row;
    } catch (error) {
      return this.crashed(error);
    }
  }

  private crashed(error: unknown): Row {
    const { row, place } = this.program.state;
    row.deliveries.length = 0;
    row.crash = { ...place, message: describeCrash(error) };
    return row;
  }
}

function describeCrash(error: unknown): string {
  if (error instanceof EventError) return `Logstash's worker would die: ${error.message}`;
  if (error instanceof LimitError || error instanceof SampleError) return error.message;
  if (error instanceof TimeLimitError) return 'this step did not finish and was stopped; Logstash would hang here';
  // Only data that outgrows a string, an array or the stack raises this.
  if (error instanceof RangeError) return `the event grew too large: ${error.message}`;
  throw error;
}
