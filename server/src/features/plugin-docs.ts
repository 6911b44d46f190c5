/** What hovers and completions say of plugins and their options. */
import { isBundled, type OptionSpec, optionStatus, type PluginSpec, usableOptions } from '../catalog/catalog';
import { describeOption, describePlugin, isCommonOption } from '../catalog/descriptions';
import type { LogstashLine } from '../catalog/dialect';
import { code, type Inline, joined, paragraph, prose, type RichText, strong } from './rich-text';

export function pluginDocs(plugin: PluginSpec, line: LogstashLine): RichText {
  const required = requiredOptions(plugin, line).map(([name]) => [code(name)]);
  return paragraphs(
    [strong(plugin.name), ` ${plugin.kind}`],
    prose(describePlugin(plugin) ?? ''),
    required.length > 0 ? ['Needs ', ...joined(required, ', '), '.'] : [],
    isBundled(plugin, line) ? [] : [`Logstash ${line} does not come with it: it has to be installed.`],
    manualLink(plugin),
  );
}

export function optionDocs(plugin: PluginSpec, name: string, option: OptionSpec, line: LogstashLine): RichText {
  const choices = choicesOf(option).map((choice) => [code(choice)]);
  const hasDefault = option.default != null && !['[]', '{}'].includes(JSON.stringify(option.default));
  return paragraphs(
    [strong(name), `: ${typeOf(option)}${option.required ? ', required' : ''}`],
    statusOf(plugin, name, option, line),
    prose(describeOption(plugin, name) ?? ''),
    option.type !== 'boolean' && choices.length > 0 ? ['One of ', ...joined(choices, ', '), '.'] : [],
    hasDefault ? ['Default: ', code(JSON.stringify(option.default))] : [],
    manualLink(plugin, isCommonOption(plugin.kind, name) ? undefined : name),
  );
}

/** Those that have no default to fall back on. */
export function requiredOptions(plugin: PluginSpec, line: LogstashLine): [string, OptionSpec][] {
  return [...usableOptions(plugin, line)].filter(([, option]) => option.required && option.default === undefined);
}

export function typeOf({ type, list }: OptionSpec): string {
  const name = type.replaceAll('_', ' ');
  return list ? `list of ${name}` : name;
}

/** The default comes last, since it is seldom worth writing. */
export function choicesOf(option: OptionSpec): string[] {
  const values = option.type === 'boolean' ? [true, false] : (option.values ?? []).filter((value) => value !== null);
  return values.toSorted((a, b) => Number(a === option.default) - Number(b === option.default)).map(String);
}

function statusOf(plugin: PluginSpec, name: string, option: OptionSpec, line: LogstashLine): Inline[] {
  const advice = option.replacement ? [': use ', code(option.replacement), '.'] : ['.'];
  return {
    current: [],
    deprecated: [strong('Deprecated'), ...advice],
    removed: [strong(`Logstash ${line} no longer takes it`), ...advice],
    later: [strong(`Needs Logstash ${option.in[0] ?? ''} or later.`)],
  }[optionStatus(plugin, name, option, line)];
}

function manualLink({ docs, kind, name }: PluginSpec, option?: string): Inline[] {
  const anchor = option === undefined ? '' : `#plugins-${kind}s-${name}-${option}`;
  return docs ? [{ kind: 'link', text: 'Reference', url: docs + anchor }] : [];
}

function paragraphs(...contents: Inline[][]): RichText {
  return contents.filter((parts) => parts.some((part) => part !== '')).map((parts) => paragraph(...parts));
}
