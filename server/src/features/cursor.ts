/** What a cursor in a pipeline stands in. The text may be half typed, so the tree is read together with the text. */
import type { PluginKind } from '../catalog/catalog';
import { touches } from '../syntax/source';
import type {
  ArrayNode,
  BarewordNode,
  Block,
  Brackets,
  Config,
  HashEntry,
  HashNode,
  NumberNode,
  Option,
  Plugin,
  SectionType,
  StringNode,
  ValueNode,
} from '../syntax/tree';

export type Cursor =
  | { readonly at: 'section' }
  | { readonly at: 'statement'; readonly kind: SectionType; readonly block: Block; readonly plugin?: Plugin }
  | { readonly at: 'condition'; readonly start: number }
  | ({ readonly at: 'option'; readonly option?: Option } & InPlugin)
  | ValueCursor;

export interface ValueCursor extends InPlugin {
  readonly at: 'value';
  readonly option: Option;
  /** The way in from the option's value: an item's index, or the side of a hash entry. */
  readonly route: readonly (number | 'key' | 'value')[];
  /** Absent where nothing is written yet. A plugin is a codec whose name holds the cursor. */
  readonly node?: StringNode | BarewordNode | NumberNode | Plugin;
}

interface InPlugin {
  readonly kind: PluginKind;
  readonly plugin: Plugin;
}

/** Nothing in a comment, on punctuation, or straight after a finished value. */
export function cursorAt(config: Config, offset: number): Cursor | undefined {
  if (config.comments.some(({ start, end }) => start < offset && offset <= end)) return undefined;
  const section = config.sections.find(({ body }) => config.form === 'bare' || isWithin(body, offset));
  return section ? inBlock(section.body, section.type, offset) : { at: 'section' };
}

/** An unclosed bracket reaches as far as the parser got. One that was never opened is empty, and holds nothing. */
function isWithin({ start, end, closed }: Brackets, offset: number): boolean {
  return start < offset && (closed ? offset < end : offset <= end);
}

function inBlock(block: Block, kind: SectionType, offset: number): Cursor | undefined {
  const statement = block.statements.findLast(({ start }) => start <= offset);
  if (statement?.kind === 'conditional') {
    const branch = statement.branches.findLast(({ start }) => start <= offset);
    if (branch && isWithin(branch.body, offset)) return inBlock(branch.body, kind, offset);
    if (branch && branch.keyword.end < offset && offset <= branch.body.start) {
      return branch.type === 'else' ? undefined : { at: 'condition', start: branch.keyword.end };
    }
  } else if (statement) {
    const { name, braces } = statement;
    if (touches(name, offset)) return { at: 'statement', kind, block, plugin: statement };
    if (braces && isWithin(braces, offset)) return inPlugin({ plugin: statement, kind }, offset);
    // `if {}` is a plugin until its condition is typed.
    if (braces && offset <= braces.start) return name.text === 'if' ? { at: 'condition', start: name.end } : undefined;
  }
  return { at: 'statement', kind, block };
}

function inPlugin(owner: InPlugin, offset: number): Cursor | undefined {
  const option = owner.plugin.options.findLast(({ start }) => start <= offset);
  if (option && touches(option.name, offset)) return { at: 'option', ...owner, option };
  if (!option || isPast(option, offset)) return { at: 'option', ...owner };
  return afterArrow(option, { at: 'value', ...owner, option, route: [] }, offset);
}

/** A member that still lacks its value goes on until the next one starts. */
function isPast({ arrow, value }: Option | HashEntry, offset: number): boolean {
  return value ? offset > value.end : !arrow;
}

function afterArrow({ arrow, value }: Option | HashEntry, cursor: ValueCursor, offset: number): Cursor | undefined {
  if (!arrow || offset < arrow.end) return undefined;
  return inMember(value, cursor, offset);
}

function inValue(node: ValueNode, cursor: ValueCursor, offset: number): Cursor | undefined {
  if (node.kind === 'bareword' || node.kind === 'number') return { ...cursor, node };
  if (node.kind === 'plugin') {
    if (touches(node.name, offset)) return { ...cursor, node };
    return node.braces && isWithin(node.braces, offset) ? inPlugin({ plugin: node, kind: 'codec' }, offset) : undefined;
  }
  if (!isWithin(node, offset)) return undefined;
  if (node.kind === 'string') return { ...cursor, node };
  return node.kind === 'array' ? inList(node, cursor, offset) : inHash(node, cursor, offset);
}

function inList({ items }: ArrayNode, cursor: ValueCursor, offset: number): Cursor | undefined {
  const index = items.filter(({ end }) => end < offset).length;
  const inner = { ...cursor, route: [...cursor.route, index] };
  return inMember(items[index], inner, offset);
}

function inHash({ entries }: HashNode, cursor: ValueCursor, offset: number): Cursor | undefined {
  const entry = entries.findLast(({ start }) => start <= offset);
  const onSide = (side: 'key' | 'value'): ValueCursor => ({ ...cursor, route: [...cursor.route, side] });
  if (entry && touches(entry.key, offset)) return inValue(entry.key, onSide('key'), offset);
  return !entry || isPast(entry, offset) ? onSide('key') : afterArrow(entry, onSide('value'), offset);
}

function inMember(node: ValueNode | undefined, cursor: ValueCursor, offset: number): Cursor | undefined {
  return node && node.start <= offset ? inValue(node, cursor, offset) : cursor;
}
