import type { Options } from '../../catalog/options';
import { bracketed } from '../../syntax/field-reference';
import { readDictionary } from '../dictionaries';
import { expectEventError } from '../errors';
import type { LogEvent } from '../event';
import { field } from '../field';
import type { FilterDefinition } from '../filter';
import { compileTemplate } from '../sprintf';
import { rubyText } from '../values/text';
import { toArray, type Value } from '../values/value';
import { compileLookup, inlineDictionary, type Lookup } from './translate-lookup';

export const translate: FilterDefinition = {
  check(options) {
    readTranslateFields(options);
    compileLookup(inlineDictionary(options), options);
  },
  async create(options, context) {
    const fields = readTranslateFields(options);
    const path = options.text('dictionary_path');
    const dictionary = path ? await readDictionary(path, options, context) : inlineDictionary(options);
    const update = compileUpdate(fields, compileLookup(dictionary, options), options);
    return {
      apply(event) {
        try {
          if (update(event)) context.succeed(event);
        } catch (error) {
          context.fail(event, [], expectEventError(error).message);
        }
      },
    };
  },
};

interface TranslateFields {
  readonly source: string;
  readonly target: string;
  readonly overrides: boolean;
}

function readTranslateFields(options: Options): TranslateFields {
  const source = eitherOption(options, 'source', 'field');
  if (source === undefined) throw options.error('source', 'translate needs the option source');
  const target = eitherOption(options, 'target', 'destination') ?? (options.isEcs ? source : 'translation');
  const overrides = options.has('override') ? options.boolean('override') : source === target;
  if (source === target && !overrides) {
    throw options.error('override', 'with override => false, a translation in place would never happen: give a target');
  }
  if (options.has('dictionary_path') && options.entries('dictionary').length > 0) {
    throw options.error('dictionary_path', 'give either dictionary or dictionary_path, not both');
  }
  return { source, target, overrides };
}

function eitherOption(options: Options, name: string, oldName: string): string | undefined {
  if (options.has(name) && options.has(oldName))
    throw options.error(oldName, `${oldName} is the old name of ${name}: give only one`);
  return options.string(name) ?? options.string(oldName);
}

/** The update tells whether the filter succeeded. */
function compileUpdate(fields: TranslateFields, lookUp: Lookup, options: Options): (event: LogEvent) => boolean {
  const [fallback] = options.strings('fallback').map(compileTemplate);
  const isInPlace = fields.source === fields.target;
  const translated = (value: Value, event: LogEvent): Value => {
    const hit = lookUp(rubyText(value));
    return hit === undefined ? fallback?.(event) : hit;
  };
  const iterateOn = options.string('iterate_on');
  if (iterateOn !== undefined && iterateOn !== fields.source) {
    const list = field(iterateOn);
    return (event) => event.has(list) && (updateObjects(event, iterateOn, fields, translated) || isInPlace);
  }

  const source = field(fields.source);
  const target = field(fields.target);
  return (event) => {
    if (!event.has(source) || (!fields.overrides && event.has(target))) return false;
    const value = event.get(source);
    if (iterateOn !== undefined) {
      const results = toArray(value).map((item) => translated(item, event) ?? null);
      event.set(target, results);
      return isInPlace || results.some((result) => result !== null && result !== false);
    }
    const result = translated(Array.isArray(value) ? value[0] : value, event);
    if (result !== undefined) event.set(target, result);
    return isInPlace || result !== undefined;
  };
}

function updateObjects(
  event: LogEvent,
  iterateOn: string,
  { source, target }: TranslateFields,
  translated: (value: Value, event: LogEvent) => Value,
): boolean {
  let changed = false;
  toArray(event.get(field(iterateOn))).forEach((_member, index) => {
    const member = `${bracketed(iterateOn)}[${index}]`;
    const value = event.get(field(member + bracketed(source)));
    const result = value == null ? undefined : translated(value, event);
    if (result === undefined) return;
    event.set(field(member + bracketed(target)), result);
    changed = true;
  });
  return changed;
}
