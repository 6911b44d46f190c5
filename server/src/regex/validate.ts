import { checkNesting } from './cursor';
import { RegexError } from './error';
import { checkLookBehind } from './look-behind';
import { compileError } from './oniguruma';
import { toOniguruma } from './to-oniguruma';
import { childrenOf, membersOf, someNode } from './tree';
import type { BackreferenceNode, CallNode, ClassItem, ConditionalNode, GroupNode, RegexNode } from './tree';

/** Oniguruma's wrapper has room for 1,000 results, and the whole match is one. */
const MAX_GROUPS = 999;
const HUGE_COUNT = 1000;

/** Numbers the groups that capture, and returns them. Beside a named group, plain ones do not. */
export function numberGroups(written: GroupNode[]): GroupNode[] {
  const named = written.filter((group) => group.name);
  const groups = named.length > 0 ? named : written;
  const excess = groups[MAX_GROUPS];
  if (excess) throw new RegexError(`capturing groups are over the limit of ${MAX_GROUPS}`, excess);
  groups.forEach((group, position) => (group.index = position + 1));
  return groups;
}

/** Resolves references to groups, and throws a RegexError for what only the whole tree shows to be wrong. */
export function validate(tree: RegexNode, groups: GroupNode[]): void {
  /** Recursion, huge counts and look-behinds in look-behinds have rules that only Oniguruma's compiler knows. */
  const doubtful: RegexNode[] = [];
  const visit = (node: RegexNode, depth: number): void => {
    checkNesting(depth, node);
    const innerDepth = addsLevel(node) ? depth + 1 : depth;
    if ('target' in node) node.groups = resolve(node, groups);
    for (const child of childrenOf(node)) visit(child, innerDepth);
    if (node.kind === 'call' || (node.kind === 'repeat' && node.min > HUGE_COUNT)) doubtful.push(node);
    else if (node.kind === 'set') checkProperty(node);
    else if (node.kind === 'class') membersOf(node).forEach(checkProperty);
    else if (node.kind === 'look' && node.behind) {
      checkLookBehind(node);
      if (someNode(node.body, (inner) => inner.kind === 'look')) doubtful.push(node);
    }
  };
  visit(tree, 0);
  const [suspect] = doubtful;
  const cause = suspect && compileError(toOniguruma(tree));
  if (cause) throw new RegexError(cause, suspect);
}

function addsLevel(node: RegexNode): boolean {
  return node.kind === 'repeat' ? node.body.kind === 'repeat' : 'body' in node || node.kind === 'conditional';
}

function resolve(reference: BackreferenceNode | CallNode | ConditionalNode, groups: GroupNode[]): number[] {
  const { target, kind } = reference;
  if (typeof target === 'number') {
    if (kind === 'call' && target === 0) return [0];
    if (groups[0]?.name) throw new RegexError('beside named groups, refer to a group by its name', reference);
    if (target < 1 || target > groups.length) throw new RegexError('no group has this number', reference);
    return [target];
  }
  const numbers = groups.flatMap((group, position) =>
    group.name?.text === target && (kind === 'call' || group.start < reference.start) ? [position + 1] : [],
  );
  if (numbers.length === 0) {
    throw new RegexError(`no ${kind === 'call' ? '' : 'earlier '}group has this name`, reference);
  }
  if (kind === 'call' && numbers.length > 1) throw new RegexError('several groups have this name', reference);
  return numbers;
}

const knownProperties = new Set<string>();

function checkProperty(set: ClassItem): void {
  if (set.kind !== 'set' || set.notation !== 'property' || knownProperties.has(set.name)) return;
  if (!/^[\w -]+$/.test(set.name) || compileError(toOniguruma(set))) {
    throw new RegexError('unknown character property; names look like Lu, Alpha or Greek', set);
  }
  knownProperties.add(set.name);
}
