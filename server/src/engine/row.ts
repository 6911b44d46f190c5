import type { Location } from '../syntax/source';
import type { LogEvent } from './event';
import type { Output } from './outputs';
import type { TraceStep } from './trace';

/** All that came of one sample. */
export interface Row {
  /** As they leave the filters of the last pipeline that they reach. None after a crash. */
  events: LogEvent[];
  readonly deliveries: Delivery[];
  readonly notes: Note[];
  /** Why Logstash's worker would die or hang here, or which of our limits was passed. */
  crash: Crash | undefined;
  /** Empty unless the program is traced. */
  readonly trace: TraceStep[];
}

export interface Delivery {
  readonly event: LogEvent;
  readonly output: Output;
}

export interface Place {
  /** The plugin's name, or the keyword of a branch. */
  readonly step: string;
  readonly location: Location;
}

/** It has no place where the sample itself is at fault. */
export interface Crash extends Partial<Place> {
  readonly message: string;
}

export interface Note extends Place {
  readonly message: string;
  readonly kind: 'failure' | 'dropped' | 'not-simulated';
  /** The tags that a failure added. */
  readonly tags?: readonly string[];
}

export function emptyRow(): Row {
  return { events: [], deliveries: [], notes: [], crash: undefined, trace: [] };
}
