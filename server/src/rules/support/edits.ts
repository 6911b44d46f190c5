/** The parts that fixes are made of. */
import { memo } from '../../memo';
import {
  applyEdits,
  type Edit,
  lineAround,
  lineEndOf,
  type Location,
  type Source,
  type Span,
  textOf,
} from '../../syntax/source';
import type { Plugin } from '../../syntax/tree';
import { walk } from '../../syntax/walk';
import type { DiagnosticFix } from '../diagnostic';

export function replacing(title: string, { start, end }: Span, text: string, isSafe = false): DiagnosticFix {
  return { title, edits: [{ start, end, text }], isSafe };
}

/** Changes one name for another inside its quotes. None where a variable or an escape hides how it is written. */
export function renaming(location: Location, name: string, meant: string | undefined, isSafe = false): DiagnosticFix[] {
  const written = textOf(location.source, location);
  const quotes = written === name ? 0 : written.slice(1, -1) === name ? 1 : undefined;
  if (meant === undefined || quotes === undefined) return [];
  return [
    replacing(`Change to ${meant}`, { start: location.start + quotes, end: location.end - quotes }, meant, isSafe),
  ];
}

export function inserting(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Takes the line too where nothing else is on it, and otherwise the blanks before the span. */
export function deleting(source: Source, { start, end }: Span): Edit {
  const before = source.text.slice(lineAround(source, start).start, start);
  const blanks = before.length - before.trimEnd().length;
  const restOfLine = /[ \t]*(?:\r?\n|$)/y;
  restOfLine.lastIndex = end;
  if (blanks < before.length) return { start: start - blanks, end, text: '' };
  return restOfLine.test(source.text)
    ? { start: start - blanks, end: restOfLine.lastIndex, text: '' }
    : { start, end, text: '' };
}

export function indentAt(source: Source, offset: number): string {
  return /^[ \t]*/.exec(textOf(source, lineAround(source, offset)))?.[0] ?? '';
}

const indentSteps = new WeakMap<Source, string>();

/** How to write statements in place of a plugin so that they look like their surroundings. */
export class Layout {
  private readonly indent: string;
  private readonly step: string;
  /** A plugin that shares its line with other code is rewritten on that line. */
  private readonly isInline: boolean;

  constructor(private readonly plugin: Plugin) {
    const { source, start } = plugin;
    this.indent = indentAt(source, start);
    this.step = memo(indentSteps, source, () => /^(?:\t| +)(?=[a-z])/m.exec(source.text)?.[0] ?? '  ');
    this.isInline = lineAround(source, start).start + this.indent.length < start;
  }

  /** What separates two things at this depth below the plugin's own. */
  gap(depth: number): string {
    return this.isInline ? ' ' : lineEndOf(this.plugin.source) + this.indent + this.step.repeat(depth);
  }

  /** What separates the plugin's options. */
  optionGap(): string {
    const { source, start, options } = this.plugin;
    const last = options.at(-1);
    const isOnOwnLine = last !== undefined && lineAround(source, last.start).start > start;
    return isOnOwnLine ? lineEndOf(source) + indentAt(source, last.start) : ' ';
  }

  block(head: string, body: string, depth: number): string {
    return `${head} {${this.gap(depth + 1)}${body}${this.gap(depth)}}`;
  }

  /** The plugin's text with the edits made, moved in by some levels. Strings that span lines keep their content. */
  pluginText(edits: readonly Edit[], depth: number): string {
    const { plugin } = this;
    const untouched: Span[] = [...edits];
    walk(plugin, (node) => {
      if (node.kind === 'string') untouched.push(node);
    });
    const text = textOf(plugin.source, plugin);
    const indents = Array.from(text.matchAll(/\n(?![\r\n])/g), ({ index }) => plugin.start + index + 1)
      .filter((offset) => !this.isInline && !untouched.some(({ start, end }) => start <= offset && offset < end))
      .map((offset) => inserting(offset, this.step.repeat(depth)));
    const moved = [...edits, ...indents].map((edit) => ({
      ...edit,
      start: edit.start - plugin.start,
      end: edit.end - plugin.start,
    }));
    return applyEdits(text, moved);
  }
}
