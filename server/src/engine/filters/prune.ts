import { regexText } from '../../catalog/coerce';
import type { Options } from '../../catalog/options';
import { type Setting, toText } from '../../catalog/setting';
import type { Regex } from '../../regex';
import { EventError } from '../errors';
import type { LogEvent } from '../event';
import { field } from '../field';
import type { FilterDefinition } from '../filter';
import { compileTemplate, type Template } from '../sprintf';
import { describeType, type Value } from '../values/value';
import { compileWrittenRegex, createRegexCache } from '../written-regex';

type RegexOf = (event: LogEvent) => Regex;

interface Rules {
  readonly keptNames: readonly RegexOf[];
  readonly removedNames: readonly RegexOf[];
  /** The whitelist's, then the blacklist's. */
  readonly values: readonly { readonly nameOf: Template; readonly regexOf: RegexOf; readonly keepsMatches: boolean }[];
}

export const prune: FilterDefinition = {
  check: readRules,
  create(options, { succeed }) {
    const rules = readRules(options);
    return {
      apply(event) {
        for (const change of judge(event, rules)) change();
        succeed(event);
      },
    };
  },
};

function readRules(options: Options): Rules {
  const interpolates = options.boolean('interpolate');
  const cached = createRegexCache();
  const regexOf = (written: Setting): RegexOf => {
    if (interpolates) {
      const template = compileTemplate(toText(written).text);
      return (event) => cached(template(event));
    }
    const regex = compileWrittenRegex(regexText(written));
    return () => regex;
  };
  const valueRules = (option: string, keepsMatches: boolean): Rules['values'] =>
    options.entries(option).map(({ key, value }) => {
      const { text } = toText(key);
      return {
        nameOf: interpolates ? compileTemplate(text) : () => text,
        regexOf: regexOf(value),
        keepsMatches,
      };
    });
  return {
    keptNames: options.items('whitelist_names').map(regexOf),
    removedNames: options.items('blacklist_names').map(regexOf),
    values: [...valueRules('whitelist_values', true), ...valueRules('blacklist_values', false)],
  };
}

/** Every rule sees the event as it came in, so the changes are only listed here. */
function judge(event: LogEvent, rules: Rules): (() => void)[] {
  const kept = rules.keptNames.map((regexOf) => regexOf(event));
  const removed = rules.removedNames.map((regexOf) => regexOf(event));
  const goes = (name: string): boolean =>
    (kept.length > 0 && !kept.some((regex) => regex.test(name))) || removed.some((regex) => regex.test(name));
  const remove = (name: string) => (): void => void event.remove(field(name));
  const changes = [...event.fields.keys()].filter(goes).map(remove);

  for (const { nameOf, regexOf, keepsMatches } of rules.values) {
    const name = nameOf(event);
    const regex = regexOf(event);
    const value = event.fields.get(name);
    if (value == null || value === false) continue;
    const items = Array.isArray(value) ? value : [value];
    const rest = items.filter((item) => matches(regex, item, name) === keepsMatches);
    if (rest.length === items.length) continue;
    changes.push(rest.length === 0 ? remove(name) : () => trim(event, name, rest));
  }
  return changes;
}

function matches(regex: Regex, value: Value, name: string): boolean {
  if (typeof value !== 'string')
    throw new EventError(`${name} holds ${describeType(value)}, and prune can only match strings`);
  return regex.test(value);
}

function trim(event: LogEvent, name: string, rest: Value[]): void {
  if (!event.fields.has(name)) throw new EventError(`one rule removes ${name}, and another then trims it`);
  event.set(field(name), rest);
}
