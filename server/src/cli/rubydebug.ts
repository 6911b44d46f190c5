import { inspectString } from '../catalog/setting';
import { rubyInspect } from '../engine/values/text';
import { isHash, type Value } from '../engine/values/value';
import { printable } from './terminal';

const INDENT = '    ';

/** The layout that people know from `stdout { codec => rubydebug }`. */
export function writeRubydebug(value: Value, indent = ''): string {
  const inner = indent + INDENT;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${lines.join(',\n')}\n${indent}${close}`;
  if (Array.isArray(value))
    return block(
      '[',
      value.map((item, index) => `${inner}[${index}] ${writeRubydebug(item, inner)}`),
      ']',
    );
  if (!isHash(value)) return printable(rubyInspect(value));
  const entries = [...value].map(([key, item]) => ({ key: printable(inspectString(key)), item }));
  const width = entries.reduce((widest, { key }) => Math.max(widest, key.length), 0);
  return block(
    '{',
    entries.map(({ key, item }) => `${inner}${key.padStart(width)} => ${writeRubydebug(item, inner)}`),
    '}',
  );
}
