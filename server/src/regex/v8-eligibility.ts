import { assertionsBeforeLeadingDotRun } from './leading-dot-run';
import { matchesSeveralCharacters } from './latin1-sets';
import { canBeEmpty, someNode, ungrouped, type LookNode, type RegexNode, type RepeatNode } from './tree';

/** Whether V8 can be made to find the same matches and captures as Oniguruma, on lines that pass its line test. */
export function isEligible(tree: RegexNode): boolean {
  return !someNode(tree, (node) => !agrees(node)) && !assertionsBeforeLeadingDotRun(tree).some(isOverlooked);
}

/** The test for the lines on which the engines agree. */
export function lineTestFor(tree: RegexNode): (text: string) => boolean {
  const hasLineAnchors = someNode(tree, (node) => node.kind === 'anchor' && ['^', '$', '\\Z'].includes(node.anchor));
  const ignoresCase = someNode(tree, (node) => 'ignoreCase' in node && node.ignoreCase);
  return (text) =>
    !BEYOND_LATIN1.test(text) && !(hasLineAnchors && text.includes('\n')) && !(ignoresCase && text.includes('ß'));
}

const BEYOND_LATIN1 = /[\u0100-\uffff]/;

function isOverlooked(assertion: RegexNode): boolean {
  return assertion.kind === 'anchor' && assertion.anchor !== '^' && assertion.anchor !== '\\A';
}

function agrees(node: RegexNode): boolean {
  switch (node.kind) {
    case 'literal':
      // The sharp s and ligatures fold to several letters.
      return !node.ignoreCase || !(node.text.includes('ß') || BEYOND_LATIN1.test(node.text));
    case 'set':
    case 'class':
      return !node.ignoreCase || !matchesSeveralCharacters(node);
    case 'anchor':
      return node.anchor !== '\\G' && node.anchor !== '\\K';
    case 'look':
      return lookAgrees(node);
    case 'repeat':
      return repeatAgrees(node);
    case 'dot':
    case 'sequence':
    case 'alternation':
    case 'group':
      return true;
    default:
      return false;
  }
}

/** V8 matches a look-behind from right to left, which only captures could reveal. */
function lookAgrees({ behind, negated, body }: LookNode): boolean {
  return !(behind || negated) || !captures(body);
}

/** V8 clears captures on each round, and refuses a round that matches nothing. */
function repeatAgrees(node: RepeatNode): boolean {
  if (mergesWithLazyRepeat(node)) return false;
  return node.max === 1 || !(captures(node.body) || canBeEmpty(node.body));
}

/** Oniguruma merges a repeat of a repeat into one, which with a lazy one changes the order of tries. */
function mergesWithLazyRepeat(node: RepeatNode): boolean {
  const body = ungrouped(node.body);
  return body.kind === 'repeat' && (node.mode === 'lazy' || body.mode === 'lazy');
}

function captures(node: RegexNode): boolean {
  return someNode(node, (inner) => inner.kind === 'group' && inner.index !== undefined);
}
