import type { Matcher } from './matcher';
import { OnigurumaMatcher } from './oniguruma-matcher';
import { parseRegex } from './parse';
import type { RegexFlags } from './tree';

export interface Regex extends Matcher {
  readonly source: string;
  /** By group number, so the first is undefined. Names may repeat. */
  readonly groupNames: readonly (string | undefined)[];
}

/** Throws a RegexError if Logstash would refuse the source. The engines compile on the first match. */
export function compileRegex(source: string, flags?: RegexFlags): Regex {
  const { tree, groups, error } = parseRegex(source, flags);
  if (error) throw error;
  return Object.assign(new OnigurumaMatcher(tree), {
    source,
    groupNames: [undefined, ...groups.map((group) => group.name?.text)],
  });
}
