/** What the string at a cursor is to its plugin, whether or not the option can be read yet. */
import { findPlugin } from '../../catalog/catalog';
import { findFieldOption, ownFieldOptions, type Role } from '../../project/fields/field-options';
import type { ValueCursor } from '../cursor';

/** Whether `%{}` there is filled in from the event. */
export function isTemplateAt(cursor: ValueCursor): boolean {
  const role = roleAt(cursor);
  return role === 'template' || role?.expands === true;
}

/** A list that stands for a hash holds keys and values in turn. */
export function sideOf({ kind, plugin, option, route: [step] }: ValueCursor): 'key' | 'value' {
  if (typeof step !== 'number') return step ?? 'value';
  const isHash = findPlugin(kind, plugin.name.text)?.options.get(option.name.text)?.type === 'hash';
  return isHash && step % 2 === 0 ? 'key' : 'value';
}

export function roleAt(cursor: ValueCursor): Role | undefined {
  const { kind, plugin, option, route } = cursor;
  const known = findFieldOption(kind, plugin.name.text, option.name.text);
  if (!known) return ownFieldOptions(kind, plugin.name.text) ? undefined : 'template';
  const [step = 0] = route;
  if (known.itemAt) return typeof step === 'number' ? known.itemAt(step) : undefined;
  return sideOf(cursor) === 'key' ? known.keys : known.values;
}
