import { EventError, LimitError } from '../errors';
import type { LogEvent } from '../event';
import type { Value } from '../values/value';

const FIRST_SWEEP = 2000;
const MAX_NEW_IN_ONE_JOB = 200_000;

/** The events that Ruby knows, by number. Code may keep one for later, so only Ruby can tell which are still in use. */
export class EventHandles {
  private events = new Map<number, LogEvent>();
  private next = 0;
  private firstOfJob = 0;
  private nextSweep = FIRST_SWEEP;

  get needsSweep(): boolean {
    return this.events.size >= this.nextSweep;
  }

  startJob(): void {
    this.firstOfJob = this.next;
  }

  add(event: LogEvent): number {
    if (this.next - this.firstOfJob >= MAX_NEW_IN_ONE_JOB) {
      throw new LimitError('the Ruby code makes more than 200,000 events at once, which is the limit');
    }
    this.events.set(this.next, event);
    return this.next++;
  }

  get(handle: Value): LogEvent {
    const event = typeof handle === 'number' ? this.events.get(handle) : undefined;
    if (!event) throw new EventError('this is not an event');
    return event;
  }

  keepOnly(handles: readonly Value[]): void {
    this.events = new Map(handles.map((handle) => [Number(handle), this.get(handle)]));
    this.nextSweep = FIRST_SWEEP + 2 * handles.length;
  }

  copy(): EventHandles {
    const copy = new EventHandles();
    for (const [handle, event] of this.events) copy.events.set(handle, event.clone());
    copy.next = this.next;
    return copy;
  }
}
