import { basename } from 'node:path';
import type { Workspace } from '../project/workspace';
import { parsePatternFile } from '../syntax/pattern-file';
import { locate, type Location, type Source, type Span, textOf } from '../syntax/source';
import type { Branch, Plugin, SectionType, Statement, ValueNode } from '../syntax/tree';
import { pluginsIn } from '../syntax/walk';
import { type EditedFile, projectFiles } from './edited-file';
import { holdingInOrder } from './name-search';
import { isBuiltInFile } from './patterns/sites';
import { shortened } from './rich-text';

export interface OutlineItem {
  readonly kind: 'section' | 'branch' | 'plugin' | 'pattern';
  readonly name: string;
  readonly detail?: string | undefined;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

export interface WorkspaceSymbol {
  readonly kind: 'plugin' | 'pattern' | 'address';
  readonly name: string;
  readonly container: string;
  readonly location: Location;
}

const MAX_LABEL = 80;
const MAX_SYMBOLS = 500;

export function outline({ source, config }: EditedFile): OutlineItem[] {
  if (!config) {
    return parsePatternFile(source).map((entry) => patternItem(entry, entry.name, textOf(source, entry.body)));
  }
  return config.sections.map((section) => ({
    kind: 'section',
    name: section.type,
    span: section,
    nameSpan: section.keyword,
    children: statementItems(section.body.statements),
  }));
}

/** Patterns, plugins with an id, and pipeline addresses, whose names hold the query's letters in order. */
export function workspaceSymbols(workspace: Workspace, query: string): WorkspaceSymbol[] {
  const isWanted = holdingInOrder(query);
  const patternFiles = projectFiles(workspace, 'patterns').filter(
    ({ source }) => !isBuiltInFile(workspace, source.path),
  );
  return [...patternFiles, ...projectFiles(workspace, 'pipeline')]
    .flatMap(symbolsIn)
    .filter(({ name }) => isWanted(name))
    .sort((a, b) => a.name.length - b.name.length)
    .slice(0, MAX_SYMBOLS);
}

function statementItems(statements: readonly Statement[]): OutlineItem[] {
  return statements.flatMap((each) => (each.kind === 'plugin' ? pluginItem(each) : each.branches.map(branchItem)));
}

function branchItem(branch: Branch): OutlineItem {
  const { source, type, condition, keyword, body } = branch;
  const name = label(condition ? `${type} ${textOf(source, condition)}` : type);
  return { kind: 'branch', name, span: branch, nameSpan: keyword, children: statementItems(body.statements) };
}

function pluginItem(plugin: Plugin): OutlineItem {
  const { name, options } = plugin;
  const detail = scalarOption(plugin, 'id')?.text ?? [...new Set(options.map((each) => each.name.text))].join(', ');
  const children = inlinePatterns(plugin);
  return { kind: 'plugin', name: label(name.text), detail: label(detail), span: plugin, nameSpan: name, children };
}

function inlinePatterns({ source, options }: Plugin): OutlineItem[] {
  return options
    .flatMap(({ name, value }) => (name.text === 'pattern_definitions' ? pairsOf(value) : []))
    .flatMap(([key, value]) => {
      if (!key || !('text' in key) || key.text.trim() === '') return [];
      const body = value && ('text' in value ? value.text : textOf(source, value));
      return patternItem({ start: key.start, end: (value ?? key).end }, key, body ?? '');
    });
}

function pairsOf(node: ValueNode | undefined): (ValueNode | undefined)[][] {
  if (node?.kind === 'hash') return node.entries.map(({ key, value }) => [key, value]);
  if (node?.kind !== 'array') return [];
  return node.items.flatMap((key, index) => (index % 2 === 0 ? [[key, node.items[index + 1]]] : []));
}

function patternItem(span: Span, name: Span & { text: string }, body: string): OutlineItem {
  return { kind: 'pattern', name: name.text, detail: label(body), span, nameSpan: name, children: [] };
}

function symbolsIn(file: EditedFile): WorkspaceSymbol[] {
  const { source, config } = file;
  if (!config) return outline(file).map((item) => patternSymbol(source, item));
  return config.sections.flatMap(({ type, body }) =>
    pluginsIn(body.statements).flatMap((plugin) => symbolsOfPlugin(plugin, type)),
  );
}

function symbolsOfPlugin(plugin: Plugin, type: SectionType): WorkspaceSymbol[] {
  const { source, name } = plugin;
  const named = (kind: WorkspaceSymbol['kind'], option: string): WorkspaceSymbol[] => {
    const value = scalarOption(plugin, option);
    return value
      ? [{ kind, name: value.text, container: `${name.text} ${type}`, location: locate(source, value) }]
      : [];
  };
  return [
    ...named('plugin', 'id'),
    ...(type === 'input' && name.text === 'pipeline' ? named('address', 'address') : []),
    ...inlinePatterns(plugin).map((item) => patternSymbol(source, item)),
  ];
}

function patternSymbol(source: Source, { name, nameSpan }: OutlineItem): WorkspaceSymbol {
  return { kind: 'pattern', name, container: basename(source.path), location: locate(source, nameSpan) };
}

function scalarOption({ options }: Plugin, wanted: string): (Span & { text: string }) | undefined {
  const value = options.find(({ name }) => name.text === wanted)?.value;
  return value && 'text' in value && value.text.trim() !== '' ? value : undefined;
}

function label(text: string): string {
  return shortened(text.replace(/\s+/g, ' '), MAX_LABEL);
}
