import type { FilterDefinition } from '../filter';
import { aggregate } from './aggregate';
import { clone } from './clone';
import { date } from './date';
import { drop } from './drop';
import { grep } from './grep';
import { grok } from './grok';
import { grokDynamic } from './grok-dynamic';
import { kv } from './kv';
import { mutate } from './mutate';
import { prune } from './prune';
import { ruby } from './ruby';
import { split } from './split';
import { translate } from './translate';

/** The filters that we run. Any other passes events on unchanged, and says so. */
export const FILTERS: ReadonlyMap<string, FilterDefinition> = new Map(
  Object.entries({
    aggregate,
    clone,
    date,
    drop,
    grep,
    grok,
    grok_dynamic: grokDynamic,
    kv,
    mutate,
    prune,
    ruby,
    split,
    translate,
  }),
);

export function whyNotSimulated(name: string): string {
  const needsOutsideWorld = /^(?:dns|http|elasticsearch|jdbc_\w+|memcached)$/.test(name);
  return needsOutsideWorld ? 'it would ask another machine' : 'we lack this filter';
}
