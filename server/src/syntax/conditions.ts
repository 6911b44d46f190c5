/** How Logstash reads a condition, which is not always how it looks. */
import type { Location } from './source';
import type { BooleanOperator, Branch, Condition, NumberNode, Operand, Selector, StringNode, Term } from './tree';
import { walk } from './walk';

export interface Junction {
  readonly kind: 'junction';
  readonly operator: BooleanOperator;
  readonly operands: (Junction | Operand)[];
}

/**
 * A chain groups to the right, but an `and` that comes just before an `or` first joins its own two neighbours.
 * So `a and b and c or d` is `a and ((b and c) or d)`. Runs of one operator come out flat.
 */
export function groupCondition({ operands, operators }: Condition): Junction | Operand {
  const links: { operand: Junction | Operand; next: BooleanOperator | undefined }[] = [];
  operands.forEach((operand, index) => {
    const next = operators[index]?.text;
    const previous = links.at(-1);
    if (previous?.next === 'and' && next === 'or') {
      previous.operand = { kind: 'junction', operator: 'and', operands: [previous.operand, operand] };
      previous.next = next;
    } else {
      links.push({ operand, next });
    }
  });
  return links.reduceRight((rest, { operand, next: operator = 'and' }) => {
    if (rest.operand.kind === 'junction' && rest.operand.operator === operator) {
      rest.operand.operands.unshift(operand);
      return rest;
    }
    return { operand: { kind: 'junction', operator, operands: [operand, rest.operand] }, next: undefined };
  }).operand;
}

/** The fields, strings and numbers inside a term. A comparison uses the first, and ignores lists and calls around it. */
export function atomsOf(term: Term): (Selector | StringNode | NumberNode)[] {
  const atoms: (Selector | StringNode | NumberNode)[] = [];
  walk(term, (node) => {
    if (node.kind === 'selector' || node.kind === 'string' || node.kind === 'number') atoms.push(node);
  });
  return atoms;
}

/** A branch's keyword and condition. */
export function headerLocation({ source, keyword, condition }: Branch): Location {
  return { source, start: keyword.start, end: (condition ?? keyword).end };
}
