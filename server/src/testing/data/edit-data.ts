/** Changes a file's text so that it holds a new value, and touches only the parts that differ. */
import { visit } from 'jsonc-parser';
import { Lexer } from 'yaml';
import { areEqual, type Hash, isHash, type Value } from '../../engine/values/value';
import { writeIndentedJson, writeJson } from '../../engine/values/write-json';
import { type Edit, lineAround, lineEndOf, type Span, textOf } from '../../syntax/source';
import { align } from '../align';
import type { DataFile, DataNode, ListNode, MapNode } from './data-node';
import { writeYamlBlock, writeYamlFlow } from './write-yaml';

/** What becomes of one entry or item. */
type Part =
  | { readonly fate: 'kept'; readonly span: Span; readonly edits: readonly Edit[] }
  | { readonly fate: 'removed'; readonly span: Span }
  | { readonly fate: 'added'; readonly text: string };

/** How one list or hash is written. */
interface Layout {
  readonly isFlow: boolean;
  /** A line end, and the blanks before an entry or a dash. */
  readonly newLine: string;
  /** What stands between two parts. */
  readonly separator: string;
  readonly write: (value: Value) => string;
  readonly writeEntry: (key: string, value: Value) => string;
}

export class DataEditor {
  private readonly lineEnd: string;
  private readonly comments: readonly Span[];

  constructor(private readonly file: DataFile) {
    const { text } = file.source;
    this.lineEnd = lineEndOf(file.source);
    this.comments = file.syntax === 'json' ? jsonComments(text) : yamlComments(text);
  }

  /** Nothing where that would also change what a YAML alias stands for elsewhere. */
  set(map: MapNode, key: string, value: Value): Edit[] | undefined {
    const edits = this.change(map, new Map(map.value).set(key, value));
    const isShared = (edit: Edit): boolean =>
      this.file.anchored.some((span) => edit.start < span.end && edit.end > span.start);
    return edits?.some(isShared) ? undefined : edits;
  }

  /** Nothing where no part of the node can stay. */
  private change(node: DataNode, wanted: Value): Edit[] | undefined {
    if (areEqual(node.value, wanted)) return [];
    if (node.isAlias || node.kind === 'scalar') return undefined;
    const layout = this.layoutOf(node);
    let parts: Part[] = [];
    if (node.kind === 'map' && isHash(wanted)) parts = this.partsOfMap(node, wanted, layout);
    if (node.kind === 'list' && Array.isArray(wanted)) parts = this.partsOfList(node, wanted, layout);
    const edits = this.editsOf(parts, layout);
    // What is added after the last line of an anchored value becomes part of it.
    return this.file.anchored.some(({ start }) => start === node.location.start) ? undefined : edits;
  }

  private partsOfMap({ entries }: MapNode, wanted: Hash, layout: Layout): Part[] {
    const parts: Part[] = [];
    for (const [key, { keyLocation, node, isMerged }] of entries) {
      if (isMerged && !wanted.has(key)) return [];
      if (isMerged) continue;
      const span = { start: keyLocation.start, end: Math.max(keyLocation.end, node.location.end) };
      const anew = (): Edit[] => [
        this.replace(span, layout.writeEntry(textOf(this.file.source, keyLocation), wanted.get(key))),
      ];
      if (wanted.has(key)) parts.push({ fate: 'kept', span, edits: this.change(node, wanted.get(key)) ?? anew() });
      else parts.push({ fate: 'removed', span });
    }
    for (const [key, value] of wanted) {
      const entry = entries.get(key);
      if (entry && (!entry.isMerged || areEqual(entry.node.value, value))) continue;
      const keyText = this.file.syntax === 'json' ? writeJson(key) : writeYamlFlow(key);
      parts.push({ fate: 'added', text: layout.writeEntry(keyText, value) });
    }
    return parts;
  }

  private partsOfList({ items }: ListNode, wanted: Value[], layout: Layout): Part[] {
    const boxed = wanted.map((value) => ({ value }));
    return align(items, boxed, (item, { value }) => areEqual(item.value, value)).map(([item, next]): Part => {
      if (!item) return { fate: 'added', text: layout.write(next?.value) };
      const span = item.location;
      if (!next) return { fate: 'removed', span };
      const edits = this.change(item, next.value) ?? [this.replace(span, layout.write(next.value))];
      return { fate: 'kept', span, edits };
    });
  }

