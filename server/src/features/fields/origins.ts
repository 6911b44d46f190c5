import { type FieldAccess, fieldAccessesIn } from '../../project/fields/accesses';
import type { EditedFile } from '../edited-file';
import { code, type Inline, list, place, type RichBlock } from '../rich-text';
import { connectedAccesses, settersBefore } from './flow';

const MAX_SETTERS_SHOWN = 6;

/** What Logstash itself gives every event, or keeps a place for. */
export const STANDARD_FIELDS = new Map([
  ['[message]', { type: 'string', description: 'The text that the input read, unless its codec parsed it.' }],
  ['[@timestamp]', { type: 'timestamp', description: 'When the event was read, until a date filter sets it.' }],
  ['[@version]', { type: 'string', description: 'The version of the event format, which is always "1".' }],
  ['[@metadata]', { type: 'hash', description: 'Fields for the pipeline alone: outputs leave them out.' }],
  ['[tags]', { type: 'array', description: 'The tags that filters have added, those for failures too.' }],
]);

export interface Origins {
  /** `parent` and `children`: only a field around it, or fields inside it, are set. `elsewhere`: not on the way here. */
  readonly relation: 'same' | 'parent' | 'children' | 'elsewhere';
  readonly setters: readonly FieldAccess[];
}

/** Where the field or tag that is named here gets its value. */
export function originsOf(file: EditedFile, access: FieldAccess): Origins {
  const { subject, name, location } = access;
  const anywhere = (): FieldAccess[] => connectedAccesses(file, access).filter(({ kind }) => kind === 'set');
  if (access.kind === 'set')
    return { relation: 'same', setters: [access, ...anywhere().filter((other) => other !== access)] };

  const ownAccesses = file.config ? fieldAccessesIn(file.workspace, file.config) : [];
  const position = ownAccesses.indexOf(access);
  const earlier = settersBefore(file, location.start, {
    subject,
    isWanted: (other) => name.startsWith(other) || other.startsWith(name),
    countsInOwnPlugin: (other) => ownAccesses.indexOf(other) < position,
  });
  const same = earlier.get(name);
  if (same) return { relation: 'same', setters: same };
  const related = (test: (other: string) => boolean): FieldAccess[] =>
    subject === 'tag' ? [] : [...earlier].flatMap(([other, setters]) => (test(other) ? setters : []));
  const parents = related((other) => name.startsWith(other)).filter(({ type }) => !type || type === 'hash');
  if (parents.length > 0) return { relation: 'parent', setters: parents };
  const children = related((other) => other.startsWith(name));
  return children.length > 0
    ? { relation: 'children', setters: children }
    : { relation: 'elsewhere', setters: anywhere() };
}

/** Of setters from the nearest back, the first that always runs decides. Where branches differ, there are several types. */
export function typesOf(setters: readonly FieldAccess[]): string {
  const types = new Set<string>();
  for (const { type, branches } of setters) {
    if (type) types.add(type);
    if (branches.length === 0) break;
  }
  return [...types].sort().join(' or ');
}

export function listOfSetters(setters: readonly FieldAccess[], name: string): RichBlock {
  const items = setters.map((setter): Inline[] => [
    ...(setter.name === name ? [] : [code(setter.name), ' by ']),
    code(setter.use?.plugin.name.text ?? ''),
    ' at ',
    place(setter.location),
    setter.type ? `, as ${setter.type}` : '',
  ]);
  return list(items, MAX_SETTERS_SHOWN);
}
