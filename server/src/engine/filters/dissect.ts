import { ChoiceError } from '../../catalog/coerce';
import { inJavaHashOrder } from '../../catalog/hash-order';
import type { Options } from '../../catalog/options';
import { type Setting, toText } from '../../catalog/setting';
import { type Action, inSequence } from '../common-options';
import { EventError, expectEventError } from '../errors';
import type { LogEvent } from '../event';
import { type Field, field } from '../field';
import type { FilterContext, FilterDefinition } from '../filter';
import { Decimal } from '../values/decimal';
import { javaText, rubyText } from '../values/text';
import { describeType, integer } from '../values/value';
import { cut, type DissectField, type DissectMiss, parseDissectPattern } from './dissect-pattern';
import { preview } from './preview';

export const dissect: FilterDefinition = {
  check(options) {
    readMappings(options);
    readDatatypes(options);
  },
  create(options, context) {
    const tags = options.strings('tag_on_failure');
    const run = inSequence([
      ...readMappings(options).map((mapping) => compileMapping(mapping, tags, context)),
      ...readDatatypes(options).map((datatype) => compileConversion(datatype, context)),
    ]);
    return {
      apply(event) {
        try {
          run(event);
        } catch (error) {
          context.fail(event, tags, expectEventError(error).message);
        }
      },
    };
  },
};

interface Mapping {
  readonly source: Field;
  readonly fields: readonly DissectField[];
}

interface Datatype {
  readonly target: Field;
  /** As it is written, which is how the tags have it. */
  readonly type: string;
}

/** The plugin copies its options into Java hash tables, even those that were written as lists. */
function entriesOf(options: Options, name: string): [Field, Setting][] {
  const entries = options.entries(name).map(({ key, value }): [Field, Setting] => [field(toText(key).text), value]);
  return inJavaHashOrder(entries, ([{ text }]) => text);
}

function readMappings(options: Options): Mapping[] {
  return entriesOf(options, 'mapping').flatMap(([source, value]) => {
    const pattern = toText(value);
    return pattern.text === '' ? [] : { source, fields: parseDissectPattern(pattern) };
  });
}

function readDatatypes(options: Options): Datatype[] {
  return entriesOf(options, 'convert_datatype').map(([target, value]) => {
    const type = toText(value).text;
    if (/^(?:int|float)$/i.test(type)) return { target, type };
    const meant = /^(?:integer|long)$/i.test(type) ? 'int' : undefined;
    throw new ChoiceError('the type in convert_datatype', value, ['int', 'float'], meant);
  });
}

function compileMapping({ source, fields }: Mapping, tags: string[], { succeed, fail }: FilterContext): Action {
  const ofKind = (kind: DissectField['kind']): DissectField[] => fields.filter((other) => other.kind === kind);
  const inOrder = [...ofKind('plain'), ...ofKind('append').sort((a, b) => a.order - b.order), ...ofKind('indirect')];
  const setters = inOrder.map((one) => compileSetter(one, fields));
  return (event) => {
    if (!event.has(source)) return;
    const text = rubyText(event.get(source));
    const values = text === '' ? undefined : cut(text, fields);
    if (Array.isArray(values)) {
      for (const set of setters) set(event, values);
      succeed(event);
    } else fail(event, tags, values ? explain(values, source, fields) : `${source.text} is empty`);
  };
}

function compileSetter(one: DissectField, all: readonly DissectField[]): (event: LogEvent, values: string[]) => void {
  const index = all.indexOf(one);
  const named = field(one.name);
  if (one.kind === 'plain') return (event, values) => store(event, named, values[index]);
  if (one.kind === 'append') {
    const joiner = one.before || ' ';
    return (event, values) => {
      const value = values[index] ?? '';
      store(event, named, event.has(named) ? textIn(event, named) + joiner + value : value);
    };
  }
  const keyIndex = all.findIndex((other) => other !== one && other.name === one.name);
  return (event, values) => {
    const key = event.has(named) ? textIn(event, named) : values[keyIndex];
    if (key) store(event, field(key), values[index]);
  };
}

/** The plugin is written in Java, where nothing keeps a string out of `@timestamp`. */
function store(event: LogEvent, target: Field, text: string | undefined): void {
  if (target.guard === 'timestamp') event.fields.set(target.key, text);
  else event.set(target, text);
}

function textIn(event: LogEvent, source: Field): string {
  const value = event.get(source);
  if (value == null) throw new EventError(`${source.text} is null, so it cannot be appended to or used as a name`);
  return javaText(value);
}

function explain({ before, position }: DissectMiss, source: Field, fields: readonly DissectField[]): string {
  const previous = fields[fields.indexOf(before) - 1];
  const delimiter = preview(before.before);
  if (!previous) return `${source.text} does not start with ${delimiter}`;
  if (before.before === '') return `no text can match, because no delimiter follows %{${previous.name}}`;
  return `${source.text} has no ${delimiter} to end %{${previous.name}}, from character ${position + 1} on`;
}

function compileConversion({ target, type }: Datatype, { fail }: FilterContext): Action {
  const isInteger = type.toLowerCase() === 'int';
  const nullTags = [`_dataconversionnullvalue_${target.text}_${type}`];
  const textTags = [`_dataconversionuncoercible_${target.text}_${type}`];
  return (event) => {
    const value = event.get(target);
    const number = Decimal.parse(javaText(value));
    if (value == null) fail(event, nullTags, `${target.text} cannot be converted: it is ${describeType(value)}`);
    // Java keeps the scale of a decimal in 32 bits.
    else if (!number || Math.abs(number.scale) >= 2 ** 31)
      fail(event, textTags, `${target.text} cannot be converted: ${preview(value)} is not a number`);
    else event.set(target, isInteger ? integer(number.truncate()) : number);
  };
}
