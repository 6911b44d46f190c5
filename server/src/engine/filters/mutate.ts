import type { Options } from '../../catalog/options';
import { inspect, type Setting, toItems, toText } from '../../catalog/setting';
import { type Action, inSequence } from '../common-options';
import { EventError, expectEventError } from '../errors';
import type { LogEvent } from '../event';
import { type Field, field } from '../field';
import type { FilterDefinition } from '../filter';
import { compileFieldTemplate, compileTemplate } from '../sprintf';
import { CASE_CHANGES, split, strip } from '../values/ruby-strings';
import { rubyText } from '../values/text';
import { copyHash, deepCopy, describeType, isHash, toArray, type Value } from '../values/value';
import { readConversions } from './mutate-convert';
import { readSubstitutions } from './mutate-gsub';

export const mutate: FilterDefinition = {
  check: readOperations,
  create(options, { succeed, fail }) {
    const run = inSequence([...readOperations(options), succeed]);
    const failureTags = options.strings('tag_on_failure');
    return {
      apply(event) {
        try {
          run(event);
        } catch (error) {
          fail(event, failureTags, expectEventError(error).message);
        }
      },
    };
  },
};

/** In the order in which Logstash runs them, however they are written. */
const OPERATIONS: Readonly<Record<string, (options: Options, name: string) => Action[]>> = {
  coerce: setting((event, target) => event.has(target) && event.get(target) == null),
  rename: (options, name) => options.pairs(name).map(([from, to]) => rename(from, to)),
  update: setting((event, target) => event.has(target)),
  replace: setting(() => true),
  convert: (options) => readConversions(options).map(({ name, convert }) => change(name, convert)),
  gsub: (options) =>
    readSubstitutions(options).map(({ name, substitute }) =>
      change(name, (value, event) => mapStrings(value, (text) => substitute(text, event))),
    ),
  uppercase: eachField((value) => mapStrings(value, CASE_CHANGES.uppercase)),
  capitalize: eachField((value) => mapStrings(value, CASE_CHANGES.capitalize)),
  lowercase: eachField((value) => mapStrings(value, CASE_CHANGES.lowercase)),
  strip: eachField(stripAll),
  remove: (options, name) =>
    options
      .strings(name)
      .map(field)
      .map((target) => (event) => void event.remove(target)),
  split: withSeparator((value, separator) =>
    typeof value === 'string' ? split(value, separatorText(separator)) : value,
  ),
  join: withSeparator((value, separator) => (Array.isArray(value) ? join(value, separatorText(separator)) : value)),
  merge: (options, name) =>
    options.entries(name).map(({ key, value }) =>
      merge(
        field(toText(key).text),
        toItems(value).map((item) => field(toText(item).text)),
      ),
    ),
  copy: (options, name) =>
    options
      .entries(name)
      .map(({ key, value }) => copy(field(toText(key).text), value.kind === 'text' ? field(value.text) : undefined)),
};

function readOperations(options: Options): Action[] {
  return Object.entries(OPERATIONS).flatMap(([name, read]) => read(options, name));
}

function setting(applies: (event: LogEvent, target: Field) => boolean) {
  return (options: Options, name: string): Action[] =>
    options.pairs(name).map(([key, text]) => {
      const target = field(key);
      const template = compileTemplate(text);
      return (event) => {
        if (applies(event, target)) event.set(target, template(event));
      };
    });
}

function eachField(transform: (value: Value) => Value) {
  return (options: Options, name: string): Action[] => options.strings(name).map((key) => change(key, transform));
}

function withSeparator(transform: (value: Value, separator: Setting) => Value) {
  return (options: Options, name: string): Action[] =>
    options.entries(name).map(({ key, value }) => change(toText(key).text, (old) => transform(old, value)));
}

/** A field that is named twice gets a list of separators. Ruby objects only when it comes to use them. */
function separatorText(separator: Setting): string {
  if (separator.kind === 'text') return separator.text;
  throw new EventError(`a separator must be one string, not ${inspect(separator)}`);
}

function change(name: string, transform: (value: Value, event: LogEvent) => Value): Action {
  const target = field(name);
  return (event) => {
    const value = event.get(target);
    if (value == null || isHash(value)) return;
    const changed = transform(value, event);
    if (changed !== value) event.set(target, changed);
  };
}

function mapStrings(value: Value, transform: (text: string) => string): Value {
  const map = (item: Value): Value => (typeof item === 'string' ? transform(item) : item);
  return Array.isArray(value) ? value.map(map) : map(value);
}

function stripAll(value: Value): Value {
  const other = Array.isArray(value) ? value.filter((item) => typeof item !== 'string') : [];
  if (other.length > 0) throw new EventError(`cannot strip an array that holds ${describeType(other[0] ?? null)}`);
  return mapStrings(value, strip);
}

function join(items: readonly Value[], separator: string): string {
  return items.map((item) => (Array.isArray(item) ? join(item, separator) : rubyText(item))).join(separator);
}

function rename(from: string, to: string): Action {
  const sourceOf = compileFieldTemplate(from);
  const targetOf = compileFieldTemplate(to);
  return (event) => {
    const source = sourceOf(event);
    const target = targetOf(event);
    if (event.has(source)) event.set(target, event.remove(source));
  };
}

function copy(source: Field, target: Field | undefined): Action {
  return (event) => {
    const value = event.get(source);
    if (value == null) return;
    if (!target) throw new EventError(`${source.text} can only be copied to one field name`);
    event.set(target, deepCopy(value));
  };
}

function merge(target: Field, sources: readonly Field[]): Action {
  return (event) => {
    // Logstash reads the target once, and only a hash or array then grows from one source to the next.
    let base = event.get(target);
    for (const source of sources) {
      const added = event.get(source);
      if (isHash(base) !== isHash(added)) continue;
      const merged =
        isHash(base) && isHash(added)
          ? new Map([...base, ...copyHash(added)])
          : [...toArray(base), ...toArray(deepCopy(added))];
      event.set(target, merged);
      if (isHash(base) || Array.isArray(base)) base = merged;
    }
  };
}
