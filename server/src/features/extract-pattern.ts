import { basename } from 'node:path';
import { holdsVariable } from '../catalog/variables';
import { capturesAll } from '../project/expression-facts';
import type { GrokSite } from '../project/grok-sites';
import type { PluginUse } from '../project/plugin-uses';
import { inserting } from '../rules/support/edits';
import {
  type Edit,
  lineAround,
  lineEndOf,
  type Source,
  type Span,
  textOf,
  touches,
  type WrittenText,
} from '../syntax/source';
import type { Action, EditedFile } from './edited-file';
import { isWholePiece, nodesAround, parseExpression } from './patterns/regex-pieces';
import { grokSiteAt, writtenPlace } from './patterns/sites';

const MAX_FILES_OFFERED = 3;

interface Extraction {
  readonly name: string;
  /** In the expression's own offsets. */
  readonly body: Span;
  /** Puts the reference in the selection's place. */
  readonly replacement: Edit;
}

/** The ways to turn the selected part of a grok expression into a named pattern. None changes what is matched. */
export function extractPattern(file: EditedFile, selection: Span): Action[] {
  const site = selection.start < selection.end ? grokSiteAt(file, selection.start) : undefined;
  const extraction = site && planExtraction(site, selection);
  if (!extraction) return [];
  const { name, replacement } = extraction;
  const { path } = file.source;
  const line = definitionLine(site, extraction);
  const inSameFile = (title: string, edit: Edit | undefined): Action[] =>
    edit ? [{ title, changes: [{ path, edits: [edit, replacement] }] }] : [];
  if (!site.use) {
    const start = startOfEntry(file.source, selection.start);
    const text = `${line ?? ''}${lineEndOf(file.source)}`;
    return inSameFile(`Extract the pattern ${name}`, line === undefined ? undefined : inserting(start, text));
  }
  const toFiles = loadedFiles(file, site.use).flatMap((target) => {
    if (line === undefined) return [];
    const changes = [
      { path, edits: [replacement] },
      { path: target.path, edits: [appendLine(target, line)] },
    ];
    return { title: `Extract the pattern ${name} to ${basename(target.path)}`, changes };
  });
  const definition = inlineDefinition(site, site.use, extraction);
  return [...inSameFile(`Extract the pattern ${name} to pattern_definitions`, definition), ...toFiles];
}

function planExtraction(site: GrokSite, selection: Span): Extraction | undefined {
  const { expression, library } = site;
  // There the new reference would become a field.
  if (capturesAll(site)) return undefined;
  const [start, end] = [selection.start, selection.end].map((offset) => offsetIn(expression, offset));
  const tree = parseExpression(expression.text);
  if (start === undefined || end === undefined || !tree) return undefined;
  if (!isWholePiece(expression.text, tree, { start, end }) || holdsVariable(expression.text)) return undefined;

  // A named group gives the pattern its name, and the reference its field.
  const group = nodesAround(tree, { start, end }).find((node) => node.start === start && node.end === end);
  const field = group?.kind === 'group' && /^[\w@.[\]-]+$/.test(group.name?.text ?? '') ? group.name : undefined;
  const stem = field?.text.match(/[a-z\d]+/gi)?.join('_') ?? 'new_pattern';
  let name = stem.toUpperCase();
  for (let count = 2; library.get(name); count++) name = `${stem.toUpperCase()}_${count}`;
  return {
    name,
    body: field ? { start: field.end + 1, end: end - 1 } : { start, end },
    replacement: { ...selection, text: field ? `%{${name}:${field.text}}` : `%{${name}}` },
  };
}

/** The offset in the text that is written at this offset of its file, if there is one. */
function offsetIn(text: WrittenText, written: number): number | undefined {
  const writtenAt = (offset: number): number => text.locate({ start: offset, end: offset }).start;
  // Escapes only ever make the text shorter than what is written.
  let offset = Math.min(written - writtenAt(0), text.text.length);
  while (offset > 0 && writtenAt(offset) > written) offset--;
  return writtenAt(offset) === written ? offset : undefined;
}

function definitionLine({ expression }: GrokSite, { name, body }: Extraction): string | undefined {
  const regex = expression.text.slice(body.start, body.end);
  if (/[\r\n]/.test(regex)) return undefined;
  // A pattern file drops leading blanks, and editors drop trailing ones.
  return `${name} ${regex !== '' && regex === regex.trim() ? regex : `(?:${regex})`}`;
}

/** Above the comment that describes the entry. */
function startOfEntry(source: Source, offset: number): number {
  let { start } = lineAround(source, offset);
  while (start > 0 && /^\s*#/.test(textOf(source, lineAround(source, start - 1)))) {
    start = lineAround(source, start - 1).start;
  }
  return start;
}

function appendLine(source: Source, line: string): Edit {
  const { text } = source;
  const lineEnd = lineEndOf(source);
  const lead = text === '' || text.endsWith('\n') ? '' : lineEnd;
  return inserting(text.length, lead + line + lineEnd);
}

/** Not the files that merely stand in for a folder that cannot be found. */
function loadedFiles({ workspace, source }: EditedFile, { options }: PluginUse): Source[] {
  const project = workspace.projectOf(source.path);
  const glob = options.string('patterns_files_glob');
  const paths = options
    .strings('patterns_dir')
    .flatMap((entry) => project.resolve(entry, source.path, glob)?.files ?? []);
  return paths.slice(0, MAX_FILES_OFFERED).flatMap((path) => workspace.source(path) ?? []);
}

function inlineDefinition(
  site: GrokSite,
  { plugin, options }: PluginUse,
  { name, body }: Extraction,
): Edit | undefined {
  const { source } = plugin;
  const { start } = writtenPlace(site);
  const quote = source.text[start - 1] === "'" ? "'" : '"';
  const regex = textOf(source, site.expression.locate(body));
  if (!options.spec?.options.has('pattern_definitions')) return undefined;
  // A string cannot end in a backslash.
  const value = quote + (regex.endsWith('\\') ? `(?:${regex})` : regex) + quote;

  const existing = plugin.options.find((option) => option.name.text === 'pattern_definitions')?.value;
  if (existing?.kind === 'hash') return insertFirst(source, existing, existing.entries[0], `"${name}" => ${value}`);
  if (existing?.kind === 'array') {
    return insertFirst(source, existing, existing.items[0], `"${name}", ${value}${existing.items[0] ? ',' : ''}`);
  }
  const option = plugin.options.find((candidate) => touches(candidate, start));
  return option && insertBefore(source, option, `pattern_definitions => { "${name}" => ${value} }`);
}

function insertFirst(source: Source, brackets: Span, first: Span | undefined, text: string): Edit {
  const start = brackets.start + 1;
  return first ? insertBefore(source, first, text) : inserting(start, ` ${text} `);
}

/** On a line of its own if the node is. */
function insertBefore(source: Source, { start }: Span, text: string): Edit {
  const lead = source.text.slice(lineAround(source, start).start, start);
  const separator = lead.trim() === '' ? lineEndOf(source) + lead : ' ';
  return inserting(start, text + separator);
}
