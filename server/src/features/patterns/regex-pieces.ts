/** The structure of a grok expression as it is written, with its references left in place. */
import { childrenOf, parseRegex, type RegexNode } from '../../regex';
import { findGrokReferences } from '../../syntax/grok-reference';
import { applyEdits, type Span } from '../../syntax/source';

/** Each reference is read as an empty group of its own length. Nothing where the regex is invalid. */
export function parseExpression(expression: string): RegexNode | undefined {
  const standIns = findGrokReferences(expression).map(({ start, end }) => ({
    start,
    end,
    text: `(?:${'x'.repeat(end - start - '(?:)'.length)})`,
  }));
  const { tree, error } = parseRegex(applyEdits(expression, standIns));
  return error ? undefined : tree;
}

/** The nodes that hold the span, from the outermost in. */
export function nodesAround(node: RegexNode, span: Span): RegexNode[] {
  const child = childrenOf(node).findLast(({ start, end }) => start <= span.start && span.end <= end);
  return child ? [node, ...nodesAround(child, span)] : [node];
}

/** Whether a group around the span would leave the expression's meaning as it is. */
export function isWholePiece(expression: string, tree: RegexNode, span: Span): boolean {
  const cutsReference = findGrokReferences(expression).some(({ start, end }) =>
    [span.start, span.end].some((offset) => start < offset && offset < end),
  );
  const node = nodesAround(tree, span).at(-1);
  if (cutsReference || !node) return false;
  if (node.start === span.start && node.end === span.end) return true;
  const { kind } = node;
  if (kind !== 'literal' && kind !== 'sequence' && kind !== 'alternation') return false;
  const parts = kind === 'literal' ? [node] : childrenOf(node);
  const isEdge = (edge: keyof Span): boolean =>
    parts.some(
      (part) => part[edge] === span[edge] || (kind !== 'alternation' && splitsLiteral(expression, part, span[edge])),
    );
  return isEdge('start') && isEdge('end');
}

/** A whole escape, or else one character. Bytes above 127 spell a character only together. */
const CHARACTER = /(?:\\x[89a-f]\w)+|\\(?:x[\da-f]{1,2}|u\{[^}]*\}|u[\da-f]{4}|[0-7]{1,3}|c.|[CM]-.|.)|./gisu;

function splitsLiteral(expression: string, node: RegexNode, offset: number): boolean {
  if (node.kind !== 'literal') return false;
  const characters = expression.slice(node.start, node.end).matchAll(CHARACTER);
  return [...characters].some(({ index }) => node.start + index === offset);
}
