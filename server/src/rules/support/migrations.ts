/** How to move off options and plugins that Logstash has dropped. */
import { usableOptions } from '../../catalog/catalog';
import type { Options } from '../../catalog/options';
import type { OptionProblem } from '../../catalog/read-options';
import { type TextSetting, toItems, toText } from '../../catalog/setting';
import { canonicalName } from '../../project/fields/mentions';
import type { PluginUse } from '../../project/plugin-uses';
import { type Edit, textOf } from '../../syntax/source';
import type { Option, Plugin } from '../../syntax/tree';
import type { DiagnosticFix } from '../diagnostic';
import { deleting, Layout, replacing } from './edits';

export function migrateOption(use: PluginUse, { location, meant }: OptionProblem): DiagnosticFix[] {
  const { plugin, kind } = use;
  const option = plugin.options.find(({ name }) => name.start === location.start);
  if (!option?.value) return [];
  const name = option.name.text;
  if (kind !== 'input' && GATES.includes(name)) return [gateToConditional(use)];
  if (plugin.name.text === 'grok' && name === 'pattern') return patternToMatch(plugin, option);
  const heir = meant ?? (name === 'ssl_verify' ? SSL_VERIFY_HEIRS[kind] : undefined);
  if (heir !== undefined) return renameOption(use, option, heir);
  return [{ title: `Remove ${name}`, edits: [deleting(plugin.source, option)], isSafe: WITHOUT_EFFECT.includes(name) }];
}

/** Never safe: grep also looked into arrays and numbers, and `=~` matches only strings. */
export function grepToConditional({ plugin, options }: PluginUse): DiagnosticFix[] {
  const isNegated = options.boolean('negate');
  const flag = options.boolean('ignore_case') ? '(?i)' : '';
  const tests = options
    .entries('match')
    .flatMap(({ key, value }) =>
      toItems(value).map((regex) => ({ field: canonicalName(toText(key).text), regex: quoted(toText(regex), flag) })),
    );
  if (tests.some(({ field }) => field === undefined || field.includes(','))) return [];
  const condition = (isMatch: boolean, joiner: string): string =>
    tests.map(({ field = '', regex }) => `${field} ${isMatch ? '=~' : '!~'} ${regex}`).join(` ${joiner} `);

  const layout = new Layout(plugin);
  const gate = gateCondition(options);
  const depth = gate === '' ? 0 : 1;
  const own = plugin.options.filter(({ name }) => [...GATES, ...GREP_OPTIONS].includes(name.text));
  const edits: Edit[] = [{ ...plugin.name, text: 'mutate' }, ...own.map((option) => deleting(plugin.source, option))];

  function rewrite(): string {
    if (tests.length === 0) return isNegated ? DROP : layout.pluginText(edits, depth);
    const drops = options.boolean('drop');
    if (drops && own.length === plugin.options.length)
      return layout.block(`if ${condition(isNegated, 'or')}`, DROP, depth);
    const success = layout.block(`if ${condition(!isNegated, 'and')}`, layout.pluginText(edits, depth + 1), depth);
    return drops ? `${success} ${layout.block('else', DROP, depth)}` : success;
  }
  return [
    replacing('Rewrite as a conditional', plugin, gate === '' ? rewrite() : layout.block(`if ${gate}`, rewrite(), 0)),
  ];
}

const GATES = ['type', 'tags', 'exclude_tags'];
const GREP_OPTIONS = ['match', 'negate', 'drop', 'ignore_case'];
const WITHOUT_EFFECT = ['singles', 'drop_if_match', 'workers'];
const DROP = 'drop { }';

const SSL_VERIFY_HEIRS: Partial<Record<PluginUse['kind'], string>> = {
  input: 'ssl_client_authentication',
  output: 'ssl_verification_mode',
};

