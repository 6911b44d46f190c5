import { JsonWriter } from './json-writer';
import { isHash, type Value } from './value';

const writer = new JsonWriter();

/** Compact, with Logstash's types kept apart. */
export function writeJson(value: Value): string {
  // A time limit may have stopped the last call midway.
  writer.take();
  writer.value(value);
  return writer.take().toString();
}

/** The same over several lines, with keys in order, for people to read. */
export function writeIndentedJson(value: Value, indent = ''): string {
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value))
    return block(
      '[',
      value.map((item) => writeIndentedJson(item, inner)),
      ']',
    );
  if (!isHash(value)) return writeJson(value);
  const keys = [...value.keys()].sort();
  return block(
    '{',
    keys.map((key) => `${writeJson(key)}: ${writeIndentedJson(value.get(key), inner)}`),
    '}',
  );
}
