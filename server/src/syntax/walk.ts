import { touches } from './source';
import type { Config, Plugin, SectionType, Statement, SyntaxNode } from './tree';

const NO_CHILDREN: readonly SyntaxNode[] = [];

/** A node's children in written order. */
export function childrenOf(node: SyntaxNode): readonly SyntaxNode[] {
  switch (node.kind) {
    case 'section':
      return node.body.statements;
    case 'conditional':
      return node.branches;
    case 'branch':
      return node.condition ? [node.condition, ...node.body.statements] : node.body.statements;
    case 'plugin':
      return node.options;
    case 'option':
      return node.value ? [node.value] : [];
    case 'array':
      return node.items;
    case 'hash':
      return node.entries;
    case 'entry':
      return node.value ? [node.key, node.value] : [node.key];
    case 'condition':
      return node.operands;
    case 'parentheses':
      return [node.condition];
    case 'negation':
      return [node.operand];
    case 'comparison':
      return [node.left, node.right];
    case 'call':
      return node.terms;
    default:
      return NO_CHILDREN;
  }
}

/** Visits the node and all below it, parents first. */
export function walk(node: SyntaxNode, visit: (node: SyntaxNode) => void): void {
  visit(node);
  for (const child of childrenOf(node)) walk(child, visit);
}

/** The nodes that a cursor touches, from the section inwards. */
export function nodesAt(config: Config, offset: number): SyntaxNode[] {
  const path: SyntaxNode[] = [];
  let candidates: readonly SyntaxNode[] = config.sections;
  for (;;) {
    const node = candidates.findLast((candidate) => touches(candidate, offset));
    if (!node) return path;
    path.push(node);
    candidates = childrenOf(node);
  }
}

/** The top-level statements of every section of one type. */
export function statementsOf(config: Config, type: SectionType): Statement[] {
  return config.sections.filter((section) => section.type === type).flatMap((section) => section.body.statements);
}

/** The plugins in written order, those in conditionals too, but not codecs. */
export function pluginsIn(statements: readonly Statement[]): Plugin[] {
  return statements.flatMap((statement) =>
    statement.kind === 'plugin' ? statement : statement.branches.flatMap(({ body }) => pluginsIn(body.statements)),
  );
}
