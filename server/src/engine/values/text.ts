/** The ways in which Logstash turns a value into text. Which one applies depends on the filter. */
import { inspectString } from '../../catalog/setting';
import { javaFloatText, rubyFloatText } from '../../syntax/number-text';
import { Decimal } from './decimal';
import { Float, isHash, type Value } from './value';
import { writeJson } from './write-json';

/** Ruby's `to_s`. */
export function rubyText(value: Value): string {
  if (typeof value === 'string') return value;
  return value == null ? '' : rubyInspect(value);
}

/** Ruby's `inspect`: `["a", 1, nil]`, `{"k"=>"v"}`. */
export function rubyInspect(value: Value): string {
  if (value == null) return 'nil';
  if (typeof value === 'string') return inspectString(value);
  if (Array.isArray(value)) return `[${value.map(rubyInspect).join(', ')}]`;
  if (isHash(value))
    return `{${[...value].map(([key, item]) => `${inspectString(key)}=>${rubyInspect(item)}`).join(', ')}}`;
  if (value instanceof Float) return rubyFloatText(value.value);
  return value instanceof Decimal ? value.toRubyString() : value.toString();
}

/** Java's `toString`: `[a, 1, null]`, `{k=v}`. */
export function javaText(value: Value): string {
  if (value == null) return 'null';
  if (Array.isArray(value)) return `[${value.map(javaText).join(', ')}]`;
  if (isHash(value)) return `{${[...value].map(([key, item]) => `${key}=${javaText(item)}`).join(', ')}}`;
  return value instanceof Float ? javaFloatText(value.value) : value.toString();
}

/** What `%{field}` gives. */
export function templateText(value: Value): string {
  if (typeof value === 'string') return value;
  return isHash(value) ? writeJson(value) : joinItems(value);
}

function joinItems(value: Value): string {
  if (value == null) return '';
  return Array.isArray(value) ? value.map(joinItems).join(',') : javaText(value);
}
