import { RegexError } from './error';
import type { LookNode, RegexNode } from './tree';

/** Throws a RegexError unless each top-level alternative has a fixed length and holds only what Joni allows there. */
export function checkLookBehind(look: LookNode): void {
  let { body } = look;
  while (body.kind === 'group' && !body.atomic && !body.setsFlags && body.index === undefined) body = body.body;
  for (const alternative of body.kind === 'alternation' ? body.alternatives : [body]) lengthOf(alternative, look);
}

/** NaN when only Oniguruma can tell. */
function lengthOf(node: RegexNode, look: LookNode): number {
  const refuse = (what: string) => new RegexError(`a look-behind cannot hold ${what}`, node);
  const varies = () => new RegexError('a look-behind must have a fixed length, and the length of this varies', node);
  switch (node.kind) {
    case 'literal':
      return Array.from(node.text).length;
    case 'dot':
    case 'set':
    case 'class':
      return 1;
    case 'anchor':
      if (node.anchor === '\\z' || node.anchor === '\\Z') throw refuse(node.anchor);
      return 0;
    case 'look':
      if (!node.behind) throw refuse('a look-ahead');
      if (look.negated) checkLookBehind({ ...node, negated: true });
      return 0;
    case 'sequence':
      return node.items.reduce((sum, item) => sum + lengthOf(item, look), 0);
    case 'alternation':
      return node.alternatives
        .map((alternative) => lengthOf(alternative, look))
        .reduce((one, other) => {
          if (Math.abs(one - other) > 0) throw varies();
          return one;
        });
    case 'group':
      if (node.atomic) throw refuse('an atomic group');
      if (look.negated && node.index !== undefined) throw new RegexError('a negative look-behind cannot capture', node);
      return lengthOf(node.body, look);
    case 'repeat':
      if (node.min !== node.max) throw varies();
      return node.min * lengthOf(node.body, look);
    case 'call':
      return NaN;
    default:
      throw varies();
  }
}
