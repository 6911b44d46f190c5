import { locate, type Location, SourceError } from '../syntax/source';
import type { Plugin } from '../syntax/tree';
import type { PluginSpec } from './catalog';
import { coerce } from './coerce';
import type { Dialect } from './dialect';
import { derivedText, type Setting, type SettingEntry, type TextSetting, toItems, toText } from './setting';

/** A plugin's options in their types. One that is not written has the catalogue's default. */
export class Options {
  constructor(
    readonly plugin: Plugin,
    readonly spec: PluginSpec | undefined,
    readonly dialect: Dialect,
    private readonly written: ReadonlyMap<string, Setting>,
  ) {}

  /** The plugin's own `ecs_compatibility` beats the pipeline's. */
  get isEcs(): boolean {
    return (this.string('ecs_compatibility') ?? this.dialect.ecs) !== 'disabled';
  }

  /** Whether the config gives the option. */
  has(name: string): boolean {
    return this.written.has(name);
  }

  setting(name: string): Setting | undefined {
    return this.written.get(name) ?? this.defaultOf(name);
  }

  /** A string with its place, for an option that may be wrong in part. */
  text(name: string): TextSetting | undefined {
    const setting = this.setting(name);
    return setting && toText(setting);
  }

  string(name: string): string | undefined {
    return this.text(name)?.text;
  }

  /** For an option that is required, or has a default. */
  requiredString(name: string): string {
    const value = this.string(name);
    if (value === undefined) throw this.error(name, `${this.plugin.name.text} needs the option ${name}`);
    return value;
  }

  boolean(name: string): boolean {
    return this.string(name) === 'true';
  }

  number(name: string): number | undefined {
    const setting = this.setting(name);
    return setting?.kind === 'number' ? Number(setting.value) : undefined;
  }

  items(name: string): readonly Setting[] {
    const setting = this.setting(name);
    return setting ? toItems(setting) : [];
  }

  texts(name: string): TextSetting[] {
    return this.items(name).map(toText);
  }

  strings(name: string): string[] {
    return this.texts(name).map(({ text }) => text);
  }

  /** In the order in which Logstash runs them. */
  entries(name: string): readonly SettingEntry[] {
    const setting = this.setting(name);
    return setting?.kind === 'hash' ? setting.entries : [];
  }

  /** A hash's keys and values as text. */
  pairs(name: string): [key: string, value: string][] {
    return this.entries(name).map(({ key, value }) => [toText(key).text, toText(value).text]);
  }

  /** The option's value, or else the plugin's name. */
  locationOf(name: string): Location {
    return this.written.get(name)?.location ?? locate(this.plugin.source, this.plugin.name);
  }

  error(name: string, message: string): SourceError {
    return new SourceError(message, this.locationOf(name));
  }

  private defaultOf(name: string): Setting | undefined {
    const spec = this.spec?.options.get(name);
    const setting = fromDefault(spec?.default, this.locationOf(name));
    // The catalogue has sizes as people write them, such as "10 MiB".
    return setting && spec?.type === 'bytes' ? coerce(name, setting, spec) : setting;
  }
}

function fromDefault(value: unknown, location: Location): Setting | undefined {
  if (typeof value === 'string' || typeof value === 'boolean') return derivedText(String(value), location);
  if (typeof value === 'number')
    return { kind: 'number', value: Number.isInteger(value) ? BigInt(value) : value, location };
  if (!Array.isArray(value)) return undefined;
  return { kind: 'list', items: value.flatMap((item) => fromDefault(item, location) ?? []), location };
}
