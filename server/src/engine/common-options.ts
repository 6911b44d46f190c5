import type { Options } from '../catalog/options';
import { toItems, toText } from '../catalog/setting';
import type { LogEvent } from './event';
import { field, TAGS } from './field';
import { compileFieldTemplate, compileTemplate } from './sprintf';
import { toArray } from './values/value';

export type Action = (event: LogEvent) => void;

/** `add_field`, `remove_field`, `add_tag` and `remove_tag`, which run in this order when a filter succeeds. */
export function compileCommonOptions(options: Options): Action {
  return inSequence([
    ...addFields(options),
    ...options.strings('remove_field').map(removeField),
    ...addTags(options.strings('add_tag')),
    ...removeTags(options.strings('remove_tag')),
  ]);
}

/** An input's `type`, `add_field` and `tags`. */
export function compileInputOptions(options: Options): Action {
  const type = options.string('type');
  const setType: Action = (event) => {
    if (type !== undefined && !event.has(TYPE)) event.set(TYPE, type);
  };
  return inSequence([setType, ...addFields(options), ...addTags(options.strings('tags'))]);
}

/** The `type`, `tags` and `exclude_tags` of Logstash 1.x, which chose the events that a filter or output saw. */
export function compileGate(options: Options): ((event: LogEvent) => boolean) | undefined {
  const type = options.string('type') ?? '';
  const required = options.strings('tags');
  const excluded = options.strings('exclude_tags');
  if (type === '' && required.length === 0 && excluded.length === 0) return undefined;
  return (event) => {
    const tags = new Set(toArray(event.get(TAGS)));
    // Logstash counted distinct tags, so that one named twice could never be satisfied.
    const found = new Set(required.filter((tag) => tags.has(tag)));
    return (
      (type === '' || event.get(TYPE) === type) &&
      found.size === required.length &&
      !excluded.some((tag) => tags.has(tag))
    );
  };
}

export function inSequence(actions: readonly Action[]): Action {
  return (event) => {
    for (const action of actions) action(event);
  };
}

const TYPE = field('type');

function addFields(options: Options): Action[] {
  return options.entries('add_field').map(({ key, value }) => {
    const targetOf = compileFieldTemplate(toText(key).text);
    const templates = toItems(value).map((item) => compileTemplate(toText(item).text));
    return (event) => {
      const target = targetOf(event);
      for (const template of templates) {
        const text = template(event);
        event.set(target, event.has(target) ? [...toArray(event.get(target)), text] : text);
      }
    };
  });
}

function removeField(name: string): Action {
  const targetOf = compileFieldTemplate(name);
  return (event) => void event.remove(targetOf(event));
}

function addTags(names: readonly string[]): Action[] {
  if (names.length === 0) return [];
  const templates = names.map(compileTemplate);
  return [(event) => event.set(TAGS, [...toArray(event.get(TAGS)), ...templates.map((template) => template(event))])];
}

function removeTags(names: readonly string[]): Action[] {
  if (names.length === 0) return [];
  const templates = names.map(compileTemplate);
  return [
    (event) => {
      const tags = event.get(TAGS);
      if (tags == null) return;
      const unwanted = new Set<unknown>(templates.map((template) => template(event)));
      event.set(
        TAGS,
        toArray(tags).filter((tag) => !unwanted.has(tag)),
      );
    },
  ];
}
