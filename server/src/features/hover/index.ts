import { findPlugin, type PluginKind } from '../../catalog/catalog';
import { isLogstash7, type LogstashLine } from '../../catalog/dialect';
import { describeResolution } from '../../project/paths';
import { type Span, verbatim } from '../../syntax/source';
import { parseTemplate } from '../../syntax/template';
import type { Name } from '../../syntax/tree';
import { type Cursor, cursorAt, type ValueCursor } from '../cursor';
import { dateFormatDocs, isDateFormatAt } from '../date-formats';
import type { EditedFile } from '../edited-file';
import { accessAt } from '../fields/flow';
import { isTemplateAt } from '../fields/roles';
import { pathInProject, pathSiteAt } from '../links';
import { mentionAt } from '../patterns/mentions';
import { optionDocs, pluginDocs } from '../plugin-docs';
import { code, list, paragraph, type RichText } from '../rich-text';
import { fieldHover } from './field';
import { patternHover, type PatternTrials } from './pattern';

export interface Hover {
  readonly span: Span;
  readonly contents: RichText;
}

const MAX_FILES_SHOWN = 10;

export async function hover(file: EditedFile, offset: number, trials: PatternTrials): Promise<Hover | undefined> {
  const mention = mentionAt(file, offset);
  if (mention)
    return { span: mention.reference ?? mention.location, contents: await patternHover(file, mention, trials) };
  const cursor = file.config && cursorAt(file.config, offset);
  if (cursor?.at !== 'value' && cursor?.at !== 'condition') return cursor && nameHover(file, cursor);
  const access = accessAt(file, offset);
  if (access) return { span: access.location, contents: fieldHover(file, access) };
  return cursor.at === 'value' ? (pathHover(file, offset) ?? valueHover(file, cursor, offset)) : undefined;
}

/** A plugin's name, or an option's. */
function nameHover(file: EditedFile, cursor: Cursor): Hover | undefined {
  if (cursor.at === 'statement') return cursor.plugin && pluginHover(file, cursor.kind, cursor.plugin.name);
  if (cursor.at !== 'option' || !cursor.option) return undefined;
  const { name } = cursor.option;
  const plugin = findPlugin(cursor.kind, cursor.plugin.name.text);
  const option = plugin?.options.get(name.text);
  return plugin && option && { span: name, contents: optionDocs(plugin, name.text, option, lineOf(file)) };
}

function pluginHover(file: EditedFile, kind: PluginKind, name: Name): Hover | undefined {
  const plugin = findPlugin(kind, name.text);
  return plugin && { span: name, contents: pluginDocs(plugin, lineOf(file)) };
}

function valueHover(file: EditedFile, cursor: ValueCursor, offset: number): Hover | undefined {
  const { node, option } = cursor;
  if (!node) return undefined;
  if (option.name.text === 'codec') return pluginHover(file, 'codec', node.kind === 'plugin' ? node.name : node);
  if (node.kind === 'plugin') return undefined;
  if (isDateFormatAt(cursor)) return { span: node, contents: dateFormatDocs(node.text, 'read') };
  if (!isTemplateAt(cursor)) return undefined;
  const written = verbatim(file.source, node);
  const part = parseTemplate(written.text, !isLogstash7(lineOf(file))).findLast(
    ({ start }) => node.start + start <= offset,
  );
  if (part?.kind !== 'joda-time' && part?.kind !== 'java-time') return undefined;
  return { span: written.locate(part), contents: dateFormatDocs(part.text, part.kind) };
}

function pathHover(file: EditedFile, offset: number): Hover | undefined {
  const site = pathSiteAt(file, offset);
  if (!site) return undefined;
  const { written, resolved } = site;
  if (!resolved) {
    const advice = paragraph('It cannot be found here. The ', code('pathMappings'), ' setting can say where it is.');
    return { span: written.location, contents: [advice] };
  }
  const files = resolved.files.map((path) => [code(pathInProject(file, path))]);
  const head = paragraph(`Found ${describeResolution(resolved)}${files.length > 0 ? ':' : ', but it holds no file.'}`);
  return { span: written.location, contents: files.length > 0 ? [head, list(files, MAX_FILES_SHOWN)] : [head] };
}

function lineOf({ workspace, source }: EditedFile): LogstashLine {
  return workspace.settingsFor(source.path).line;
}
