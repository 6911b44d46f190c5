import { childrenOf, type RegexNode } from './tree';

/** Each costs a scan of every line that does match. */
const MAX_LITERALS = 2;

/** The longest texts that every match holds. Looking for them first makes most misses nearly free. */
export function requiredLiterals(tree: RegexNode): string[] {
  return [...new Set(literalsOf(tree))].sort((one, other) => other.length - one.length).slice(0, MAX_LITERALS);
}

function literalsOf(node: RegexNode): string[] {
  // U+FFFD also matches a lone surrogate.
  if (node.kind === 'literal') return node.ignoreCase || node.text.includes('\ufffd') ? [] : [node.text];
  const needsChildren = node.kind === 'sequence' || node.kind === 'group' || (node.kind === 'repeat' && node.min > 0);
  return needsChildren ? childrenOf(node).flatMap(literalsOf) : [];
}
