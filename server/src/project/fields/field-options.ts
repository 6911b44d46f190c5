/** Which options name fields and tags. */
import type { PluginKind } from '../../catalog/catalog';
import type { ValueType } from '../../engine/values/value';

/** What one string in an option is. A `template` is text in which `%{}` reads fields. */
export type Role = 'template' | NameRole;

export interface NameRole {
  readonly subject: 'field' | 'tag';
  /** In the order in which it happens. */
  readonly kinds: readonly ('set' | 'read' | 'remove')[];
  /** Of what is set, where that is always the same. */
  readonly type?: ValueType;
  /** `%{}` in the name is expanded. */
  readonly expands?: true;
}

export interface FieldOption {
  readonly keys?: Role;
  /** A hash's values, a list's items, or the one value. */
  readonly values?: Role;
  /** For a list whose items differ by position. */
  readonly itemAt?: (index: number) => Role | undefined;
}

export type FieldOptions = Readonly<Record<string, FieldOption>>;

/** The plugin's own options that take fields or tags, in running order. Nothing if we do not know the plugin. */
export function ownFieldOptions(kind: PluginKind, plugin: string): FieldOptions | undefined {
  if (kind === 'filter') return FILTERS.get(plugin);
  return kind === 'output' ? undefined : kind === 'codec' ? CODEC : {};
}

/** One option, be it the plugin's own or one that all of its kind take. */
export function findFieldOption(kind: PluginKind, plugin: string, option: string): FieldOption | undefined {
  return [ownFieldOptions(kind, plugin), COMMON_FIELD_OPTIONS[kind]].find(
    (options) => options && Object.hasOwn(options, option),
  )?.[option];
}

const field = (...kinds: NameRole['kinds']): NameRole => ({ subject: 'field', kinds });
const READ = field('read');
const SET = field('set');
const CHANGE = field('read', 'set');
const SET_STRING: NameRole = { ...SET, type: 'string' };
/** The value changes, and its type does not. */
const EDIT = READ;

const reads: FieldOption = { values: READ };
const sets: FieldOption = { values: SET };
const edits: FieldOption = { values: EDIT };
const setsString: FieldOption = { values: SET_STRING };
const setsHash: FieldOption = { values: { ...SET, type: 'hash' } };
const template: FieldOption = { values: 'template' };
const tags: FieldOption = { values: { subject: 'tag', kinds: ['set'] } };
const addsTags: FieldOption = { values: { subject: 'tag', kinds: ['set'], expands: true } };
const addsFields: FieldOption = { keys: { ...SET_STRING, expands: true }, values: 'template' };
const assigns: FieldOption = { keys: SET_STRING, values: 'template' };

export const COMMON_FIELD_OPTIONS: Readonly<Record<PluginKind, FieldOptions>> = {
  input: { add_field: addsFields, tags: addsTags },
  filter: {
    add_field: addsFields,
    remove_field: { values: { ...field('remove'), expands: true } },
    add_tag: addsTags,
    remove_tag: { values: { subject: 'tag', kinds: ['remove'], expands: true } },
  },
  output: {},
  codec: {},
};

const CODEC: FieldOptions = { format: template, target: setsHash, multiline_tag: tags };

const FILTERS = new Map<string, FieldOptions>(
  Object.entries<FieldOptions>({
    aggregate: {
      task_id: template,
      timeout_timestamp_field: reads,
      timeout_task_id_field: setsString,
      timeout_tags: tags,
    },
    cidr: { address: template, address_field: reads, network: template },
    clone: {},
    csv: { source: reads, target: setsHash },
    date: {
      match: { itemAt: (index) => (index === 0 ? READ : undefined) },
      timezone: template,
      target: { values: { ...SET, type: 'timestamp' } },
      tag_on_failure: tags,
    },
    de_dot: { fields: reads, tag_on_failure: tags },
    dissect: { mapping: { keys: READ }, convert_datatype: { keys: CHANGE }, tag_on_failure: tags },
    dns: { resolve: edits, reverse: edits, tag_on_timeout: tags },
    drop: {},
    fingerprint: { source: reads, target: sets },
    geoip: { source: reads, target: setsHash, tag_on_failure: tags },
    grep: { match: { keys: READ } },
    grok: {
      match: { keys: READ },
      overwrite: { values: field() },
      target: setsHash,
      tag_on_failure: tags,
      tag_on_timeout: tags,
    },
    grok_dynamic: {
      match_field: reads,
      pattern_field: reads,
      overwrite: { values: field() },
      tag_on_failure: tags,
    },
    json: { source: reads, target: sets, tag_on_failure: tags },
    json_encode: { source: reads, target: setsString },
    kv: {
      source: reads,
      prefix: template,
      include_keys: template,
      exclude_keys: template,
      target: setsHash,
      tag_on_failure: tags,
      tag_on_timeout: tags,
    },
    mutate: {
      coerce: assigns,
      rename: { keys: { ...field('read', 'remove'), expands: true }, values: { ...SET, expands: true } },
      update: assigns,
      replace: assigns,
      convert: { keys: CHANGE },
      gsub: { itemAt: (index) => (index % 3 === 0 ? EDIT : 'template') },
      uppercase: edits,
      capitalize: edits,
      lowercase: edits,
      strip: edits,
      remove: { values: field('remove') },
      split: { keys: { ...CHANGE, type: 'array' } },
      join: { keys: { ...CHANGE, type: 'string' } },
      merge: { keys: SET, values: READ },
      copy: { keys: READ, values: SET },
      tag_on_failure: tags,
    },
    prune: {},
    ruby: { tag_on_exception: tags },
    sleep: { time: template },
    split: { field: { values: CHANGE }, target: sets },
    syslog_pri: { syslog_pri_field_name: reads },
    translate: {
      iterate_on: reads,
      source: reads,
      field: reads,
      fallback: template,
      target: sets,
      destination: sets,
    },
    truncate: { fields: edits },
    urldecode: { field: edits, tag_on_failure: tags },
    useragent: { source: reads, target: setsHash },
    uuid: { target: setsString },
    xml: { source: reads, xpath: { values: SET }, target: sets },
  }),
);