/** Old values in the words of the option that took their place. */
const NEW_VALUES = new Map(
  Object.entries<Record<string, string>>({
    ssl_verification_mode: { true: '"full"', false: '"none"' },
    ssl_client_authentication: {
      true: '"required"',
      false: '"none"',
      force_peer: '"required"',
      peer: '"optional"',
      none: '"none"',
    },
    compression_level: { true: '1', false: '0' },
    ssl_keystore_type: { JKS: '"jks"', PKCS12: '"pkcs12"', jks: '"jks"', pkcs12: '"pkcs12"' },
    ssl_truststore_type: { JKS: '"jks"', PKCS12: '"pkcs12"', jks: '"jks"', pkcs12: '"pkcs12"' },
  }).map(([option, values]) => [option, new Map(Object.entries(values))]),
);
/** These do the old option's job with another kind of value, which only the author can choose. */
const NEEDS_AUTHOR = ['codec', 'enrich', 'json_key_file', 'mib_paths', 'ssl_supported_protocols'];

function renameOption({ plugin, options }: PluginUse, { name, value }: Option, heir: string): DiagnosticFix[] {
  const isUsable = options.spec !== undefined && usableOptions(options.spec, options.dialect.line).has(heir);
  const written = plugin.options.filter((other) => other.name.text === heir);
  const addsUp =
    heir === 'remove_field' && written.every((other) => other.value?.kind === 'array') && value?.kind === 'array';
  if (!value || !isUsable || NEEDS_AUTHOR.includes(heir) || (written.length > 0 && !addsUp)) return [];

  const edits: Edit[] = [{ ...name, text: heir }];
  const newValues = NEW_VALUES.get(heir);
  if (newValues) {
    const text = newValues.get(options.string(name.text) ?? '');
    if (text === undefined || textOf(plugin.source, value).includes('${')) return [];
    edits.push({ start: value.start, end: value.end, text });
  }
  return [{ title: `Change to ${heir}`, edits, isSafe: keepsMeaning(name.text, options) }];
}

function keepsMeaning(option: string, options: Options): boolean {
  // `remove_field` runs later than `remove` did, and expands its names.
  if (option === 'remove') {
    const isSeenMeanwhile = ['split', 'join', 'merge', 'copy', 'add_field'].some((later) => options.has(later));
    return !isSeenMeanwhile && !options.strings(option).some((name) => name.includes('%{'));
  }
  return option !== 'fields' || options.items(option).length === 1;
}

/** Repeats of `match` add up in written order, as long as all of them are hashes. */
function patternToMatch({ source, options }: Plugin, option: Option): DiagnosticFix[] {
  const matches = options.filter(({ name }) => name.text === 'match');
  if (!option.value || matches.some(({ value }) => value?.kind !== 'hash')) return [];
  const text = `match => { "message" => ${textOf(source, option.value)} }`;
  return [
    replacing(
      'Change to match',
      option,
      text,
      matches.every(({ start }) => start < option.start),
    ),
  ];
}

function gateToConditional({ plugin, options }: PluginUse): DiagnosticFix {
  const gates = plugin.options.filter(({ name }) => GATES.includes(name.text));
  const edits = gates.map((option) => deleting(plugin.source, option));
  const condition = gateCondition(options);
  // A condition replaces fewer variables than an option does.
  const isSafe = !gates.some((option) => textOf(plugin.source, option).includes('${'));
  if (condition === '') return { title: 'Remove it', edits, isSafe };
  const layout = new Layout(plugin);
  const text = layout.block(`if ${condition}`, layout.pluginText(edits, 1), 0);
  return replacing(`Put a conditional around ${plugin.name.text}`, plugin, text, isSafe);
}

function gateCondition(options: Options): string {
  const valuesOf = (name: string): string[] =>
    options.texts(name).flatMap((value) => (value.text === '' ? [] : quoted(value)));
  return [
    ...valuesOf('type').map((type) => `[type] == ${type}`),
    ...valuesOf('tags').map((tag) => `${tag} in [tags]`),
    ...valuesOf('exclude_tags').map((tag) => `${tag} not in [tags]`),
  ].join(' and ');
}

/** As it is written, so that its quotes and backslashes mean what they did. */
function quoted({ location }: TextSetting, prefix = ''): string {
  const written = textOf(location.source, location);
  return /^["']/.test(written) ? written.charAt(0) + prefix + written.slice(1) : `"${prefix}${written}"`;
}
