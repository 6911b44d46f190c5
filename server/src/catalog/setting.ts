import { rubyFloatText } from '../syntax/number-text';
import type { Location, WrittenText } from '../syntax/source';
import type { Plugin } from '../syntax/tree';

/** An option's value as the plugin gets it: repeats merged, variables replaced, hashes in Logstash's order. */
export type Setting = TextSetting | NumberSetting | ListSetting | HashSetting | PluginSetting | NullSetting;

interface Placed {
  readonly location: Location;
}

export interface TextSetting extends Placed, WrittenText {
  readonly kind: 'text';
}

export interface NumberSetting extends Placed {
  readonly kind: 'number';
  /** A bigint is an integer, and a number a float. */
  readonly value: bigint | number;
}

export interface ListSetting extends Placed {
  readonly kind: 'list';
  readonly items: readonly Setting[];
}

export interface HashSetting extends Placed {
  readonly kind: 'hash';
  readonly entries: readonly SettingEntry[];
}

export interface SettingEntry {
  readonly key: Setting;
  readonly value: Setting;
}

export interface PluginSetting extends Placed {
  readonly kind: 'plugin';
  readonly plugin: Plugin;
}

/** Arises only when a list is merged into a hash. */
export interface NullSetting extends Placed {
  readonly kind: 'null';
}

/** Text that does not stand in the file as it is, so that every part of it points at the whole. */
export function derivedText(text: string, location: Location): TextSetting {
  return { kind: 'text', text, location, locate: () => location };
}

/** The setting as Ruby's `to_s` gives it. */
export function toText(setting: Setting): TextSetting {
  if (setting.kind === 'text') return setting;
  return derivedText(setting.kind === 'null' ? '' : inspect(setting), setting.location);
}

/** The setting as Ruby's `Array()` gives it: a hash becomes its pairs. */
export function toItems(setting: Setting): readonly Setting[] {
  if (setting.kind === 'list') return setting.items;
  if (setting.kind === 'null') return [];
  if (setting.kind !== 'hash') return [setting];
  return setting.entries.map(({ key, value }) => ({ kind: 'list', items: [key, value], location: key.location }));
}

/** Equal for settings of equal value, wherever they were written. */
export function inspect(setting: Setting): string {
  switch (setting.kind) {
    case 'text':
      return inspectString(setting.text);
    case 'number':
      return typeof setting.value === 'bigint' ? String(setting.value) : rubyFloatText(setting.value);
    case 'list':
      return `[${setting.items.map(inspect).join(', ')}]`;
    case 'hash':
      return `{${setting.entries.map(({ key, value }) => `${inspect(key)}=>${inspect(value)}`).join(', ')}}`;
    case 'plugin':
      return setting.location.source.text.slice(setting.plugin.start, setting.plugin.end);
    case 'null':
      return 'nil';
  }
}

const NAMED_ESCAPES = new Map(
  Object.entries({ '\n': 'n', '\t': 't', '\r': 'r', '\f': 'f', '\v': 'v', '\b': 'b', '\x07': 'a', '\x1b': 'e' }),
);

/** JRuby's `String#inspect`, to which U+0085 is printable. */
export function inspectString(text: string): string {
  const escaped = text.replace(/["\\]|#(?=[{$@])|(?!\x85)[\p{Cc}\p{Cn}\u2028\u2029]/gu, (character) => {
    if ('"\\#'.includes(character)) return `\\${character}`;
    const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    const numeric = hex.length > 4 ? `u{${hex}}` : `u${hex.padStart(4, '0')}`;
    return `\\${NAMED_ESCAPES.get(character) ?? numeric}`;
  });
  return `"${escaped}"`;
}
