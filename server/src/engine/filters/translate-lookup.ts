import type { Options } from '../../catalog/options';
import { compileRegex, escapeRegex } from '../../regex';
import { SourceError, textOf, type WrittenText } from '../../syntax/source';
import type { Dictionary, DictionaryEntry } from '../dictionaries/dictionary';
import { EventError } from '../errors';
import { rubyText } from '../values/text';
import { deepCopy, type Value, valueOfSetting } from '../values/value';
import { compileWrittenRegex, replaceMatches } from '../written-regex';

/** `undefined` is a miss. */
export type Lookup = (text: string) => Value;

export function inlineDictionary(options: Options): Dictionary {
  return options.entries('dictionary').map(({ key, value }) => ({
    key: valueOfSetting(key),
    value: valueOfSetting(value),
    location: key.location,
  }));
}

export function compileLookup(dictionary: Dictionary, options: Options): Lookup {
  // A repeated key keeps its first place and takes its last value.
  const byKey = new Map(dictionary.map((entry) => [entry.key, entry]));
  if (!options.boolean('exact')) return replacingLookup(byKey);
  if (!options.boolean('regex')) return (text) => copyOfValue(byKey.get(text));
  const rules = [...byKey.values()].map((entry) => ({
    regex: compileWrittenRegex(textOfKey(entry)),
    entry,
  }));
  return (text) => copyOfValue(rules.find(({ regex }) => regex.test(text))?.entry);
}

function copyOfValue(entry: DictionaryEntry | undefined): Value {
  if (entry?.holdsDate) throw new EventError('the value holds a YAML date, which no field can: put quotes around it');
  return deepCopy(entry?.value);
}

/** Replaces every key within the text. At one place the earlier key wins, not the longer. */
function replacingLookup(byKey: ReadonlyMap<Value, DictionaryEntry>): Lookup {
  const keys = [...byKey.values()].map((entry) => escapeRegex(textOfKey(entry).text));
  if (keys.length === 0) return () => undefined;
  const anyKey = compileRegex(keys.join('|'));
  return (text) => {
    const replaced = replaceMatches(text, anyKey, ({ start, end }) =>
      rubyText(byKey.get(text.slice(start, end))?.value),
    );
    return replaced === text ? undefined : replaced;
  };
}

function textOfKey({ key, location }: DictionaryEntry): WrittenText {
  if (typeof key === 'string') return { text: key, locate: () => location };
  const what = key === null ? 'an empty key or blank line' : `the key ${textOf(location.source, location)}`;
  throw new SourceError(`${what} is not a string, which every key must be with regex or exact => false`, location);
}
