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
    const rows: Row[] = [];
    for (const group of this.inGroups(samples)) for (const row of group) rows.push(row);
    return rows;
  }

  /** The same rows, a moment's work at a time, so that the caller can show them or stop in between. */
  *inGroups(samples: readonly Sample[]): Generator<Row[]> {
    const isRepeatable = !this.program.isStateful && !this.feed.isStateful;
    for (let done = 0; done < samples.length;) {
      const rows: Row[] = [];
      const end = performance.now() + GROUP_MILLIS;
      const fill = (rowOf: (sample: Sample) => Row, isCareful: boolean): void => {
        do rows.push(rowOf(samples[done + rows.length] as Sample));
        while (
          done + rows.length < samples.length &&
          ((!isCareful && rows.length % 16 !== 0) || performance.now() < end)
        );
      };
      if (isRepeatable && !this.isWary)
        this.optimistically(() => fill((sample) => this.toRow(() => this.send(sample)), false));
      else {
        fill((sample) => this.carefully(() => this.send(sample)), true);
        this.isWary = performance.now() - end > GROUP_MILLIS;
      }
      done += rows.length;
      yield rows;
    }
  }

  /** The events that codecs and filters give up at shutdown. */
  finish(): Row {
    const { program, entry } = this;
    const downstream = program.pipelines.filter((pipeline) => pipeline !== entry);
    const row = this.carefully(() => {
      const held = program.send(entry, this.feed.flush?.() ?? []);
      program.state.isFlushing = true;
      return [...held, ...[entry, ...downstream].flatMap((pipeline) => program.send(pipeline, []))];
    });
    program.state.isFlushing = false;
    return row;
  }

  private send(sample: Sample): LogEvent[] {
    return this.program.send(this.entry, this.feed.eventsOf(sample));
  }

  private optimistically(work: () => void): void {
    this.program.state.isCareful = false;
    try {
      withFastPath(OPTIMISTIC_MILLIS, work);
    } catch (error) {
      if (!(error instanceof TimeLimitError)) throw error;
      this.isWary = true;
    }
  }

  private carefully(work: () => LogEvent[]): Row {
    const { state } = this.program;
    state.isCareful = true;
    // The limit of last resort leaves room for several filters to reach their own.
    const millis = 2 * state.limits.stallMillis + 3 * state.longestTimeout;
    return this.toRow(() => (millis === Infinity ? work() : withTimeLimit(Math.ceil(millis), work)));
  }

  private toRow(work: () => LogEvent[]): Row {
    const { state } = this.program;
    state.startRow();
    try {
      state.row.events = work();
    } catch (error) {
      state.row.deliveries.length = 0;
      state.row.crash = { ...state.place, message: describeCrash(error) };
    }
    return state.row;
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
