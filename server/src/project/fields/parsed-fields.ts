/** The fields that come from a plugin's own work: patterns, columns, code, and what it sets unasked. */
import type { Options } from '../../catalog/options';
import { toText } from '../../catalog/setting';
import { type DissectField, parseDissectPattern } from '../../engine/filters/dissect-pattern';
import type { ValueType } from '../../engine/values/value';
import { SourceError, type WrittenText } from '../../syntax/source';
import { grokSitesOf, type GrokUser } from '../grok-sites';
import { capturesAt } from './captures';
import type { NameRole } from './field-options';
import { canonicalName, type Mentions, READ_FIELD, setField } from './mentions';
import { detached } from '../recent';

export function addParsedFields(mentions: Mentions): void {
  const { kind, plugin, options } = mentions.use;
  if (kind === 'filter') FILTERS.get(plugin.name.text)?.(mentions, options);
  else if (kind === 'input') addInputFields(mentions, options);
}

export function addCaptures(mentions: Mentions, user: GrokUser): void {
  const target = user.use.options.string('target');
  const overwritten = user.use.options.strings('overwrite').map(detached);
  for (const site of grokSitesOf(user)) {
    if (site.definition) continue;
    const source = site.field === undefined ? undefined : canonicalName(detached(site.field));
    mentions.begin('match', site.expression.locate({ start: 0, end: 0 }), { source, overwritten });
    for (const { field, type, span, isImplied } of capturesAt(site)) {
      mentions.addAt(site.expression.locate(span), field, CAPTURE_ROLES[type], isImplied, target);
    }
  }
  mentions.endOperation();
  if (user.scope.unresolved.length > 0) mentions.addUnknown();
}

const SET_STRING = setField('string');
const SET_TAG: NameRole = { subject: 'tag', kinds: ['set'] };
const CAPTURE_ROLES = { string: SET_STRING, int: setField('integer'), float: setField('float') };

type AddFields = (mentions: Mentions, options: Options) => void;

const unknownWithoutTarget: AddFields = (mentions, options) => {
  if (!options.has('target')) mentions.addUnknown();
};

/** A `target` whose default depends on the ECS mode. */
function defaultTarget(legacy: string | undefined, ecs: string | undefined, type?: ValueType): AddFields {
  return (mentions, options) => {
    if (options.has('target')) return;
    const name = options.isEcs ? ecs : legacy;
    if (name === undefined) mentions.addUnknown();
    else mentions.addImplied(name, setField(type));
  };
}

