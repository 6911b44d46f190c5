/** The tree of a regex. Flags are already resolved: each node that a flag affects carries its value. */
export type RegexNode =
  | LiteralNode
  | DotNode
  | SetNode
  | ClassNode
  | ClusterNode
  | AnchorNode
  | SequenceNode
  | AlternationNode
  | GroupNode
  | LookNode
  | AbsentNode
  | RepeatNode
  | BackreferenceNode
  | CallNode
  | ConditionalNode;

export interface RegexFlags {
  dotAll?: boolean;
  ignoreCase?: boolean;
}

/** UTF-16 offsets in the source. */
export interface RegexSpan {
  start: number;
  end: number;
}

/** A run of characters that stand for themselves, with escapes decoded. */
export interface LiteralNode extends RegexSpan {
  kind: 'literal';
  text: string;
  ignoreCase: boolean;
}

export interface DotNode extends RegexSpan {
  kind: 'dot';
  dotAll: boolean;
}

/** A set of characters with a name: `\d`, `[:alpha:]` or `\p{Greek}`. */
export interface SetNode extends RegexSpan {
  kind: 'set';
  notation: 'shorthand' | 'posix' | 'property';
  /** Shorthands go by their POSIX names: `word`, `digit`, `space` and `xdigit`. */
  name: string;
  negated: boolean;
  asciiOnly: boolean;
  ignoreCase: boolean;
}

/** `[...]`. */
export interface ClassNode extends RegexSpan {
  kind: 'class';
  negated: boolean;
  /** The sides of `&&`, so nearly always one. */
  operands: ClassItem[][];
  ignoreCase: boolean;
}

export type ClassItem = ClassRange | SetNode | ClassNode;

/** Code points, both included. A single character is a range of one. */
export interface ClassRange extends RegexSpan {
  kind: 'range';
  from: number;
  to: number;
}

/** `\R` or `\X`. */
export interface ClusterNode extends RegexSpan {
  kind: 'lineBreak' | 'grapheme';
}

export interface AnchorNode extends RegexSpan {
  kind: 'anchor';
  anchor: '^' | '$' | '\\A' | '\\z' | '\\Z' | '\\G' | '\\K' | '\\b' | '\\B';
  /** Whether `(?a)` limits a word boundary to ASCII words. */
  asciiOnly: boolean;
}

/** Never holds exactly one item. With none it matches the empty text. */
export interface SequenceNode extends RegexSpan {
  kind: 'sequence';
  items: RegexNode[];
}

export interface AlternationNode extends RegexSpan {
  kind: 'alternation';
  alternatives: RegexNode[];
}

/** A plain, named, non-capturing or atomic group. A bare `(?i)` is a group that runs to the end of its parent. */
export interface GroupNode extends RegexSpan {
  kind: 'group';
  body: RegexNode;
  atomic: boolean;
  setsFlags?: true;
  /** The group's number, when it captures. */
  index?: number;
  name?: GroupName;
}

export interface GroupName extends RegexSpan {
  text: string;
}

export interface LookNode extends RegexSpan {
  kind: 'look';
  behind: boolean;
  negated: boolean;
  body: RegexNode;
}

/** `(?~...)`. */
export interface AbsentNode extends RegexSpan {
  kind: 'absent';
  body: RegexNode;
}

export interface RepeatNode extends RegexSpan {
  kind: 'repeat';
  body: RegexNode;
  min: number;
  /** Infinity when there is no bound. */
  max: number;
  mode: 'greedy' | 'lazy' | 'possessive';
}

interface Reference extends RegexSpan {
  /** A group's name or number; a relative number is already made absolute. */
  target: string | number;
  /** The numbers of the groups meant: several when a name repeats. */
  groups: number[];
}

/** `\1` or `\k<name>`. */
export interface BackreferenceNode extends Reference {
  kind: 'backreference';
  ignoreCase: boolean;
  /** The recursion level of `\k<name+1>`, with its sign, or empty. */
  level: string;
}

/** `\g<name>`. */
export interface CallNode extends Reference {
  kind: 'call';
}

/** `(?(1)yes|no)`. */
export interface ConditionalNode extends Reference {
  kind: 'conditional';
  yes: RegexNode;
  no: RegexNode;
}

/** The nodes directly under one, in source order. A class is a leaf. */
export function childrenOf(node: RegexNode): readonly RegexNode[] {
  switch (node.kind) {
    case 'sequence':
      return node.items;
    case 'alternation':
      return node.alternatives;
    case 'conditional':
      return [node.yes, node.no];
    case 'group':
    case 'look':
    case 'absent':
    case 'repeat':
      return [node.body];
    default:
      return [];
  }
}

/** Whether the node, or any node under it, passes the test. */
export function someNode(node: RegexNode, test: (node: RegexNode) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

/** The ranges and sets of a class, those of nested classes included. */
export function membersOf(node: ClassNode, members: (ClassRange | SetNode)[] = []): (ClassRange | SetNode)[] {
  for (const operand of node.operands) {
    for (const item of operand) {
      if (item.kind === 'class') membersOf(item, members);
      else members.push(item);
    }
  }
  return members;
}

/** What is inside any groups that neither capture nor are atomic. */
export function ungrouped(node: RegexNode): RegexNode {
  return node.kind === 'group' && !node.atomic && node.index === undefined ? ungrouped(node.body) : node;
}

/** Errs towards true for references, whose length the tree does not show. */
export function canBeEmpty(node: RegexNode): boolean {
  switch (node.kind) {
    case 'literal':
    case 'dot':
    case 'set':
    case 'class':
      return false;
    case 'sequence':
    case 'group':
      return childrenOf(node).every(canBeEmpty);
    case 'alternation':
      return node.alternatives.some(canBeEmpty);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
    default:
      return true;
  }
}
