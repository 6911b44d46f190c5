import { parseFieldReference } from '../syntax/field-reference';
import { nearestName } from '../syntax/nearest-name';
import { rubyFloatText } from '../syntax/number-text';
import { SourceError } from '../syntax/source';
import type { OptionSpec } from './catalog';
import { mergeHashes } from './merge-settings';
import { inspect, type Setting, type SettingEntry, type TextSetting, toItems, toText } from './setting';

/** A value that is not among those allowed, with the one that was probably meant. */
export class ChoiceError extends SourceError {
  readonly meant: string | undefined;

  constructor(what: string, setting: Setting, choices: readonly string[], meant?: string) {
    super(`${what} must be one of ${choices.join(', ')}, not ${inspect(setting)}`, setting.location);
    this.meant = meant ?? nearestName(toText(setting).text, choices);
  }
}

export class FieldReferenceError extends SourceError {
  constructor(setting: Setting) {
    super(`${inspect(setting)} is not a field reference: write name, or [name][child]`, setting.location);
  }
}

/** The value in its option's type; nothing if it leaves the option unset. Throws where Logstash refuses it. */
export function coerce(name: string, setting: Setting, spec: OptionSpec): Setting | undefined {
  if (spec.type === 'hash') return toHash(name, setting);
  if (spec.list) {
    const items = toItems(setting).flatMap((item) => coerceOne(name, item, spec) ?? []);
    return { kind: 'list', items, location: setting.location };
  }
  if (spec.type === 'array' || spec.type === 'any') return setting;
  const [first, second] = toItems(setting);
  if (second) throw new SourceError(`${name} takes one value, but is given several`, second.location);
  if (first) return coerceOne(name, first, spec);
  if (spec.values || spec.type === 'number' || spec.type === 'boolean') {
    throw new SourceError(`${name} needs a value`, setting.location);
  }
  return undefined;
}

/** Inside a list or hash no type is checked, but Ruby makes a regex only of a string. */
export function regexText(setting: Setting): TextSetting {
  if (setting.kind === 'text') return setting;
  throw new SourceError(`a regex must be one string, not ${inspect(setting)}`, setting.location);
}

function coerceOne(name: string, setting: Setting, spec: OptionSpec): Setting | undefined {
  const { text } = toText(setting);
  if (name === 'ecs_compatibility' && /^v[1-9]\d*$/.test(text)) return setting;
  if (name === 'id' && setting.kind !== 'text') throw new SourceError('id must be a string', setting.location);
  const choices =
    spec.type === 'boolean' ? ['true', 'false'] : spec.values?.filter((value) => value !== null).map(String);
  if (choices && !choices.includes(text)) throw new ChoiceError(name, setting, choices);
  if (spec.type === 'number' || spec.type === 'positive_whole_number') return toNumber(name, setting);
  if (spec.type === 'bytes') return toBytes(name, setting);
  if (spec.type !== 'field_reference') return setting;
  if (setting.kind !== 'text' || !parseFieldReference(text)) throw new FieldReferenceError(setting);
  return text === '' ? undefined : setting;
}

function toHash(name: string, setting: Setting): Setting {
  if (setting.kind === 'hash') return setting;
  const items = toItems(setting);
  const entries: SettingEntry[] = [];
  for (let index = 0; index < items.length; index += 2) {
    const [key, value] = items.slice(index, index + 2);
    if (key && value) entries.push({ key, value });
    else throw new SourceError(`${name} takes a hash, or a list of keys and values in pairs`, setting.location);
  }
  return mergeHashes({ kind: 'hash', entries: [], location: setting.location }, entries, (old, added) => ({
    kind: 'list',
    items: [...(old.kind === 'list' ? old.items : [old]), added],
    location: old.location,
  }));
}

/** Text counts only if Ruby would print the number back the same. */
function toNumber(name: string, setting: Setting): Setting {
  if (setting.kind === 'number') return setting;
  const { text, location } = toText(setting);
  if (/^(?:0|-?[1-9]\d*)$/.test(text)) return { kind: 'number', value: BigInt(text), location };
  if (/\d/.test(text) && rubyFloatText(Number(text)) === text) return { kind: 'number', value: Number(text), location };
  throw new SourceError(`${name} must be a number, not ${inspect(setting)}`, location);
}

function toBytes(name: string, setting: Setting): Setting {
  const { text, location } = toText(setting);
  const [, size, prefix = '', binary] = /^([\d,.]+)\s?(?:([kmgtpezy]?)(i)?b?)$/i.exec(text) ?? [];
  if (size === undefined)
    throw new SourceError(`${name} must be a size such as "10 MiB", not ${inspect(setting)}`, location);
  const unit = (binary ? 1024 : 1000) ** (prefix === '' ? 0 : 'kmgtpezy'.indexOf(prefix.toLowerCase()) + 1);
  return { kind: 'number', value: Math.trunc(Number(size.replaceAll(',', '')) * unit), location };
}
