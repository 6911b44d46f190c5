import type { Location } from '../syntax/source';
import { type Dialect, isLogstash7 } from './dialect';
import { derivedText, type Setting, type TextSetting } from './setting';

/** Told of each variable that has neither a value nor a default. Its placeholder then stays in the text. */
export type OnUnset = (name: string, location: Location) => void;

const PLACEHOLDER = /\$\{([A-Za-z_.][\w.]*)(?::([^}]*))?\}/g;
const ONLY_PLACEHOLDER = new RegExp(`^${PLACEHOLDER.source}$`);

export function holdsVariable(text: string): boolean {
  return text.search(PLACEHOLDER) >= 0;
}

export function unsetVariableMessage(name: string): string {
  return `the variable ${name} is not set: set it in the environment or in the variables setting, or give a default as \${${name}:value}`;
}

/** Replaces a string that is nothing but one placeholder. Conditions get no more than this. */
export function replaceLoneVariable(setting: TextSetting, dialect: Dialect, onUnset: OnUnset): TextSetting {
  return ONLY_PLACEHOLDER.test(setting.text) ? replaceAll(setting, dialect, onUnset) : setting;
}

/** Logstash goes over option values three times. Keys are left alone. */
export function replaceVariables(setting: Setting, dialect: Dialect, onUnset: OnUnset): Setting {
  const replace = (inner: Setting): Setting => replaceVariables(inner, dialect, onUnset);
  if (setting.kind === 'list') return { ...setting, items: setting.items.map(replace) };
  if (setting.kind === 'hash') {
    return { ...setting, entries: setting.entries.map(({ key, value }) => ({ key, value: replace(value) })) };
  }
  if (setting.kind !== 'text' || !setting.text.includes('${')) return setting;

  const first = replaceLoneVariable(setting, dialect, onUnset);
  const second = replaceAll(first, dialect, onUnset);
  if (second === first) return first;
  const finish = (text: string): Setting => replaceAll(derivedText(text, setting.location), dialect, onUnset);
  if (isLogstash7(dialect.line)) return finish(second.text);
  const text = unquote(second.text);
  if (!text.startsWith('[') || !text.endsWith(']')) return finish(text);
  const pieces = text.slice(1, -1).split(',');
  while (pieces.at(-1) === '') pieces.pop();
  return { kind: 'list', items: pieces.map((piece) => finish(unquote(piece.trim()))), location: setting.location };
}

function replaceAll(setting: TextSetting, { variables }: Dialect, onUnset: OnUnset): TextSetting {
  const text = setting.text.replace(PLACEHOLDER, (whole, name: string, fallback: string | undefined, start: number) => {
    const value = variables.get(name) ?? fallback;
    if (value === undefined) onUnset(name, setting.locate({ start, end: start + whole.length }));
    return value ?? whole;
  });
  return text === setting.text ? setting : derivedText(text, setting.location);
}

function unquote(text: string): string {
  return text.replace(/^'(.*)'$/s, '$1').replace(/^"(.*)"$/s, '$1');
}
