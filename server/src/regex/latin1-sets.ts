import { OnigurumaMatcher } from './oniguruma-matcher';
import { toOniguruma } from './to-oniguruma';
import type { RegexNode } from './tree';

/**
 * A JavaScript class of the Latin-1 characters at which the node matches after a blank. Oniguruma is asked about each one, so
 * the engines cannot differ on Unicode data or on case folding.
 */
export function latin1Class(node: RegexNode): string {
  const key = toOniguruma(node);
  let members = classes.get(key);
  if (members === undefined) {
    const starts = new Set(new OnigurumaMatcher(node).matchAll(EACH_AFTER_A_BLANK).map((match) => match.start));
    members = writeRanges(LATIN1.map((unit) => starts.has(2 * unit + 1)));
    if (classes.size >= MAX_CLASSES) classes.clear();
    classes.set(key, members);
  }
  return members;
}

/** Whether case folding lets a class match a run of Latin-1 letters, as `(?i)[ß]` matches "ss". */
export function matchesSeveralCharacters(node: RegexNode): boolean {
  const atEnd: RegexNode = { kind: 'anchor', anchor: '\\z', asciiOnly: false, start: node.end, end: node.end };
  const matcher = new OnigurumaMatcher({ kind: 'sequence', items: [node, atEnd], start: node.start, end: node.end });
  return FOLDED_LIGATURES.some((letters) => matcher.exec(letters)?.start === 0);
}

export function writeUnit(unit: number): string {
  return `\\u${unit.toString(16).padStart(4, '0')}`;
}

const LATIN1 = Array.from({ length: 256 }, (_, unit) => unit);
const EACH_AFTER_A_BLANK = LATIN1.map((unit) => ` ${String.fromCharCode(unit)}`).join('');
/** Every run of Latin-1 letters that one character folds to. */
const FOLDED_LIGATURES = ['ss', 'st', 'ff', 'fi', 'fl', 'ffi', 'ffl'];
const MAX_CLASSES = 1000;
const classes = new Map<string, string>();

function writeRanges(isMember: boolean[]): string {
  const bounds = isMember.map((member, unit) => {
    if (!member) return '';
    if (!isMember[unit - 1]) return writeUnit(unit);
    return isMember[unit + 1] ? '' : `-${writeUnit(unit)}`;
  });
  return `[${bounds.join('')}]`;
}
