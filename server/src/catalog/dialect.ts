import { ESCAPES, type Escapes, LOGSTASH_7_ESCAPES, NO_ESCAPES } from '../syntax/literals';

/** Line 1 is line 7 plus the options that were removed after Logstash 1.x. */
export const LOGSTASH_LINES = [1, 7, 8, 9] as const;
export type LogstashLine = (typeof LOGSTASH_LINES)[number];

export const ECS_MODES = ['disabled', 'v1', 'v8'] as const;
export type EcsMode = (typeof ECS_MODES)[number];

/** All that decides what a config's text means. */
export interface Dialect {
  readonly line: LogstashLine;
  readonly ecs: EcsMode;
  readonly supportEscapes: boolean;
  /** The values of `${NAME}`. */
  readonly variables: ReadonlyMap<string, string>;
}

export function isLogstash7(line: LogstashLine): boolean {
  return line <= 7;
}

export function defaultEcsMode(line: LogstashLine): EcsMode {
  return isLogstash7(line) ? 'disabled' : 'v8';
}

export function escapesOf({ line, supportEscapes }: Dialect): Escapes {
  if (!supportEscapes) return NO_ESCAPES;
  return isLogstash7(line) ? LOGSTASH_7_ESCAPES : ESCAPES;
}
