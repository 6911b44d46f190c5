import { type Expansion, originOf, type PatternUse } from '../../grok/expand';
import { expressionFact } from '../../project/expression-facts';
import { canBeEmpty, childrenOf, type RegexNode, type RepeatNode, someNode } from '../../regex';
import { locateWhole, type Span, textOf } from '../../syntax/source';
import type { Rule } from '../rule';
import { inserting } from '../support/edits';

export const slowPattern: Rule = {
  code: 'slow-pattern',
  severity: 'hint',
  summary: 'A grok pattern that can take very long to fail.',
  explanation: `
    Without \`^\`, a line that does not match is tried again from each of its characters, and every \`DATA\` or
    \`GREEDYDATA\` before the end multiplies the tries. A repeat of a repeat, such as \`(\\w+\\s*)+\`, doubles them with each
    character. Either can end in \`_groktimeout\`.

    The fix adds \`^\`. It is unsafe, since the pattern then no longer matches in the middle of a line.`,
  example: {
    bad: `filter { grok { match => { "message" => "%{DATA:user} ran %{DATA:command} in %{GREEDYDATA:folder}" } } }`,
    good: `filter { grok { match => { "message" => "^%{DATA:user} ran %{DATA:command} in %{GREEDYDATA:folder}" } } }`,
  },

  checkGrok(site, report) {
    const { expression } = site;
    const { wildcards, nested, hasAlternatives } = costsAt(site);
    for (const span of nested) {
      report({ message: 'a repeat of a repeat can take exponential time to fail', location: expression.locate(span) });
    }
    if (site.definition || wildcards < 2) return;
    const location = locateWhole(expression);
    const canAnchor = !hasAlternatives && !/^["']/.test(textOf(location.source, location));
    report({
      message: 'with several DATA or GREEDYDATA and no ^, this is slow on lines that do not match',
      location,
      fixes: canAnchor ? [{ title: 'Start with ^', edits: [inserting(location.start, '^')], isSafe: false }] : [],
    });
  },
};

const costsAt = expressionFact(({ tree, expansion }) => ({
  wildcards: isAnchored(tree) ? 0 : countWildcards(tree, true, new Set(compositeBuiltIns(expansion.uses))),
  nested: nestedRepeats(tree, expansion),
  hasAlternatives: tree.kind === 'alternation',
}));

function isAnchored(node: RegexNode): boolean {
  if (node.kind === 'anchor') return node.anchor === '^' || node.anchor === '\\A';
  if (node.kind === 'alternation') return node.alternatives.every(isAnchored);
  const [first] = node.kind === 'sequence' || node.kind === 'group' ? childrenOf(node) : [];
  return first !== undefined && isAnchored(first);
}

/** Along the worst way through. One at the very end costs nothing, since nothing after it can fail. */
function countWildcards(node: RegexNode, isAtEnd: boolean, skipped: ReadonlySet<number>): number {
  if (node.kind === 'group' && skipped.has(node.start)) return 0;
  if (isUnbounded(node) && node.body.kind === 'dot') return isAtEnd ? 0 : 1;
  const children = childrenOf(node);
  const last = node.kind === 'sequence' ? children.findLastIndex(({ kind }) => kind !== 'anchor') : undefined;
  const counts = children.map((child, index) => countWildcards(child, isAtEnd && index === (last ?? index), skipped));
  return counts.reduce((total, count) => (node.kind === 'sequence' ? total + count : Math.max(total, count)), 0);
}

/** Where the built-in patterns start that are made of others. What is inside those is not the author's choice. */
function compositeBuiltIns(uses: readonly PatternUse[]): number[] {
  return uses.flatMap((use) =>
    use.definition?.origin === 'built-in' && use.uses.length > 0 ? use.start : compositeBuiltIns(use.uses),
  );
}

/** Those whose outer repeat is written in the expression itself. */
function nestedRepeats(node: RegexNode, expansion: Expansion): Span[] {
  if (node.kind === 'group' && node.atomic) return [];
  if (!isUnbounded(node) || !isBareRepeat(node.body))
    return childrenOf(node).flatMap((child) => nestedRepeats(child, expansion));
  const { location, route } = originOf(expansion, node);
  return route.length === 0 ? [{ start: location.start, end: location.end }] : [];
}

/** A repeat with nothing around it that would settle where one round ends. */
function isBareRepeat(node: RegexNode): boolean {
  if (node.kind === 'group') return !node.atomic && isBareRepeat(node.body);
  if (node.kind === 'alternation') return node.alternatives.some(isBareRepeat);
  if (node.kind !== 'sequence') return isUnbounded(node);
  const required = node.items.filter(
    (item) => !canBeEmpty(item) || someNode(item, ({ kind }) => kind === 'anchor' || kind === 'look'),
  );
  return required.length <= 1 && (required.length === 1 ? required : node.items).some(isBareRepeat);
}

function isUnbounded(node: RegexNode): node is RepeatNode {
  return node.kind === 'repeat' && node.max === Infinity && node.mode !== 'possessive';
}
