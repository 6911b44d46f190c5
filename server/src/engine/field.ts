import { parseFieldReference } from '../syntax/field-reference';

/** A field reference, parsed ahead. An illegal one is an error only at the moment when it is used. */
export interface Field {
  readonly text: string;
  readonly root: 'fields' | 'metadata' | 'whole-metadata' | 'illegal';
  /** The names between the root and the last one. */
  readonly parents: readonly string[];
  readonly key: string;
  /** Which of Logstash's rules on what may be stored applies here. */
  readonly guard: 'none' | 'timestamp' | 'tags' | 'below-tags';
}

/** Cached, because filters such as kv and json meet the same names in event after event. */
export function field(text: string): Field {
  let parsed = cache.get(text);
  if (!parsed) {
    if (cache.size >= MAX_CACHED) cache.clear();
    parsed = parse(text);
    if (text.length <= MAX_CACHED_LENGTH) cache.set(text, parsed);
  }
  return parsed;
}

const MAX_CACHED = 10_000;
const MAX_CACHED_LENGTH = 200;
const cache = new Map<string, Field>();

export const MESSAGE = field('message');
export const TIMESTAMP = field('@timestamp');
export const TAGS = field('tags');

function parse(text: string): Field {
  const names = parseFieldReference(text);
  if (!names) return { text, root: 'illegal', parents: [], key: text, guard: 'none' };
  const isMetadata = names[0] === '@metadata';
  const parents = names.slice(isMetadata ? 1 : 0, -1);
  const key = names.at(-1) ?? '';
  const root = !isMetadata ? 'fields' : names.length === 1 ? 'whole-metadata' : 'metadata';
  return { text, root, parents, key, guard: guardOf(names, parents) };
}

function guardOf(names: readonly string[], parents: readonly string[]): Field['guard'] {
  if (parents[0] === 'tags') return 'below-tags';
  if (names.length > 1) return 'none';
  return names[0] === '@timestamp' ? 'timestamp' : names[0] === 'tags' ? 'tags' : 'none';
}
