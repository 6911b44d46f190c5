import type { FilterDefinition } from '../filter';
import { aggregate } from './aggregate';
import { cidr } from './cidr';
import { clone } from './clone';
import { csv } from './csv';
import { date } from './date';
import { deDot } from './de-dot';
import { dissect } from './dissect';
import { drop } from './drop';
import { fingerprint } from './fingerprint';
import { geoip } from './geoip';
import { grep } from './grep';
import { grok } from './grok';
import { grokDynamic } from './grok-dynamic';
import { json } from './json';
import { jsonEncode } from './json-encode';
import { kv } from './kv';
import { mutate } from './mutate';
import { prune } from './prune';
import { ruby } from './ruby';
import { split } from './split';
import { syslogPri } from './syslog-pri';
import { translate } from './translate';
import { truncate } from './truncate';
import { urldecode } from './urldecode';
import { useragent } from './useragent';
import { uuid } from './uuid';
import { xml } from './xml';

/** The filters that we run. Any other passes events on unchanged, and says so. */
export const FILTERS: ReadonlyMap<string, FilterDefinition> = new Map(
  Object.entries({
    aggregate,
    cidr,
    clone,
    csv,
    date,
    de_dot: deDot,
    dissect,
    drop,
    fingerprint,
    geoip,
    grep,
    grok,
    grok_dynamic: grokDynamic,
    json,
    json_encode: jsonEncode,
    kv,
    mutate,
    prune,
    ruby,
    split,
    syslog_pri: syslogPri,
    translate,
    truncate,
    urldecode,
    useragent,
    uuid,
    xml,
  }),
);

export function whyNotSimulated(name: string): string {
  const needsOutsideWorld = /^(?:dns|http|elasticsearch|jdbc_\w+|memcached)$/.test(name);
  return needsOutsideWorld ? 'it would ask another machine' : 'we lack this filter';
}
