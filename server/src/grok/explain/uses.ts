import type { PatternUse } from '../expand';

/** Every reference at any depth, by the offset of its group in the expanded regex. */
export function usesByStart(uses: readonly PatternUse[], all = new Map<number, PatternUse>()): Map<number, PatternUse> {
  for (const use of uses) usesByStart(use.uses, all.set(use.start, use));
  return all;
}
