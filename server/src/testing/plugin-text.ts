/** Plugins that a test supplies itself. */
import { parseConfig } from '../syntax/parse-config';
import { type Location, positionAt, SourceError } from '../syntax/source';
import type { Option, Plugin, SectionType, Statement, StringNode, ValueNode } from '../syntax/tree';
import { statementsOf } from '../syntax/walk';

/**
 * Reads what would stand inside a section. `name` says what it is, and `location` where a test file gives it.
 * The text is moved down to that line, so that errors and notes point there.
 */
export function parseStatements(text: string, type: SectionType, name: string, location: Location): Statement[] {
  const { source, start } = location;
  const isBlockScalar = /[|>]/.test(source.text.charAt(start));
  const lineEnds = '\n'.repeat(positionAt(source, start).line - (isBlockScalar ? 0 : 1));
  const config = parseConfig({ path: source.path, text: `${type} { ${lineEnds}${text}\n}` });
  const [error] = config.errors;
  if (error) throw new SourceError(`${name} cannot be read: ${error.message}`, location);
  return statementsOf(config, type);
}

/** The plugin with one option set to any text, which config syntax cannot always quote. */
export function withOption(plugin: Plugin, name: string, text: string): Plugin {
  const { path, text: written } = plugin.source;
  const others = plugin.options.filter((option) => option.name.text !== name);
  const options = [...others, optionOf(name, stringAt(written.length, text))];
  return { ...plugin, source: { path, text: `${written}\n${text}` }, options };
}

/** A grok filter with default options and one `patterns_dir`, which seems to stand where the expression is written. */
export function grokFor(expression: string, location: Location): Plugin {
  const { start, end } = location;
  const before = location.source.text.slice(0, start + 1) + expression;
  const source = { path: location.source.path, text: `${before}\nmessage` };
  const key = stringAt(before.length, 'message');
  const entry = { kind: 'entry', start, end, key, value: stringAt(start, expression) } as const;
  const options = [optionOf('match', { kind: 'hash', start, end, closed: true, entries: [entry] })];
  const name = { start, end: before.length, text: 'grok' };
  return withOption({ kind: 'plugin', source, start, end, name, options }, 'patterns_dir', '.');
}

function optionOf(name: string, value: ValueNode): Option {
  const { start, end } = value;
  return { kind: 'option', start, end, name: { start, end, text: name }, value };
}

/** The source must hold the text just after `start`, which counts as its opening quote. */
function stringAt(start: number, text: string): StringNode {
  return { kind: 'string', start, end: start + 1 + text.length, closed: true, text };
}
