import { readNumber, readString } from '../syntax/literals';
import { nearestName } from '../syntax/nearest-name';
import { locate, type Location, type Source, SourceError, textOf } from '../syntax/source';
import type { Option, Plugin, ValueNode } from '../syntax/tree';
import { findPlugin, optionStatus, type PluginKind, type PluginSpec, usableOptions } from './catalog';
import { ChoiceError, coerce, FieldReferenceError } from './coerce';
import { type Dialect, escapesOf } from './dialect';
import { inJavaHashOrder } from './hash-order';
import { mergeHashes, mergeSettings } from './merge-settings';
import { Options } from './options';
import { type Setting, toText } from './setting';
import { holdsVariable, replaceVariables, unsetVariableMessage } from './variables';

export interface OptionProblem {
  /** All but `deprecated-option` stop Logstash from starting. */
  readonly code:
    | 'unknown-option'
    | 'missing-option'
    | 'obsolete-option'
    | 'deprecated-option'
    | 'invalid-value'
    | 'invalid-field-reference'
    | 'unset-variable';
  readonly option: string;
  readonly message: string;
  readonly location: Location;
  /** The name or value to write in its place. */
  readonly meant?: string | undefined;
}

export interface OptionReading {
  /** Holds every option that could be read, whatever is wrong with the others. */
  readonly options: Options;
  readonly problems: readonly OptionProblem[];
}

/** The one reader of options: the editor reports its problems, and the engine refuses to start on them. */
export function readOptions(plugin: Plugin, kind: PluginKind, dialect: Dialect): OptionReading {
  const known = readings.get(plugin);
  if (known?.options.dialect === dialect) return known;

  const spec = findPlugin(kind, plugin.name.text);
  const problems = spec ? checkNames(plugin, spec, dialect) : [];
  const values = new Map<string, Setting>();
  for (const [option, written] of mergeRepeats(plugin, dialect)) {
    try {
      const setting = replaceVariables(inRunningOrder(written), dialect, (name, location) => {
        problems.push({ code: 'unset-variable', option, message: unsetVariableMessage(name), location });
      });
      const optionSpec = spec?.options.get(option);
      const value = optionSpec ? coerce(option, setting, optionSpec) : setting;
      if (value) values.set(option, value);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      problems.push(valueProblem(option, error));
    }
  }
  const reading = { options: new Options(plugin, spec, dialect, values), problems };
  readings.set(plugin, reading);
  return reading;
}

/** Whether the problem may be gone on a machine where the variables have other values. */
export function dependsOnVariable({ location }: { readonly location: Location }): boolean {
  return holdsVariable(textOf(location.source, location));
}

/** The codec of an input or output, as a plugin even where only its name is written. */
export function codecOf(options: Options): Plugin | undefined {
  const setting = options.setting('codec');
  if (!setting) return undefined;
  const { source, start, end } = setting.location;
  const plugin = setting.kind === 'plugin' ? setting.plugin : undefined;
  const text = plugin ? plugin.name.text.replace(/^(["'])(.*)\1$/, '$2') : toText(setting).text;
  if (plugin) return text === plugin.name.text ? plugin : { ...plugin, name: { ...plugin.name, text } };
  return { kind: 'plugin', source, start, end, name: { start, end, text }, options: [] };
}

/** One value as it is written: before repeats are merged, variables replaced or hashes reordered. */
export function readSetting(source: Source, node: ValueNode, dialect: Dialect): Setting {
  const location = locate(source, node);
  const read = (child: ValueNode): Setting => readSetting(source, child, dialect);
  switch (node.kind) {
    case 'string':
    case 'bareword':
      return { kind: 'text', location, ...readString(source, node, escapesOf(dialect)) };
    case 'number':
      return { kind: 'number', location, value: readNumber(node.text) ?? 0n };
    case 'array':
      return { kind: 'list', location, items: node.items.map(read) };
    case 'hash': {
      const entries = node.entries.flatMap(({ key, value }) => (value ? { key: read(key), value: read(value) } : []));
      return mergeHashes({ kind: 'hash', location, entries: [] }, entries, (_earlier, later) => later);
    }
    case 'plugin':
      return { kind: 'plugin', location, plugin: node };
  }
}

const readings = new WeakMap<Plugin, OptionReading>();

function mergeRepeats({ source, options }: Plugin, dialect: Dialect): Map<string, Setting> {
  const merged = new Map<string, Setting>();
  for (const { name, value } of options) {
    if (!value) continue;
    const setting = readSetting(source, value, dialect);
    const earlier = merged.get(name.text);
    merged.set(name.text, earlier ? mergeSettings(earlier, setting) : setting);
  }
  return merged;
}

function inRunningOrder(setting: Setting): Setting {
  if (setting.kind !== 'hash') return setting;
  const entries = setting.entries.map(({ key, value }) => {
    if (key.kind === 'number') throw new SourceError('a number as a key needs quotes', key.location);
    return { key, value: inRunningOrder(value) };
  });
  return { ...setting, entries: inJavaHashOrder(entries, ({ key }) => toText(key).text) };
}

function valueProblem(option: string, error: SourceError): OptionProblem {
  const code = error instanceof FieldReferenceError ? 'invalid-field-reference' : 'invalid-value';
  const meant = error instanceof ChoiceError ? error.meant : undefined;
  return { code, option, message: error.message, location: error.location, meant };
}

function checkNames(plugin: Plugin, spec: PluginSpec, dialect: Dialect): OptionProblem[] {
  const problems = plugin.options.flatMap((option) => checkName(plugin.source, option, spec, dialect) ?? []);
  for (const [option, optionSpec] of spec.options) {
    if (!optionSpec.required || plugin.options.some(({ name }) => name.text === option)) continue;
    if (optionStatus(spec, option, optionSpec, dialect.line) !== 'current') continue;
    const message = `${spec.name} needs the option ${option}`;
    problems.push({ code: 'missing-option', option, message, location: locate(plugin.source, plugin.name) });
  }
  return problems;
}

function checkName(source: Source, { name }: Option, spec: PluginSpec, { line }: Dialect): OptionProblem | undefined {
  const option = name.text;
  const place = { option, location: locate(source, name) };
  const optionSpec = spec.options.get(option);
  if (!optionSpec) {
    const meant = nearestName(option, usableOptions(spec, line).keys());
    const message = `${spec.name} has no option ${option}${meant ? `: did you mean ${meant}?` : ''}`;
    return { ...place, code: 'unknown-option', message, meant };
  }
  const meant = optionSpec.replacement;
  const isGate = spec.kind !== 'input' && ['type', 'tags', 'exclude_tags'].includes(option);
  const advice = meant ? `: use ${meant}` : isGate ? ': put a conditional around the plugin' : '';
  switch (optionStatus(spec, option, optionSpec, line)) {
    case 'current':
      return undefined;
    case 'deprecated':
      return { ...place, code: 'deprecated-option', message: `${option} is deprecated${advice}`, meant };
    case 'removed': {
      const message = `${option} was removed from ${spec.name}${advice || ': leave it out'}`;
      return { ...place, code: 'obsolete-option', message, meant };
    }
    case 'later':
      return {
        ...place,
        code: 'unknown-option',
        message: `${option} needs Logstash ${optionSpec.in[0] ?? ''} or later`,
      };
  }
}
