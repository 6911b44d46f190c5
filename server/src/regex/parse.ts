import { RegexError } from './error';
import { emptyAt, readTree } from './parser';
import type { GroupNode, RegexFlags, RegexNode } from './tree';
import { numberGroups, validate } from './validate';

export interface ParsedRegex {
  /** Empty when there is an error. */
  tree: RegexNode;
  /** The groups that capture, in order: group 1 comes first. */
  groups: GroupNode[];
  error?: RegexError;
}

/** Parses Logstash's dialect. It runs no match, and needs Oniguruma only for `\p{..}` and a few rare constructs. */
export function parseRegex(source: string, flags: RegexFlags = {}): ParsedRegex {
  try {
    const { tree, groups: written } = readTree(source, flags);
    const groups = numberGroups(written);
    validate(tree, groups);
    return { tree, groups };
  } catch (error) {
    if (error instanceof RegexError) return { tree: emptyAt(0), groups: [], error };
    throw error;
  }
}

/** Why Logstash would refuse this regex, or which of our limits it is over. */
export function checkRegex(source: string): RegexError | undefined {
  return parseRegex(source).error;
}
