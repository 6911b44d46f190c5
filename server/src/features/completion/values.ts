/** What an option's value can be: a choice, a codec, a date format, an address, a field or a tag. */
import { findPlugin } from '../../catalog/catalog';
import { zoneIds } from '../../engine/time/zone-ids';
import type { Span } from '../../syntax/source';
import type { StringNode } from '../../syntax/tree';
import { addressesInProject } from '../addresses';
import type { ValueCursor } from '../cursor';
import { COMMON_FORMATS, dateFormatDocs, exampleOf, isDateFormatAt } from '../date-formats';
import type { EditedFile } from '../edited-file';
import { isTemplateAt, roleAt, sideOf } from '../fields/roles';
import { choicesOf } from '../plugin-docs';
import { type Completion, matchAt, runAround } from './completion';
import { nameCompletions, type Slot } from './fields';
import { pluginCompletions } from './structure';

export function valueCompletions(file: EditedFile, cursor: ValueCursor, offset: number): Completion[] {
  const { kind, plugin, option, node } = cursor;
  const inPlaceholder =
    node?.kind === 'string' && isTemplateAt(cursor) && placeholderCompletions(file, cursor, node, offset);
  if (inPlaceholder) return inPlaceholder;

  const slot = slotAt(file, cursor, offset);
  if (!slot) return [];
  const spec = findPlugin(kind, plugin.name.text)?.options.get(option.name.text);
  if (spec?.type === 'codec') return codecCompletions(slot, node?.kind === 'string');
  if (isDateFormatAt(cursor)) return formatCompletions(slot, 'read', node);
  const choices = specialChoices(file, cursor) ?? (spec && sideOf(cursor) !== 'key' ? choicesOf(spec) : []);
  if (choices.length > 0) {
    const isBare = node?.kind !== 'string' && (spec?.type === 'boolean' || spec?.type === 'number');
    return choices.map((choice) => valueCompletion(isBare ? { ...slot, opener: '', closer: '' } : slot, choice));
  }
  const role = roleAt(cursor);
  if (role && role !== 'template') return nameCompletions(slot, role.subject, option.name.text);
  return spec?.type === 'field_reference' ? nameCompletions(slot, 'field', option.name.text) : [];
}

/** Outside a string the quotes are added. In one that is still open, only what is typed is replaced. */
function slotAt(file: EditedFile, { node }: ValueCursor, offset: number): Slot | undefined {
  const { source } = file;
  if (node?.kind !== 'string')
    return { file, offset, span: runAround(source, offset, /[\w@.-]/), opener: '"', closer: '"' };
  const start = node.start + 1;
  if (/[\r\n]/.test(source.text.slice(start, offset))) return undefined;
  const rest = source.text.slice(offset, node.end - 1);
  // A string that has lost its closing quote takes the next string's opening one.
  const isClosed = node.closed && !/[\r\n]|=>|^\s*[\]},]\s/.test(rest);
  const closer = isClosed ? '' : source.text.charAt(node.start);
  return { file, offset, span: { start, end: isClosed ? node.end - 1 : offset }, opener: '', closer };
}

/** Nothing where the cursor is not in a `%{`. */
function placeholderCompletions(
  file: EditedFile,
  { option }: ValueCursor,
  node: StringNode,
  offset: number,
): Completion[] | undefined {
  const before = file.source.text.slice(node.start, offset);
  const [inside, plus, typed = ''] = /^%\{(\+?)([^{}\r\n]*)$/.exec(before.slice(before.lastIndexOf('%{'))) ?? [];
  if (inside === undefined) return undefined;
  const rest = matchAt(file.source, offset, /[^{}%"'\s]*(?=\})/y);
  const span = { start: offset - typed.length, end: offset + (rest?.length ?? 0) };
  const slot = { file, offset, span, opener: '', closer: rest === undefined ? '}' : '' };
  return plus ? formatCompletions(slot, 'joda-time', node) : nameCompletions(slot, 'field', option.name.text);
}

function codecCompletions(slot: Slot, isInString: boolean): Completion[] {
  const { file, span } = slot;
  const word = { source: file.source, span, settings: file.workspace.settingsFor(file.source.path) };
  const codecs = pluginCompletions(word, 'codec');
  return isInString ? codecs.map((codec) => ({ ...codec, insertion: [codec.label + slot.closer] })) : codecs;
}

function formatCompletions(slot: Slot, use: keyof typeof COMMON_FORMATS, node: Span | undefined): Completion[] {
  // A format's own single quotes would end a string in single quotes.
  const isSingleQuoted = node !== undefined && slot.file.source.text[node.start] === "'";
  return COMMON_FORMATS[use]
    .filter((format) => !isSingleQuoted || !format.includes("'"))
    .map((format) => ({
      ...valueCompletion(slot, format),
      detail: exampleOf(format, use),
      documentation: () => dateFormatDocs(format, use),
    }));
}

function valueCompletion({ span, opener, closer }: Slot, label: string): Completion {
  return { label, kind: 'value', span, insertion: [opener + label + closer] };
}

/** Values that the catalogue cannot list. */
function specialChoices(file: EditedFile, cursor: ValueCursor): readonly string[] | undefined {
  if (sideOf(cursor) === 'key') return undefined;
  switch (`${cursor.kind} ${cursor.plugin.name.text} ${cursor.option.name.text}`) {
    case 'filter mutate convert':
      return ['integer', 'float', 'string', 'boolean', 'integer_eu', 'float_eu'];
    case 'filter csv convert':
      return ['integer', 'float', 'boolean', 'date', 'date_time'];
    case 'filter dissect convert_datatype':
      return ['int', 'float'];
    case 'filter date timezone':
      return [...zoneIds()];
    case 'output pipeline send_to':
      return [...new Set(addressesInProject(file).flatMap(({ name, listens }) => (listens ? name : [])))];
    default:
      return undefined;
  }
}
