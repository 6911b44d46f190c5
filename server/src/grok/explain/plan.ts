/** Cuts an expanded pattern into the pieces that a miss can be blamed on. */
import { memo } from '../../memo';
import { childrenOf, type LiteralNode, parseRegex, type RegexNode, ungrouped } from '../../regex';
import type { Span } from '../../syntax/source';
import type { Grok } from '../compile';
import type { PatternUse } from '../expand';
import { usesByStart } from './uses';

export interface Plan {
  readonly regex: string;
  /** The regex, with each literal cut into its words and signs. */
  readonly tree: RegexNode;
  readonly pieces: ReadonlyMap<RegexNode, Piece>;
}

/** Its span is in the expanded regex. */
export interface Piece extends Span {
  readonly node: RegexNode;
  /** The reference that the piece stands for, if it is one. */
  readonly use: PatternUse | undefined;
  /** Whether it has pieces inside. It is then blamed only where none of them got anywhere. */
  readonly hasParts: boolean;
  /** What is written before it, blanks aside. */
  readonly after: RegexNode | undefined;
  /** The literal character that follows it, if one does. */
  readonly stop: string | undefined;
}

type Neighbours = Pick<Piece, 'after' | 'stop'>;

const plans = new WeakMap<Grok, Plan>();

export function planOf(grok: Grok): Plan {
  return memo(plans, grok, () => createPlan(grok));
}

/** `.*`, `.+?` and their kin, in any groups. */
export function isWildcard(node: RegexNode): boolean {
  if (node.kind === 'group') return isWildcard(node.body);
  return node.kind === 'repeat' && node.max === Infinity && ungrouped(node.body).kind === 'dot';
}

function createPlan({ expansion }: Grok): Plan {
  const { regex } = expansion;
  const tree = withLiteralsCut(parseRegex(regex, { dotAll: true }).tree, regex);
  const uses = usesByStart(expansion.uses);
  const pieces = new Map<RegexNode, Piece>();
  const useOf = (node: RegexNode): PatternUse | undefined => (node.kind === 'group' ? uses.get(node.start) : undefined);

  /** Whether a failure at the node's very start is better blamed on all of it than on its first part. */
  function isUnit(node: RegexNode): boolean {
    if (node.kind !== 'group') return node.kind === 'alternation' || isSimple(node);
    return useOf(node)?.uses.length === 0 || isUnit(node.body);
  }

  function isOpaque(node: RegexNode): boolean {
    const use = useOf(node);
    // Nobody wants to read the inside of MONTH, or that a plain name lacks an @.
    // Quoted text is the exception: its closing quote may be missing.
    if (use?.definition?.origin === 'built-in') {
      const { name } = use.definition;
      if (use.uses.length === 0 || name === 'EMAILADDRESS') return name !== 'QUOTEDSTRING';
    }
    return node.kind === 'group' ? isOpaque(node.body) : isSimple(node);
  }

  function visit(node: RegexNode, around: Neighbours): void {
    const hasParts = !isOpaque(node);
    if (!hasParts || isUnit(node)) {
      pieces.set(node, { start: node.start, end: node.end, node, use: useOf(node), hasParts, ...around });
    }
    if (!hasParts) return;
    let after = useOf(node) ? undefined : around.after;
    childrenOf(node).forEach((child, index, children) => {
      const next = node.kind === 'sequence' ? children[index + 1] : undefined;
      visit(child, { after, stop: next ? firstCharacter(next) : around.stop });
      if (next && child.kind !== 'anchor' && !(child.kind === 'literal' && child.text.trim() === '')) after = child;
    });
  }

  visit(tree, { after: undefined, stop: undefined });
  return { regex, tree, pieces };
}

function isSimple(node: RegexNode): boolean {
  if (node.kind === 'repeat') return node.body.kind !== 'group' && isSimple(node.body);
  return !['sequence', 'alternation', 'group'].includes(node.kind);
}

function firstCharacter(node: RegexNode): string | undefined {
  return node.kind === 'literal' ? node.text.charAt(0) : undefined;
}

function withLiteralsCut(node: RegexNode, regex: string): RegexNode {
  const cut = (child: RegexNode): RegexNode => withLiteralsCut(child, regex);
  switch (node.kind) {
    case 'literal': {
      const items = wordsAndSigns(node, regex);
      return items.length === 1 ? node : { kind: 'sequence', items, start: node.start, end: node.end };
    }
    case 'sequence':
      return {
        ...node,
        items: node.items.flatMap((item) => (item.kind === 'literal' ? wordsAndSigns(item, regex) : cut(item))),
      };
    case 'alternation':
      // Cut up, the words of `(?:log in|log out)` would be blamed on whichever comes last.
      return { ...node, alternatives: node.alternatives.map((item) => (item.kind === 'literal' ? item : cut(item))) };
    case 'group':
    case 'repeat':
      return { ...node, body: cut(node.body) };
    default:
      return node;
  }
}

/** A literal with longer escapes or with comments in it stays whole, since its text and its source do not line up. */
function wordsAndSigns(literal: LiteralNode, regex: string): LiteralNode[] {
  let offset = 0;
  const items = [...regex.slice(literal.start, literal.end).matchAll(/[\p{L}\p{M}\p{N}_]+|\\?[^]/gu)].map((match) => {
    const text = literal.text.slice(offset, (offset += match[0].replace(/^\\/, '').length));
    const start = literal.start + match.index;
    return { ...literal, text, start, end: start + match[0].length };
  });
  return offset === literal.text.length ? items : [literal];
}
