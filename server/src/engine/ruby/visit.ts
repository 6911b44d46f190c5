import type { LogEvent } from '../event';
import { field } from '../field';
import type { FilterContext } from '../filter';
import type { Hash } from '../values/value';

const METADATA = field('@metadata');
/** An endless loop that prints would otherwise fill the memory before its time is up. */
const MAX_LOG_MESSAGES = 1000;
const MAX_LOG_LENGTH = 10_000;

/** What Ruby does to the world during one job. It can all be taken back if the code turns out to need what we lack. */
export class Visit {
  /** Why the job cannot be simulated. */
  obstacle: string | undefined;
  readonly emitted: LogEvent[] = [];
  private readonly before: Hash | undefined;
  private readonly unfinishedLines = new Map<string, string>();
  private logged = 0;

  constructor(
    readonly context: FilterContext,
    private readonly event: LogEvent | undefined,
  ) {
    this.before = event?.snapshot();
  }

  log(level: string, message: string): void {
    if (++this.logged > MAX_LOG_MESSAGES + 1) return;
    const shown = this.logged > MAX_LOG_MESSAGES ? '(further messages are left out)' : message.slice(0, MAX_LOG_LENGTH);
    this.context.trace?.({ kind: 'log', level, message: shown });
  }

  print(stream: string, bytes: Uint8Array): void {
    if (!this.context.trace) return;
    const lines = ((this.unfinishedLines.get(stream) ?? '') + Buffer.from(bytes).toString()).split('\n');
    this.unfinishedLines.set(stream, (lines.pop() ?? '').slice(0, MAX_LOG_LENGTH));
    for (const line of lines) this.log(stream, line);
  }

  finish(): void {
    for (const [stream, line] of this.unfinishedLines) if (line !== '') this.log(stream, line);
    if (this.obstacle !== undefined) this.undo();
    else for (const event of this.emitted) this.context.emit(event);
  }

  private undo(): void {
    const { event, before } = this;
    if (!event || !before) return;
    event.dropped = undefined;
    event.fields.clear();
    event.remove(METADATA);
    for (const [key, value] of before) {
      if (key === METADATA.text) event.set(METADATA, value);
      else event.fields.set(key, value);
    }
  }
}
