import { type ClassNode, compileRegex, type DotNode, membersOf, type SetNode } from '../../regex';

export type CharacterNode = ClassNode | SetNode | DotNode;

/** The characters that one node of a regex takes. The real engine is asked, once for each character. */
export interface CharacterSet {
  has(codePoint: number): boolean;
  /** How much it says that a character of a log is in this set, in bits: none for a dot, two for a digit. */
  readonly evidence: number;
}

const MAX_CACHED_SETS = 1000;
const ASCII = Array.from({ length: 128 }, (_, code) => code);
const setsBySource = new Map<string, CharacterSet>();

export function characterSetOf(node: CharacterNode, regex: string): CharacterSet {
  if (node.kind === 'dot') return { has: (codePoint) => node.dotAll || codePoint !== 0x0a, evidence: 0 };
  const source = flagsOf(node) + regex.slice(node.start, node.end);
  const set = setsBySource.get(source) ?? compileSet(source);
  if (setsBySource.size >= MAX_CACHED_SETS) setsBySource.clear();
  setsBySource.set(source, set);
  return set;
}

/** How much it says that this very text stands in a log, in bits. */
export function evidenceOfText(text: string): number {
  return Array.from(text).reduce((bits, character) => bits - Math.log2(shareInLogs(character)), 0);
}

function flagsOf(node: ClassNode | SetNode): string {
  const sets = (node.kind === 'set' ? [node] : membersOf(node)).filter((member) => member.kind === 'set');
  const isUnicode = sets.some(({ notation, asciiOnly }) => notation === 'shorthand' && !asciiOnly);
  const isAscii = sets.some(({ notation, asciiOnly }) => notation === 'posix' && asciiOnly);
  return (node.ignoreCase ? '(?i)' : '') + (isUnicode ? '(?u)' : isAscii ? '(?a)' : '');
}

function compileSet(source: string): CharacterSet {
  const regex = compileRegex(source);
  const ascii = ASCII.map((code) => regex.test(String.fromCharCode(code)));
  const others = new Map<number, boolean>();
  const share = ASCII.reduce((sum, code) => sum + (ascii[code] ? shareInLogs(String.fromCharCode(code)) : 0), 0);
  return {
    evidence: Math.max(0, -Math.log2(Math.max(share, 0.02))),
    has(codePoint) {
      const known = ascii[codePoint] ?? others.get(codePoint);
      if (known !== undefined) return known;
      const isMember = regex.test(String.fromCodePoint(codePoint));
      others.set(codePoint, isMember);
      return isMember;
    },
  };
}

/** Rough shares, which add up to one over ASCII. */
function shareInLogs(character: string): number {
  if (character === ' ') return 0.15;
  if (/[\d.:/-]/.test(character)) return 0.025;
  if (/[a-z]/.test(character)) return 0.012;
  return /[!-~]/.test(character) ? 0.0034 : 0.0001;
}
