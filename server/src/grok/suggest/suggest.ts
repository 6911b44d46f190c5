import type { PatternLibrary } from '../library';

export interface Suggestion {
  pattern: string;
  /** Such as that the json or kv filter suits better. */
  advice?: string;
}

export const suggestPattern: (
  lines: readonly string[],
  library: PatternLibrary,
  isEcs: boolean,
) => Suggestion = () => ({
  pattern: '^%{GREEDYDATA:log_message}$',
});
