/** What a filter is, and what it is given. Each lives in a file under filters/, and is listed in its index. */
import type { Options } from '../catalog/options';
import type { Location } from '../syntax/source';
import type { Resources, RunSettings, TimeLimits } from './environment';
import type { LogEvent, World } from './event';
import type { TraceDetail } from './trace';

export interface FilterDefinition {
  /**
   * Throws a SourceError for what Logstash refuses at start-up beyond the option types. The editor calls this as the
   * user types, so it reads no file and runs no code. `create` must refuse the same, best by calling the same reader.
   */
  readonly check?: (options: Options) => unknown;
  readonly create: (options: Options, context: FilterContext) => Filter | Promise<Filter>;
}

export interface Filter {
  /** Changes the event in place. An EventError that escapes means that Logstash's worker would die. */
  apply(event: LogEvent): void;
  /** Emits what is still held at shutdown. */
  flush?(): void;
  /** Forgets all earlier events. Having this marks the filter as one that must never see a line twice. */
  reset?(): void;
}

export interface FilterContext {
  readonly settings: RunSettings;
  readonly resources: Resources;
  readonly world: World;
  readonly limits: TimeLimits;
  /** Runs the common options, as a filter does when it succeeds. */
  readonly succeed: (event: LogEvent) => void;
  /** Adds failure tags, and notes the cause on the result. */
  readonly fail: (event: LogEvent, tags: readonly string[], cause: string) => void;
  /** Sends a new event on, after the current one. */
  readonly emit: (event: LogEvent) => void;
  /** Says on the current result that we cannot know what Logstash would do here. */
  readonly notSimulated: (reason: string) => void;
  /** Absent when nothing is traced, so that `trace?.(…)` does not even build its argument. */
  readonly trace: ((detail: TraceDetail) => void) | undefined;
  /** For a filter's own regex time-out, where 0 is off. The function given back throws TimeLimitError. */
  readonly timeLimit: (millis: number) => <T>(work: () => T) => T;
  /** Tells the user, before the run, of something that Logstash accepts but that is likely a mistake. */
  readonly warn: (message: string, location: Location) => void;
  /** State for several filters of one pipeline, made once for each `create` function. */
  readonly shared: <T>(create: () => T) => T;
}

/** For a filter that needs the outside world, or that we lack. The event passes unchanged. */
export function notSimulatedFilter(context: FilterContext, reason: string): Filter {
  return { apply: () => context.notSimulated(reason) };
}
