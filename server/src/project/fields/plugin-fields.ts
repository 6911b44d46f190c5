import { type Setting, toItems, toText } from '../../catalog/setting';
import type { ValueType } from '../../engine/values/value';
import { type GrokUser, grokUserOf } from '../grok-sites';
import type { PluginUse } from '../plugin-uses';
import type { Workspace } from '../workspace';
import { COMMON_FIELD_OPTIONS, type FieldOption, type FieldOptions, ownFieldOptions, type Role } from './field-options';
import { Mentions, type PluginFields } from './mentions';
import { addCaptures, addParsedFields } from './parsed-fields';

/** What one plugin does with fields and tags, in the order in which it does it. */
export function readPluginFields(use: PluginUse, workspace: Workspace): PluginFields {
  const mentions = new Mentions(use);
  const own = ownFieldOptions(use.kind, use.plugin.name.text);
  if (own) addOptions(mentions, own, grokUserOf(workspace, use));
  else addOptionsOfStranger(mentions);
  addOptions(mentions, COMMON_FIELD_OPTIONS[use.kind]);
  return mentions.found;
}

/** Parsing comes after the option that names its source, and so before conversions and failure tags. */
function addOptions(mentions: Mentions, table: FieldOptions, grokUser?: GrokUser): void {
  const { options, kind } = mentions.use;
  let hasParsed = table === COMMON_FIELD_OPTIONS[kind];
  const parse = (): void => {
    mentions.endOperation();
    if (grokUser && kind !== 'codec') addCaptures(mentions, grokUser);
    addParsedFields(mentions);
    hasParsed = true;
  };
  for (const option in table) {
    if (!hasParsed && AFTER_PARSING.has(option)) parse();
    const setting = options.setting(option);
    if (setting) addOption(mentions, option, setting, table[option] ?? {});
  }
  if (!hasParsed) parse();
}

const AFTER_PARSING = new Set(['convert_datatype', 'tag_on_failure']);

function addOption(mentions: Mentions, option: string, setting: Setting, { keys, values, itemAt }: FieldOption): void {
  if (setting.kind !== 'hash') {
    toItems(setting).forEach((item, index) => {
      const role = itemAt ? itemAt(index) : values;
      if (role !== 'template' || !itemAt) mentions.begin(option, item.location);
      if (role) mentions.addSetting(item, role);
    });
    return;
  }
  for (const { key, value } of setting.entries) {
    mentions.begin(option, key.location);
    const isValueFirst = values === 'template' || values?.kinds[0] === 'read';
    if (values && isValueFirst) mentions.addSetting(value, values);
    if (keys) mentions.addSetting(key, option.startsWith('convert') ? converting(keys, value) : keys);
    if (values && !isValueFirst) mentions.addSetting(value, values);
  }
}

function converting(role: Role, to: Setting): Role {
  return role === 'template' ? role : { ...role, type: CONVERTED_TYPES.get(toText(to).text) };
}

const CONVERTED_TYPES = new Map<string, ValueType>([
  ['int', 'integer'],
  ['integer', 'integer'],
  ['integer_eu', 'integer'],
  ['float', 'float'],
  ['float_eu', 'float'],
  ['string', 'string'],
  ['boolean', 'boolean'],
]);

/** Of an output, or a filter that we do not know, any string may be a template. */
function addOptionsOfStranger(mentions: Mentions): void {
  const { kind, plugin, options } = mentions.use;
  for (const option of new Set(plugin.options.map(({ name }) => name.text))) {
    const setting = options.setting(option);
    if (!setting || Object.hasOwn(COMMON_FIELD_OPTIONS[kind], option) || option === 'pattern') continue;
    mentions.addSetting(setting, 'template');
  }
  if (kind === 'filter') mentions.addUnknown();
}
