/** What plugins and options are for. Only the editor's features import this, so that `lsw run` never loads it. */
import type { PluginKind, PluginSpec } from './catalog';
import codec from './data/descriptions/codec.json';
import common from './data/descriptions/common.json';
import filter from './data/descriptions/filter.json';
import input from './data/descriptions/input.json';
import output from './data/descriptions/output.json';

/** Backticks mark code. */
export function describePlugin({ kind, name }: PluginSpec): string | undefined {
  return PLUGINS[kind][name]?.summary;
}

/** Nothing for the rarer options of inputs and outputs, which the plugin's manual covers. */
export function describeOption({ kind, name }: PluginSpec, option: string): string | undefined {
  return PLUGINS[kind][name]?.options[option] ?? COMMON[kind][option];
}

/** Whether every plugin of the kind takes the option. */
export function isCommonOption(kind: PluginKind, option: string): boolean {
  return Object.hasOwn(COMMON[kind], option);
}

type Texts = Readonly<Record<string, string>>;

const PLUGINS: Record<PluginKind, Readonly<Record<string, { summary: string; options: Texts }>>> = {
  input,
  filter,
  output,
  codec,
};
const COMMON: Record<PluginKind, Texts> = common;