  /** Each run of removed and added parts becomes one edit, next to a part that is kept. */
  private editsOf(parts: readonly Part[], layout: Layout): Edit[] | undefined {
    const edits: Edit[] = [];
    let previous: Span | undefined;
    let removed: Span[] = [];
    let added: string[] = [];
    for (const part of [...parts, undefined]) {
      if (part?.fate === 'removed') removed.push(part.span);
      else if (part?.fate === 'added') added.push(part.text);
      else {
        const isChanged = removed.length + added.length > 0;
        if (isChanged && previous) edits.push(this.editAfter(previous, removed, added, layout));
        else if (isChanged && part) {
          const span = { start: (removed[0] ?? part.span).start, end: part.span.start };
          edits.push(this.replace(span, added.map((text) => text + layout.separator).join('')));
        }
        for (const edit of part?.edits ?? []) edits.push(edit);
        [previous, removed, added] = [part?.span ?? previous, [], []];
      }
    }
    return previous && edits;
  }

  private editAfter(previous: Span, removed: readonly Span[], added: readonly string[], layout: Layout): Edit {
    const { isFlow, newLine, separator } = layout;
    // In a block, a comment at the end of a line stays on that line.
    const endOf = ({ end }: Span): number => (isFlow ? end : lineAround(this.file.source, end).end);
    const span = { start: endOf(previous), end: endOf(removed.at(-1) ?? previous) };
    const comments = this.commentsIn(span).map((comment) => newLine + comment);
    const afterComments = isFlow && comments.length > 0 ? newLine : '';
    return { ...span, text: comments.join('') + afterComments + added.map((text) => separator + text).join('') };
  }

  /** The comments inside the span move to its start. */
  private replace({ start, end }: Span, text: string): Edit {
    const comments = this.commentsIn({ start, end }).map((comment) => comment + this.lineEnd + this.indentAt(start));
    return { start, end, text: comments.join('') + text };
  }

  private commentsIn({ start, end }: Span): string[] {
    const inside = this.comments.filter((comment) => start <= comment.start && comment.start < end);
    return inside.map((comment) => textOf(this.file.source, comment).trimEnd());
  }

  private layoutOf(node: ListNode | MapNode): Layout {
    const { source, syntax } = this.file;
    const { isFlow, location } = node;
    if (!isFlow) {
      const newLine = this.lineEnd + this.indentAt(location.start);
      const separator = node.kind === 'list' ? `${newLine}- ` : newLine;
      return {
        isFlow,
        newLine,
        separator,
        write: (value) => writeYamlBlock(value).replaceAll('\n', `${newLine}  `),
        writeEntry: (key, value) =>
          key +
          writeYamlBlock(new Map([['_', value]]))
            .slice(1)
            .replaceAll('\n', newLine),
      };
    }
    const last = node.kind === 'list' ? node.items.at(-1)?.location : [...node.entries.values()].at(-1)?.keyLocation;
    const before = this.lineBefore((last ?? location).start);
    const newLine = this.lineEnd + (/^[ \t]*/.exec(before)?.[0] ?? '');
    const isTall = lineAround(source, location.start).end < location.end;
    const json = (value: Value): string =>
      isTall ? writeIndentedJson(value).replaceAll('\n', newLine) : writeJson(value);
    const write = syntax === 'json' ? json : writeYamlFlow;
    const separator = before.trim() === '' ? `,${newLine}` : ', ';
    return { isFlow, newLine, separator, write, writeEntry: (key, value) => `${key}: ${write(value)}` };
  }

  private indentAt(offset: number): string {
    return this.lineBefore(offset).replace(/[^\t]/g, ' ');
  }

  private lineBefore(offset: number): string {
    const { source } = this.file;
    return source.text.slice(lineAround(source, offset).start, offset).replace(/^\uFEFF/, '');
  }
}

function jsonComments(text: string): Span[] {
  const comments: Span[] = [];
  visit(text, { onComment: (start, length) => void comments.push({ start, end: start + length }) });
  return comments;
}

/** The lexer's own marks, which are not in the text: of a document, of a broken bracket, and of a scalar. */
const SCALAR_MARK = '\x1f';
const MARKS = ['\x02', '\x18', SCALAR_MARK];

function yamlComments(text: string): Span[] {
  const comments: Span[] = [];
  let start = 0;
  let previous = '';
  for (const token of text.includes('#') ? new Lexer().lex(text) : []) {
    if (token.startsWith('#') && previous !== SCALAR_MARK) comments.push({ start, end: start + token.length });
    if (!MARKS.includes(token)) start += token.length;
    previous = token;
  }
  return comments;
}
