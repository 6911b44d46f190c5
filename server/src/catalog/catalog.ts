import type { SectionType } from '../syntax/tree';
import codec from './data/codec.json';
import common from './data/common.json';
import filter from './data/filter.json';
import input from './data/input.json';
import output from './data/output.json';
import type { LogstashLine } from './dialect';

export type PluginKind = SectionType | 'codec';

export interface PluginSpec {
  readonly kind: PluginKind;
  readonly name: string;
  /** The lines that ship it. On the others it has to be installed. */
  readonly bundled: readonly string[];
  readonly docs: string | null;
  /** `docs`: only its manual was read, so it may take options that are not listed. */
  readonly source: string;
  /** Its own options, then those that all plugins of its kind take. */
  readonly options: ReadonlyMap<string, OptionSpec>;
}

export interface OptionSpec {
  /** The name of Logstash's validator, such as `string`, `hash` or `field_reference`. */
  readonly type: string;
  /** It takes several values of its type. */
  readonly list?: boolean;
  readonly values?: readonly (string | number | boolean | null)[];
  readonly required?: boolean;
  readonly default?: unknown;
  readonly in: readonly string[];
  readonly deprecated?: readonly string[];
  readonly obsolete?: readonly string[];
  readonly replacement?: string;
}

/** `removed`: an earlier line took it. `later`: only a later line does. */
export type OptionStatus = 'current' | 'deprecated' | 'removed' | 'later';

export function findPlugin(kind: PluginKind, name: string): PluginSpec | undefined {
  const key = `${kind} ${name}`;
  const data = Object.hasOwn(PLUGINS[kind], name) ? PLUGINS[kind][name] : undefined;
  if (data && !specs.has(key)) {
    const options = new Map(Object.entries({ ...data.options, ...COMMON[kind], ...data.options }));
    specs.set(key, { ...data, kind, name, options });
  }
  return specs.get(key);
}

export function pluginNames(kind: PluginKind): string[] {
  return Object.keys(PLUGINS[kind]);
}

export function optionStatus(plugin: PluginSpec, name: string, option: OptionSpec, line: LogstashLine): OptionStatus {
  const release = releaseOf(line);
  if (option.in.includes(release)) return option.deprecated?.includes(release) ? 'deprecated' : 'current';
  if (option.in.some((other) => other > release)) return 'later';
  const isFromLine1 = option.in.length === 0 && (!option.obsolete || option === COMMON[plugin.kind][name]);
  return line === 1 && isFromLine1 ? 'current' : 'removed';
}

/** The options that a config for this line may use. */
export function usableOptions(plugin: PluginSpec, line: LogstashLine): Map<string, OptionSpec> {
  const isUsable = ([name, option]: [string, OptionSpec]): boolean =>
    ['current', 'deprecated'].includes(optionStatus(plugin, name, option, line));
  return new Map([...plugin.options].filter(isUsable));
}

export function isBundled(plugin: PluginSpec, line: LogstashLine): boolean {
  return plugin.bundled.includes(releaseOf(line));
}

type OptionTable = Readonly<Record<string, OptionSpec>>;
type PluginData = Omit<PluginSpec, 'kind' | 'name' | 'options'> & { readonly options: OptionTable };

const PLUGINS: Record<PluginKind, Readonly<Record<string, PluginData>>> = { input, filter, output, codec };
const COMMON: Record<PluginKind, OptionTable> = common;
const specs = new Map<string, PluginSpec>();

function releaseOf(line: LogstashLine): string {
  return String(Math.max(line, 7));
}
