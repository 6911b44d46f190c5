import type { Location } from '../syntax/source';
import { BATCH_LIMITS, type TimeLimits } from './environment';
import { LimitError } from './errors';
import type { LogEvent } from './event';
import type { Input } from './inputs';
import { compilePipeline, type Pipeline, type PipelineSource } from './pipeline';
import type { Delivery } from './row';
import { RunState } from './run-state';
import type { Timestamp } from './time/timestamp';
import type { TraceLevel } from './trace';

export interface ProgramOptions {
  readonly now: () => Timestamp;
  readonly trace?: TraceLevel;
  readonly limits?: TimeLimits;
  /** Lets plugins that the catalogue lacks pass as not simulated. */
  readonly skipUnknown?: boolean;
  /** Told of what does not stop the run but is likely a mistake, such as a pattern folder that is not there. */
  readonly warn?: (message: string, location: Location) => void;
}

/** Events that are sent round in a circle stop here. */
const MAX_HOPS = 200;

/** Compiled pipelines, joined by their `pipeline` inputs and outputs. A `Run` sends samples through one. */
export class Program {
  private readonly receivers = new Map<string, { pipeline: Pipeline; input: Input }>();

  private constructor(
    /** Where samples enter. */
    readonly entry: Pipeline,
    readonly pipelines: readonly Pipeline[],
    readonly sources: readonly PipelineSource[],
    readonly state: RunState,
    private readonly resets: readonly (() => void)[],
  ) {
    for (const pipeline of pipelines) {
      for (const input of pipeline.inputs) if (input.address) this.receivers.set(input.address, { pipeline, input });
    }
  }

  /** Samples enter the first pipeline. Throws a SourceError where Logstash would refuse to start. */
  static async compile(sources: readonly PipelineSource[], options: ProgramOptions): Promise<Program> {
    const resets: (() => void)[] = [];
    const common = {
      state: new RunState(options.limits ?? BATCH_LIMITS),
      trace: options.trace ?? 'off',
      skipUnknown: options.skipUnknown ?? false,
      warn: withoutRepeats(options.warn),
      addReset: (reset: () => void) => void resets.push(reset),
    };
    const pipelines: Pipeline[] = [];
    for (const source of sources) pipelines.push(await compilePipeline(source, common, options.now));
    const [entry] = pipelines;
    if (!entry) throw new RangeError('a program needs a pipeline');
    return new Program(entry, pipelines, sources, common.state, resets);
  }

  /** Whether a line's result can depend on the lines before it. */
  get isStateful(): boolean {
    return this.resets.length > 0;
  }

  /** Makes the program as new, without compiling it again. */
  reset(): void {
    for (const reset of this.resets) reset();
  }

  /** Sends a batch through a pipeline and those that it feeds, and gives the events where they come to rest. */
  send(pipeline: Pipeline, batch: LogEvent[], hops = 0): LogEvent[] {
    if (hops > MAX_HOPS)
      throw new LimitError(`an event passes through more than ${MAX_HOPS} pipelines: do they form a circle?`);
    const events = pipeline.filters(batch);
    const { deliveries } = this.state.row;
    const earlier = deliveries.length;
    pipeline.outputs(events);
    if (this.receivers.size === 0) return events;

    const made = deliveries.slice(earlier);
    const goesOn = ({ output }: Delivery): boolean => output.addresses.some((address) => this.receivers.has(address));
    const passed = new Set(made.filter(goesOn).map(({ event }) => event));
    for (const delivery of made) if (!goesOn(delivery)) passed.delete(delivery.event);
    return [
      ...events.filter((event) => !passed.has(event)),
      ...made.flatMap((delivery) => this.forward(delivery, hops)),
    ];
  }

  private forward({ event, output }: Delivery, hops: number): LogEvent[] {
    const { state } = this;
    const { isFlushing } = state;
    // Each pipeline is flushed in its own turn.
    state.isFlushing = false;
    const events = output.addresses.flatMap((address) => {
      const receiver = this.receivers.get(address);
      if (!receiver) return [];
      state.countNewEvent();
      const copy = event.clone();
      receiver.input.decorate(copy);
      return this.send(receiver.pipeline, [copy], hops + 1);
    });
    state.isFlushing = isFlushing;
    return events;
  }
}

/** Thirty filters may name one missing folder. */
function withoutRepeats(warn: ProgramOptions['warn']): NonNullable<ProgramOptions['warn']> {
  const said = new Set<string>();
  return (message, location) => {
    const key = `${location.source.path} ${message}`;
    if (!said.has(key)) warn?.(message, location);
    said.add(key);
  };
}
