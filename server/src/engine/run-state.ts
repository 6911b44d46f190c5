import { withTimeLimit } from '../regex';
import type { TimeLimits } from './environment';
import { LimitError } from './errors';
import { emptyRow, type Note, type Place } from './row';

const MAX_EVENTS_PER_LINE = 100_000;
const RECENT_NOTES = 20;
/** Each later regex of a line gets this much, even when the line's time is spent. */
const MIN_REGEX_MILLIS = 50;

/** What the compiled steps of one program share while a line goes through them. */
export class RunState {
  row = emptyRow();
  /** The step in progress, which is the one to name if the line crashes. */
  place: Place | undefined;
  /** The last pass, in which filters give up what they hold. */
  isFlushing = false;
  /** Filters' time-outs are enforced one by one. That is slow, so most lines first run under one limit for many. */
  isCareful = false;
  /** The longest time-out of any filter. */
  longestTimeout = 0;

  private emitted = 0;
  private regexMillis = 0;

  constructor(readonly limits: TimeLimits) {}

  startRow(): void {
    this.row = emptyRow();
    this.place = undefined;
    this.emitted = 0;
    this.regexMillis = 0;
  }

  note(note: Note): void {
    const { notes } = this.row;
    // The pieces of a split line would repeat one note many times.
    const isRepeat = ({ location, message }: Note): boolean => location === note.location && message === note.message;
    if (!notes.slice(-RECENT_NOTES).some(isRepeat)) notes.push(note);
  }

  countNewEvent(): void {
    if (++this.emitted > MAX_EVENTS_PER_LINE) {
      throw new LimitError('this line turns into more than 100,000 events, which is the limit');
    }
  }

  timeLimit(timeout: number): <T>(work: () => T) => T {
    const budget = this.limits.regexMillisPerLine ?? Infinity;
    const millis = Math.min(timeout > 0 ? timeout : Infinity, budget);
    this.longestTimeout = Math.max(this.longestTimeout, millis);
    return (work) => {
      if (!this.isCareful || millis === Infinity) return work();
      const start = performance.now();
      try {
        return withTimeLimit(Math.ceil(Math.min(millis, Math.max(budget - this.regexMillis, MIN_REGEX_MILLIS))), work);
      } finally {
        this.regexMillis += performance.now() - start;
      }
    };
  }
}
