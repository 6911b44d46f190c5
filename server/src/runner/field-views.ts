/** Event values as the panel shows them. */
import { areEqual, type Hash, isHash, typeOf, type Value } from '../engine/values/value';
import { writeJson } from '../engine/values/write-json';
import type { FieldChange, FieldNode, Scalar } from '../protocol';

const MAX_TEXT = 5000;
const MAX_CHILDREN = 1000;

export function toScalar(value: Value): Scalar {
  return { type: typeOf(value), text: shortened(writeJson(value), MAX_TEXT) };
}

/** In name order, since Logstash keeps none. */
export function toFieldNodes(hash: Hash): FieldNode[] {
  return toNodes([...hash].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Each value that is not a hash with fields of its own, by its reference. */
export function leavesOf(hash: Hash, prefix = '', leaves: Hash = new Map()): Hash {
  for (const [key, value] of hash) {
    if (isHash(value) && value.size > 0) leavesOf(value, `${prefix}[${key}]`, leaves);
    else leaves.set(prefix === '' ? key : `${prefix}[${key}]`, value);
  }
  return leaves;
}

export function changesBetween(before: Hash, after: Hash): FieldChange[] {
  const [old, now] = [leavesOf(before), leavesOf(after)];
  const changes: FieldChange[] = [];
  for (const [field, value] of now) {
    if (!old.has(field)) changes.push({ kind: 'added', field, after: toScalar(value) });
    else if (!areEqual(old.get(field), value))
      changes.push({ kind: 'changed', field, before: toScalar(old.get(field)), after: toScalar(value) });
  }
  for (const [field, value] of old)
    if (!now.has(field)) changes.push({ kind: 'removed', field, before: toScalar(value) });
  return changes.slice(0, MAX_CHILDREN);
}

export function shortened(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

function toNodes(entries: readonly (readonly [string, Value])[]): FieldNode[] {
  const nodes = entries.slice(0, MAX_CHILDREN).map(([name, value]): FieldNode => {
    if (isHash(value) && value.size > 0) return { name, type: 'hash', text: '', children: toFieldNodes(value) };
    if (!Array.isArray(value) || value.length === 0) return { name, ...toScalar(value) };
    return { name, type: 'array', text: '', children: toNodes(value.map((item, index) => [String(index), item])) };
  });
  const omitted = entries.length - nodes.length;
  return omitted > 0 ? [...nodes, { name: '…', type: 'null', text: `${omitted} more` }] : nodes;
}
