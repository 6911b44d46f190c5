import { assertionsBeforeLeadingDotRun } from './leading-dot-run';
import { membersOf, someNode } from './tree';
import type {
  BackreferenceNode,
  ClassItem,
  ClassNode,
  ConditionalNode,
  LookNode,
  RegexNode,
  RepeatNode,
  SetNode,
} from './tree';

/** Writes a tree in Oniguruma's own syntax so that it means what it does to Joni. Groups keep only their numbers. */
export function toOniguruma(tree: RegexNode): string {
  const looksBeforeDotRun = assertionsBeforeLeadingDotRun(tree).some((node) => node.kind === 'look');
  // Oniguruma would try such a regex only at line starts. An optional character that no text holds stops that.
  return looksBeforeDotRun ? `\\x{d800}?(?:${write(tree)})` : write(tree);
}

function write(node: RegexNode): string {
  switch (node.kind) {
    case 'literal':
      return folded(node.text.replace(/[^a-z\d]/giu, writeCharacter), node.ignoreCase);
    case 'dot':
      return node.dotAll ? '\\O' : '.';
    case 'set':
      return folded(`[${writeSet(node, false)}]`, node.ignoreCase && node.notation === 'property');
    case 'class':
      return foldsCase(node) ? writeFoldedClass(node) : writeClass(node, false);
    case 'lineBreak':
      return '\\R';
    case 'grapheme':
      return '\\X';
    case 'anchor':
      return node.asciiOnly ? `(?W:${node.anchor})` : node.anchor;
    case 'sequence':
      return node.items.map(write).join('');
    case 'alternation':
      return node.alternatives.map(write).join('|');
    case 'group':
      return `(${node.atomic ? '?>' : node.index === undefined ? '?:' : ''}${write(node.body)})`;
    case 'look':
      return writeLook(node);
    case 'absent':
      return `(?~(?:${write(node.body)}))`;
    case 'repeat':
      return writeRepeat(node);
    case 'backreference':
      return folded(writeBackreference(node), node.ignoreCase);
    case 'call':
      return `\\g<${node.groups.join()}>`;
    case 'conditional':
      return writeConditional(node);
  }
}

/** Whether ignoring case changes what a class matches. Joni does not fold shorthands. */
function foldsCase(node: ClassNode): boolean {
  return (
    node.ignoreCase &&
    membersOf(node).some((member) =>
      member.kind === 'set'
        ? member.notation !== 'shorthand'
        : member.to > 0x7f || overlaps(member, 0x41, 0x5a) || overlaps(member, 0x61, 0x7a),
    )
  );
}

/** The quantifier of a repeat, spelled alike for both engines, less any possessiveness. */
export function writeQuantifier({ min, max, mode }: RepeatNode): string {
  if (min === max) return `{${min}}`;
  return `{${min},${max === Infinity ? '' : max}}${mode === 'lazy' ? '?' : ''}`;
}

const ASCII_SETS = new Map(
  Object.entries({ word: '0-9A-Z_a-z', digit: '0-9', space: '\\t-\\r ', xdigit: '0-9A-Fa-f' }),
);
const PUNCTUATION = '\\p{P}$+<=>\\^`|~';
/** The long s and the Kelvin sign. */
const FOLDING_TO_ASCII = '\\x{17f}\\x{212a}';

function overlaps(range: { from: number; to: number }, from: number, to: number): boolean {
  return range.from <= to && range.to >= from;
}

function folded(source: string, ignoreCase: boolean): string {
  return ignoreCase ? `(?i:${source})` : source;
}

function writeCharacter(character: string): string {
  return writeCodePoint(character.codePointAt(0) ?? 0);
}

function writeCodePoint(codePoint: number): string {
  return `\\x{${codePoint.toString(16)}}`;
}

function writeSet({ notation, name, negated, asciiOnly }: SetNode, isFolded: boolean): string {
  const caret = negated ? '^' : '';
  if (notation === 'property') return /^xposixpunct$/i.test(name) ? `[${caret}${PUNCTUATION}]` : `\\p{${caret}${name}}`;
  const members = name === 'punct' ? PUNCTUATION : `[:${name}:]`;
  if (!asciiOnly) return `[${caret}${members}]`;
  const ascii = ASCII_SETS.get(name) ?? `[${members}&&[:ascii:]]`;
  // Folding `\W` would otherwise bring k and s into it.
  return `[${caret}${ascii}${negated && isFolded && name === 'word' ? FOLDING_TO_ASCII : ''}]`;
}

/** Shorthands are kept out of the folding where they can be: through ß, a folded `\W` would match "ss". */
function writeFoldedClass(node: ClassNode): string {
  const [items = [], intersected] = node.operands;
  const shorthands = items.filter((item) => item.kind === 'set' && item.notation === 'shorthand' && item.negated);
  if (node.negated || intersected || shorthands.length === 0) return `(?i:${writeClass(node, true)})`;
  const rest = items.filter((item) => !shorthands.includes(item));
  const [plain, cased] = [
    { ...node, operands: [shorthands] },
    { ...node, operands: [rest] },
  ];
  return `(?>${writeClass(plain, false)}|(?i:${writeClass(cased, true)}))`;
}

function writeClass(node: ClassNode, isFolded: boolean): string {
  const writeItem = (item: ClassItem): string => {
    if (item.kind === 'class') return writeClass(item, isFolded);
    if (item.kind === 'set') return writeSet(item, isFolded);
    return item.from === item.to
      ? writeCodePoint(item.from)
      : `${writeCodePoint(item.from)}-${writeCodePoint(item.to)}`;
  };
  return `[${node.negated ? '^' : ''}${node.operands.map((items) => items.map(writeItem).join('')).join('&&')}]`;
}

function writeLook({ behind, negated, body }: LookNode): string {
  // Oniguruma takes a negative look-behind only inside another negative one.
  if (behind && !negated && someNode(body, (node) => node.kind === 'look' && node.negated))
    return `(?<!(?<!${write(body)}))`;
  return `(?${behind ? '<' : ''}${negated ? '!' : '='}${write(body)})`;
}

function writeRepeat(node: RepeatNode): string {
  const repeat = `(?${isBareAssertion(node.body) ? '-i' : ''}:${write(node.body)})${writeQuantifier(node)}`;
  return node.mode === 'possessive' ? `(?>${repeat})` : repeat;
}

/** Oniguruma refuses to repeat these unless a group with a flag hides them. */
function isBareAssertion(node: RegexNode): boolean {
  if (node.kind === 'group') return !node.atomic && node.index === undefined && isBareAssertion(node.body);
  if (node.kind === 'alternation') return node.alternatives.some(isBareAssertion);
  return node.kind === 'anchor' || node.kind === 'look';
}

/** Of several groups with one name, the last that fits is used. */
function writeBackreference({ groups, level }: BackreferenceNode): string {
  const references = groups.map((group) => `\\k<${group}${level}>`).reverse();
  return references.length === 1 ? references.join() : `(?>${references.join('|')})`;
}

function writeConditional({ groups, yes, no }: ConditionalNode): string {
  return `(?(${groups[0] ?? 0})(?:${write(yes)})|(?:${write(no)}))`;
}
