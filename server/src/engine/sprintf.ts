import { parseTemplate, type TemplatePart } from '../syntax/template';
import { EventError } from './errors';
import type { LogEvent } from './event';
import { type Field, field, TIMESTAMP } from './field';
import { javaTimeFormat, jodaFormat, type TimeFormat } from './time/format-time';
import { Timestamp } from './time/timestamp';
import { templateText } from './values/text';
import { describeType } from './values/value';

export type Template = (event: LogEvent) => string;

/** Parses the `%{}` placeholders once. */
export function compileTemplate(text: string): Template {
  if (!text.includes('%{')) return () => text;
  const current = compileParts(text, true);
  if (!text.includes('%{{')) return current;
  const legacy = compileParts(text, false);
  return (event) => (event.world.isLogstash7 ? legacy(event) : current(event));
}

/** A field whose name may hold placeholders. */
export function compileFieldTemplate(text: string): (event: LogEvent) => Field {
  const fixed = field(text);
  const template = compileTemplate(text);
  return text.includes('%{') ? (event) => field(template(event)) : () => fixed;
}

function compileParts(text: string, hasJavaTime: boolean): Template {
  const parts = parseTemplate(text, hasJavaTime).map((part) => compilePart(part, text.slice(part.start, part.end)));
  return (event) => {
    let result = '';
    for (const part of parts) result += part(event);
    return result;
  };
}

function compilePart({ kind, text }: TemplatePart, written: string): Template {
  switch (kind) {
    case 'literal':
      return () => text;
    case 'now':
      return (event) => event.world.now().toString();
    case 'epoch':
      return ofEventTime(({ seconds }) => String(seconds));
    case 'joda-time':
      return ofEventTime(jodaFormat(text));
    case 'java-time':
      return ofEventTime(javaTimeFormat(text));
    case 'field': {
      const source = field(text);
      return (event) => {
        const value = event.get(source);
        return value == null ? written : templateText(value);
      };
    }
  }
}

function ofEventTime(format: TimeFormat): Template {
  return (event) => {
    const time = event.get(TIMESTAMP);
    if (time instanceof Timestamp) return format(time);
    if (time === undefined) return '';
    throw new EventError(`a date cannot be printed, because @timestamp is ${describeType(time)}`);
  };
}
