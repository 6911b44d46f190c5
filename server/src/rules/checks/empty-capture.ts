import { capturesAt } from '../../project/fields/captures';
import { expressionFact } from '../../project/expression-facts';
import type { GrokSite } from '../../project/grok-sites';
import { type RegexNode, someNode, ungrouped } from '../../regex';
import type { Span } from '../../syntax/source';
import type { DiagnosticFix } from '../diagnostic';
import type { Rule } from '../rule';
import { renaming } from '../support/edits';

export const emptyCapture: Rule = {
  code: 'empty-capture',
  severity: 'warning',
  summary: 'A lazy capture, such as `DATA`, that can only ever be empty.',
  explanation: `
    \`DATA\` takes as little as it can. At the end of a pattern, or before something that takes anything, that is
    nothing at all: the match succeeds and the field is never set. Put a required separator or \`$\` after it, or use a
    pattern that takes as much as it can. The fix offers \`GREEDYDATA\` at the end and \`NOTSPACE\` elsewhere.`,
  example: {
    bad: String.raw`filter { grok { match => { "message" => "^%{DATA:level}\s*%{GREEDYDATA:text}" } } }`,
    good: String.raw`filter { grok { match => { "message" => "^%{DATA:level}\s+%{GREEDYDATA:text}" } } }`,
  },

  checkGrok(site, report) {
    // More may follow a definition, but nothing follows an expression.
    const groups = (site.definition ? emptyInPart : emptyInWhole)(site);
    if (groups.length === 0 || site.use?.kind === 'codec') return;
    for (const { group, field, span, isImplied } of capturesAt(site)) {
      if (isImplied || !groups.includes(group)) continue;
      const message = `${field} is always empty: it takes as little as it can, and nothing after it makes it take more`;
      report({ message, location: site.expression.locate(span), fixes: takingMore(site, span) });
    }
  },
};

const emptyInWhole = expressionFact(({ tree }) => emptyGroups(tree, true));
const emptyInPart = expressionFact(({ tree }) => emptyGroups(tree, false));

function emptyGroups(tree: RegexNode, isAtEnd: boolean): number[] {
  const found: number[] = [];
  /** `isFree`: what follows matches as well from here as from any later place. Tells the same of the node and what follows. */
  function visit(node: RegexNode, isFree: boolean): boolean {
    switch (node.kind) {
      case 'sequence':
        return node.items.reduceRight((isRestFree, item) => visit(item, isRestFree), isFree);
      case 'alternation':
        return node.alternatives.map((alternative) => visit(alternative, isFree)).includes(true);
      case 'group': {
        const body = ungrouped(node.body);
        const isLazy = body.kind === 'repeat' && body.mode === 'lazy' && body.min === 0;
        if (isFree && isLazy && node.index !== undefined) found.push(node.index);
        return !node.atomic && visit(node.body, isFree);
      }
      case 'repeat': {
        if (node.mode === 'possessive') return false;
        const isBodyFree = visit(node.body, isFree && node.max === 1);
        const takesAnything = node.max === Infinity && node.body.kind === 'dot' && node.body.dotAll;
        return node.min === 0 && (isFree || takesAnything || isBodyFree);
      }
      default:
        return false;
    }
  }
  if (!someNode(tree, (node) => 'target' in node)) visit(tree, isAtEnd);
  return found;
}

function takingMore({ expression }: GrokSite, field: Span): DiagnosticFix[] {
  if (!expression.text.endsWith('%{DATA:', field.start)) return [];
  const name = { start: field.start - 'DATA:'.length, end: field.start - 1 };
  return renaming(
    expression.locate(name),
    'DATA',
    expression.text.includes('%{', field.end) ? 'NOTSPACE' : 'GREEDYDATA',
  );
}
