import type { Cursor, Mode } from './cursor';
import type { BackreferenceNode, CallNode, GroupName } from './tree';

/** Reads the `<name>` or `'name'` of a group. */
export function readGroupName(cursor: Cursor): GroupName {
  const name = readName(cursor);
  if (/^[\p{Nd}-]/u.test(name.text)) {
    throw cursor.error('a group name cannot start with a digit or a dash', name.start, name.end);
  }
  return name;
}

/** Reads `\1`, `\k<name>` or `\g<name>`, if one stands at the cursor. `opened` counts the groups so far. */
export function readReference(cursor: Cursor, mode: Mode, opened: number): BackreferenceNode | CallNode | undefined {
  const start = cursor.offset;
  const opener = cursor.takeMatch(/\\(?:[1-9]\d*|[kg](?=[<']))/y)?.[0];
  if (opener === undefined) return undefined;
  if (opener === '\\g') {
    const { text } = readName(cursor);
    const target = /^\+\d+$/.test(text) ? opened + Number(text) : targetOf(text, opened);
    return { kind: 'call', target, groups: [], start, end: cursor.offset };
  }
  const written = opener === '\\k' ? readName(cursor).text : opener.slice(1);
  if (opener !== '\\k' && Number(written) > Math.max(9, opened)) {
    // Too high for a group, so it is an octal escape.
    cursor.offset = start;
    return undefined;
  }
  const level = /(?<=.)[+-]\d+$/.exec(written)?.[0] ?? '';
  const target = targetOf(written.slice(0, written.length - level.length), opened);
  return { kind: 'backreference', target, level, groups: [], ignoreCase: mode.ignoreCase, start, end: cursor.offset };
}

/** Reads the `(1)` or `(<name>)` of a conditional. */
export function readCondition(cursor: Cursor, opened: number): string | number {
  const start = cursor.offset++;
  const text = cursor.sees('<') || cursor.sees("'") ? readName(cursor).text : cursor.takeMatch(/\d+/y)?.[0];
  if (text === undefined || !cursor.take(')')) {
    throw cursor.error('a condition is a group, written (1) or (<name>)', start, cursor.offset + 1);
  }
  return targetOf(text, opened);
}

function readName(cursor: Cursor): GroupName {
  const closer = cursor.sees('<') ? '>' : "'";
  const start = ++cursor.offset;
  if (cursor.take(closer)) throw cursor.error('a group name cannot be empty', start - 1);
  const text = cursor.takeMatch(closer === '>' ? /[^][^>)]*/y : /[^][^')]*/y)?.[0];
  const end = cursor.offset;
  if (text === undefined || !cursor.take(closer)) {
    throw cursor.error(`this group name has no closing ${closer}`, start - 1);
  }
  return { text, start, end };
}

/** A relative number that reaches before the first group gives -1. */
function targetOf(text: string, opened: number): string | number {
  if (/^\d+$/.test(text)) return Number(text);
  if (!/^-\d+$/.test(text)) return text;
  const back = -Number(text);
  return back >= 1 && back <= opened ? opened + 1 - back : -1;
}
