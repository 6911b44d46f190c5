import { canBeEmpty, childrenOf, ungrouped, type RegexNode } from './tree';

/**
 * The anchors and look-arounds that stand before a leading `.*`. Joni and Oniguruma try a regex that starts with `.*`
 * only where a line starts, and each overlooks some of these in deciding so.
 */
export function assertionsBeforeLeadingDotRun(tree: RegexNode): RegexNode[] {
  const leading = leadingNodes(tree);
  const before = leading.slice(0, Math.max(0, leading.findLastIndex(isDotRun)));
  return before.filter((node) => node.kind === 'anchor' || node.kind === 'look');
}

/** The nodes that may be tried before any text is consumed, up to the first `.*` of each alternative. */
function leadingNodes(node: RegexNode): RegexNode[] {
  if (node.kind === 'look' || node.kind === 'anchor' || isDotRun(node)) return [node];
  if (node.kind !== 'sequence') return childrenOf(node).flatMap(leadingNodes);
  const leading: RegexNode[][] = [];
  for (const item of node.items) {
    leading.push(leadingNodes(item));
    if (!canBeEmpty(item) || isDotRun(item.kind === 'group' ? item.body : item)) break;
  }
  return leading.flat();
}

function isDotRun(node: RegexNode): boolean {
  if (node.kind !== 'repeat' || node.mode === 'lazy') return false;
  // Oniguruma merges `(?:.?)*` into `.*`.
  const body = ungrouped(node.body);
  return node.max === Infinity && (body.kind === 'repeat' ? ungrouped(body.body) : body).kind === 'dot';
}
