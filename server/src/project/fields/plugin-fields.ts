import { type Setting, toItems, toText } from '../../catalog/setting';
import type { ValueType } from '../../engine/values/value';
import type { GrokUser } from '../grok-sites';
import { COMMON_FIELD_OPTIONS, type FieldOption, type FieldOptions, ownFieldOptions, type Role } from './field-options';
import type { Mentions } from './mentions';
import { addCaptures, addParsedFields } from './parsed-fields';

/** Notes what one plugin does with fields and tags, in the order in which it does it. */
export function addPluginFields(mentions: Mentions, grokUser: GrokUser | undefined): void {
  const { kind, plugin } = mentions.use;
  const own = ownFieldOptions(kind, plugin.name.text);
  if (own) addOptions(mentions, own, grokUser);
  else addOptionsOfStranger(mentions);
  addOptions(mentions, COMMON_FIELD_OPTIONS[kind]);
}

/** Parsing comes after the option that names its source, and so before conversions and failure tags. */
function addOptions(mentions: Mentions, table: FieldOptions, grokUser?: GrokUser): void {
  const { options, kind } = mentions.use;
  let hasParsed = table === COMMON_FIELD_OPTIONS[kind];
  const parse = (): void => {
    mentions.operation = undefined;
    if (grokUser && kind !== 'codec') addCaptures(mentions, grokUser);
    addParsedFields(mentions);
    hasParsed = true;
  };
  for (const option in table) {
    if (!hasParsed && AFTER_PARSING.has(option)) parse();
    const setting =
      options.has(option) || !hasParsed || option.startsWith('tag_on') ? options.setting(option) : undefined;
    if (setting) addOption(mentions, option, setting, table[option] ?? {});
  }
  if (!hasParsed) parse();
}

const AFTER_PARSING = new Set(['convert_datatype', 'tag_on_failure']);

function addOption(mentions: Mentions, option: string, setting: Setting, { keys, values, itemAt }: FieldOption): void {
  if (setting.kind !== 'hash') {
    toItems(setting).forEach((item, index) => {
      const role = itemAt ? itemAt(index) : values;
      if (role !== 'template' || !itemAt) mentions.operation = { option, start: item.location.start };
      if (role) mentions.addSetting(item, role);
    });
    return;
  }
  for (const { key, value } of setting.entries) {
    mentions.operation = { option, start: key.location.start };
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
