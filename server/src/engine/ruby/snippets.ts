/** Where a plugin holds Ruby. This module is light: it starts no Ruby. */
import type { Options } from '../../catalog/options';
import { holdsVariable } from '../../catalog/variables';
import { type Location, verbatim, type WrittenText } from '../../syntax/source';
import type { Resources } from '../environment';

export interface RubySnippet {
  readonly code: WrittenText;
  /** It runs once for each event, so `next` may end it. */
  readonly isMethodBody: boolean;
}

/** The Ruby that Logstash compiles for a ruby or aggregate filter, less any that holds a variable that is not set. */
export function rubySnippetsOf(options: Options, resources: Resources): RubySnippet[] {
  const inline = (name: string, isMethodBody: boolean): RubySnippet[] => {
    const code = options.text(name);
    return code && !holdsVariable(code.text) ? [{ code, isMethodBody }] : [];
  };
  const { name, source } = options.plugin;
  if (name.text === 'aggregate') return [...inline('code', true), ...inline('timeout_code', true)];
  if (name.text !== 'ruby' || options.has('code') === options.has('path')) return [];
  if (options.has('code')) return [...inline('init', false), ...inline('code', true)];
  const script = resources.readText(options.requiredString('path'), source);
  return script ? [{ code: verbatim(script), isMethodBody: false }] : [];
}

/** A line as Ruby counts them, from `column` or its first word on. Past the end it is the last line with any text. */
export function locateLine(code: WrittenText, line: number, column?: number): Location {
  const origin = code.locate({ start: 0, end: 0 });
  // Once variables are replaced, every part points at the whole string. Its lines are still those of the file.
  const isDerived = origin.end > origin.start;
  const written = isDerived ? verbatim(origin.source, origin) : code;
  const lines = written.text.trimEnd().split('\n').slice(0, Math.max(line, 1));
  const text = (lines.pop() ?? '').trimEnd();
  const lineStart = lines.reduce((length, earlier) => length + earlier.length + 1, 0);
  const hasColumn = column !== undefined && column < text.length && lines.length + 1 === line && !isDerived;
  const start = lineStart + (hasColumn ? column : text.length - text.trimStart().length);
  return written.locate({ start, end: lineStart + text.length });
}