const FILTERS = new Map<string, AddFields>(
  Object.entries({
    aggregate: addRubyFields,
    clone(mentions, options) {
      if (!options.isEcs) mentions.addImplied('type', SET_STRING);
      else for (const name of options.texts('clones')) mentions.add(name, SET_TAG);
    },
    csv: addColumns,
    de_dot: (mentions) => mentions.addUnknown(),
    dissect: addDissectedFields,
    fingerprint: defaultTarget('fingerprint', '[event][hash]'),
    geoip(mentions, options) {
      const parent = /^(\[.+\])\[ip\]$/.exec(options.string('source') ?? '')?.[1];
      defaultTarget('geoip', parent, 'hash')(mentions, options);
    },
    grok_dynamic: (mentions) => mentions.addUnknown(),
    json: unknownWithoutTarget,
    kv(mentions, options) {
      unknownWithoutTarget(mentions, options);
      if (options.has('prefix')) return;
      const keys = [...options.texts('include_keys'), ...options.entries('default_keys').map(({ key }) => toText(key))];
      for (const key of keys.filter(({ text }) => !/%\{|[[\]]/.test(text))) {
        mentions.addPart(key, { start: 0, end: key.text.length }, SET_STRING, options.string('target'));
      }
    },
    ruby: addRubyFields,
    split: (mentions) => mentions.addImplied('_split_type_failure', SET_TAG),
    syslog_pri(mentions, { isEcs }) {
      for (const part of ['facility', 'severity']) {
        mentions.addImplied(isEcs ? `[log][syslog][${part}][code]` : `syslog_${part}_code`, setField('integer'));
        mentions.addImplied(isEcs ? `[log][syslog][${part}][name]` : `syslog_${part}`, SET_STRING);
      }
    },
    translate(mentions, options) {
      if (options.has('destination')) return;
      defaultTarget('translation', options.string('source') ?? options.string('field'))(mentions, options);
    },
    useragent: defaultTarget(undefined, 'user_agent', 'hash'),
    xml: (mentions) => mentions.addImplied('_xmlparsefailure', SET_TAG),
  } satisfies Record<string, AddFields>),
);

function addColumns(mentions: Mentions, options: Options): void {
  const conversions = new Map(options.pairs('convert'));
  for (const column of options.texts('columns')) {
    const type = COLUMN_TYPES.get(conversions.get(column.text) ?? 'string');
    mentions.addPart(column, { start: 0, end: column.text.length }, setField(type), options.string('target'));
  }
  if (options.items('columns').length === 0) unknownWithoutTarget(mentions, options);
  mentions.addImplied('_csvparsefailure', SET_TAG);
}

const COLUMN_TYPES = new Map<string, ValueType>([
  ['string', 'string'],
  ['integer', 'integer'],
  ['float', 'float'],
  ['boolean', 'boolean'],
  ['date', 'timestamp'],
  ['date_time', 'timestamp'],
]);

function addDissectedFields(mentions: Mentions, options: Options): void {
  for (const { value } of options.entries('mapping')) {
    const pattern = toText(value);
    for (const { kind, name, start: open } of dissectFieldsIn(pattern)) {
      const start = open + (kind === 'plain' ? '%{' : '%{+').length;
      if (kind === 'indirect') mentions.addUnknown();
      else if (kind !== 'skip') mentions.addPart(pattern, { start, end: start + name.length }, SET_STRING);
    }
  }
}

function dissectFieldsIn(pattern: WrittenText): DissectField[] {
  try {
    return parseDissectPattern(pattern);
  } catch (error) {
    if (error instanceof SourceError) return [];
    throw error;
  }
}

/** A call on the event, with its first argument where that is a whole literal string. */
const EVENT_CALL = /\bevent\.(get|include\?|set|remove|tag)[( ]\s*(?:(\\?["'])([^"'\\#\n]*)\2(?!\s*[+.%<]))?/dg;
const CALL_ROLES = new Map<string, NameRole>([
  ['get', READ_FIELD],
  ['include?', READ_FIELD],
  ['set', setField()],
  ['remove', { subject: 'field', kinds: ['remove'] }],
  ['tag', SET_TAG],
]);

function addRubyFields(mentions: Mentions, options: Options): void {
  if (options.has('path')) mentions.addUnknown();
  for (const code of ['code', 'timeout_code'].flatMap((option) => options.text(option) ?? [])) {
    for (const call of code.text.matchAll(EVENT_CALL)) {
      const [start, end] = call.indices?.[3] ?? [];
      const role = CALL_ROLES.get(call[1] ?? '');
      if (role && start !== undefined && end !== undefined) mentions.addPart(code, { start, end }, role);
      else if (call[1] === 'set') mentions.addUnknown();
    }
  }
}

/** What inputs say of an event's origin, without and with ECS. */
const ORIGIN_FIELDS = new Map<string, readonly [legacy: string[], ecs: string[]]>([
  ['stdin', [['host'], ['[host][hostname]']]],
  ['generator', [['host'], ['[host][name]']]],
  [
    'file',
    [
      ['host', 'path'],
      ['[host][name]', '[log][file][path]'],
    ],
  ],
  ['tcp', [['host'], ['[@metadata][input][tcp][source][ip]']]],
  ['udp', [['host'], ['[host][ip]']]],
  ['http', [['host'], ['[host][ip]']]],
]);

function addInputFields(mentions: Mentions, options: Options): void {
  const origin = ORIGIN_FIELDS.get(options.plugin.name.text)?.[options.isEcs ? 1 : 0] ?? [];
  for (const name of origin) mentions.addImplied(name, SET_STRING);
  if (options.has('type')) mentions.addAt(options.locationOf('type'), 'type', SET_STRING, true);
}
