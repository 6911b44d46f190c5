import type { LogEvent } from '../engine/event';
import type { Crash, Delivery, Note, Row } from '../engine/row';
import { JsonWriter } from '../engine/values/json-writer';
import type { Hash, Value } from '../engine/values/value';
import type { Location } from '../syntax/source';
import type { CliContext } from './command';
import { shownLocation } from './excerpt';
import { writeRubydebug } from './rubydebug';
import { printable } from './terminal';

export interface RowFormat {
  readonly format: 'json' | 'rubydebug';
  /** A row for each line, in place of the bare events. */
  readonly isReport: boolean;
  readonly showsMetadata: boolean;
}

/** Turns rows into text for standard output, and says on standard error what that text cannot show. */
export class RowPrinter {
  hasCrashed = false;
  private readonly mentioned = new Set<Location>();
  private readonly output = new JsonWriter();
  private lastLine: number | undefined = 0;
  private lastLineStart = 0;

  constructor(
    private readonly options: RowFormat,
    private readonly context: CliContext,
  ) {}

  /** The row of events flushed at the end has no line. A line that is printed again replaces its first attempt. */
  print(row: Row, line: number | undefined): void {
    if (line === this.lastLine) this.output.length = this.lastLineStart;
    this.lastLineStart = this.output.length;
    this.lastLine = line;
    if (row.crash || row.notes.length > 0) this.mention(row, line);
    if (!this.options.isReport) for (const event of row.events) this.write(this.fieldsOf(event));
    else if (line !== undefined || row.events.length > 0 || row.crash) this.write(this.report(row, line));
  }

  /** Sends on what has been printed. */
  flush(): Promise<void> {
    return this.context.terminal.write(this.output.take());
  }

  private write(value: Value): void {
    if (this.options.format === 'json') this.output.value(value);
    else this.output.text(writeRubydebug(value));
    this.output.text('\n');
  }

  private mention({ crash, notes }: Row, line: number | undefined): void {
    const say = (text: string): void => this.context.terminal.writeError(`${printable(text)}\n`);
    const where = line === undefined ? 'at the end' : `line ${line}`;
    if (crash) {
      this.hasCrashed = true;
      say(`lsw: ${where}: ${this.describeCrash(crash)}`);
    }
    for (const { kind, step, location, message } of notes) {
      // A drop filter does what it was asked to. A condition that loses the event does not.
      const isSurprise =
        kind === 'not-simulated' || (kind === 'dropped' && step.endsWith('if') && !this.options.isReport);
      if (!isSurprise || this.mentioned.has(location)) continue;
      this.mentioned.add(location);
      const what = kind === 'dropped' ? `${where} is dropped, as any like it will be` : `${step} is not simulated`;
      say(`${this.shown(location)}: ${what}: ${message}`);
    }
  }

  private report({ events, crash, notes, deliveries }: Row, line: number | undefined): Hash {
    const report: Hash = new Map();
    if (line !== undefined) report.set('line', line);
    report.set(
      'events',
      events.map((event) => this.fieldsOf(event)),
    );
    if (crash) report.set('crash', this.describeCrash(crash));
    if (notes.length > 0)
      report.set(
        'notes',
        notes.map((note) => this.reportNote(note)),
      );
    if (deliveries.length === 0) return report;
    const positions = new Map(events.map((event, index) => [event, index]));
    return report.set(
      'outputs',
      deliveries.map((delivery) => this.reportDelivery(delivery, positions.get(delivery.event))),
    );
  }

  private reportNote({ kind, step, location, message }: Note): Hash {
    const text = kind === 'not-simulated' ? `not simulated: ${message}` : message;
    return new Map(Object.entries({ kind, step, at: this.shown(location), message: text }));
  }

  /** An event that only went on to another pipeline is not among the row's own, and has no position. */
  private reportDelivery({ event, output }: Delivery, position: number | undefined): Hash {
    const entries = {
      event: position,
      plugin: output.plugin.name.text,
      id: output.id,
      options: new Map(output.destination(event)),
    };
    return new Map(Object.entries(entries).filter(([, value]) => value !== undefined));
  }

  private describeCrash({ step, location, message }: Crash): string {
    return location ? `${step ?? ''} at ${this.shown(location)}: ${message}` : message;
  }

  private fieldsOf(event: LogEvent): Hash {
    return this.options.showsMetadata ? event.withMetadata() : event.fields;
  }

  private shown(location: Location): string {
    return shownLocation(location, this.context.cwd);
  }
}
