import type { Grok } from '../grok/compile';
import type { Match } from '../regex';
import type { Location } from '../syntax/source';
import type { Branch, Plugin } from '../syntax/tree';
import type { LogEvent } from './event';
import type { Hash, Value } from './values/value';

/** `steps` records what ran and how it went. `full` adds the values, which costs a copy of the event at each step. */
export type TraceLevel = 'off' | 'steps' | 'full';

/** What happened to one event at one place. Events are told apart by identity. */
export type TraceStep = FilterTrace | BranchTrace;

export interface FilterTrace {
  readonly kind: 'filter';
  readonly plugin: Plugin;
  readonly event: LogEvent;
  /** The filter counted as successful, so that its common options ran. */
  succeeded: boolean;
  millis: number;
  readonly details: TraceDetail[];
  /** New events, as from split or clone. */
  readonly emitted: LogEvent[];
  /** Only in a full trace: the event with its metadata around this step, and each new event as it left. */
  snapshots?: { readonly before: Hash; readonly after: Hash; readonly emitted: readonly Hash[] };
}

export interface BranchTrace {
  readonly kind: 'branch';
  readonly branch: Branch;
  readonly event: LogEvent;
  /** Nothing where the condition could not be evaluated. An `else` that is reached is true. */
  result: boolean | undefined;
  /** Only in a full trace: the parts that were evaluated, in order. */
  readonly tests: TestTrace[];
}

export interface TestTrace {
  readonly location: Location;
  readonly result: boolean | undefined;
  readonly values: readonly { readonly field: string; readonly value: Value }[];
}

export type TraceDetail = GrokAttempt | LogMessage;

/** One pattern tried on one text. */
export interface GrokAttempt {
  readonly kind: 'grok';
  readonly field: string;
  readonly text: string;
  readonly grok: Grok;
  readonly match: Match | undefined;
}

/** What the filter would have written to Logstash's log. */
export interface LogMessage {
  readonly kind: 'log';
  readonly level: string;
  readonly message: string;
}
