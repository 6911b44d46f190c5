/**
 * Finds how far a pattern gets on a text. A regex engine tells only that there is no match, and the longest prefix
 * of a pattern that matches may do so by chance, after a wildcard has slid along the line. So this follows all ways
 * through the pattern at once, and weighs each by how unlikely it is to have got that far by chance.
 */
import type { AnchorNode, LiteralNode, LookNode, RegexNode, RepeatNode } from '../../regex';
import { type CharacterNode, type CharacterSet, characterSetOf, evidenceOfText } from './character-set';
import type { Piece, Plan } from './plan';

/** The moment at which one way through the pattern came to a piece. */
export interface Arrival {
  readonly piece: Piece;
  readonly at: number;
  /** What the way has matched so far, in bits. */
  readonly evidence: number;
  readonly previous: Arrival | undefined;
}

export interface Way {
  readonly at: number;
  readonly evidence: number;
  readonly last: Arrival | undefined;
}

export interface Walk {
  /** The arrival with the most evidence. Had its piece matched, a later one would have as much. */
  readonly furthest: Arrival | undefined;
  /** Set where a way got through the whole pattern. */
  readonly through: Way | undefined;
}

/** The starts are in order of place. A forgiven piece takes whatever word it meets. */
export function walk(plan: Plan, text: string, starts: readonly Way[], forgiven?: Piece): Walk {
  const walker = new Walker(plan, text, forgiven);
  const through = best(walker.advance(plan.tree, starts));
  return { furthest: walker.furthest, through };
}

/** Whether the walk lets the node match more than the real engine does. */
export function isWalkedLoosely(node: RegexNode): boolean {
  if (node.kind === 'group') return node.atomic;
  if (node.kind === 'repeat') return node.mode === 'possessive';
  return ['backreference', 'call', 'conditional', 'absent', 'lineBreak', 'grapheme'].includes(node.kind);
}

/** Ways are kept in order of place, and only the best one for each place. */
type Ways = readonly Way[];

/** What it costs a lazy wildcard to run past the sign that should have ended it, in bits. */
const OVERRUN_COST = 16;
const ANYTHING: CharacterSet = { has: () => true, evidence: 0 };
const WORD_CHARACTER = /[\p{L}\p{M}\p{Nd}\p{Pc}]/u;

const setsByNode = new WeakMap<RegexNode, CharacterSet>();
const evidenceByNode = new WeakMap<LiteralNode, number>();

class Walker {
  furthest: Arrival | undefined;
  private current: Piece | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly text: string,
    private readonly forgiven: Piece | undefined,
  ) {}

  advance(node: RegexNode, ways: Ways): Ways {
    if (ways.length === 0) return ways;
    const piece = this.plan.pieces.get(node);
    if (!piece) return this.step(node, ways);
    const arrived = ways.map(({ at, evidence, last }) => ({
      at,
      evidence,
      last: { piece, at, evidence, previous: last },
    }));
    this.current = piece;
    const result = piece === this.forgiven ? this.skipWord(arrived) : this.step(node, arrived);
    // Noted after its parts, so that it wins over those that got no further.
    const arrival = best(arrived)?.last;
    if (arrival && arrival.evidence >= (this.furthest?.evidence ?? -Infinity)) this.furthest = arrival;
    return result;
  }

  private step(node: RegexNode, ways: Ways): Ways {
    switch (node.kind) {
      case 'literal':
        return this.literal(node, ways);
      case 'dot':
      case 'set':
      case 'class':
        return this.character(this.setOf(node), ways);
      case 'anchor':
        return ways.filter(({ at }) => holds(node, this.text, at));
      case 'look':
        return ways.filter(({ at }) => this.sees(node, at) !== node.negated);
      case 'sequence':
        return node.items.reduce((reached, item) => this.advance(item, reached), ways);
      case 'alternation':
        return node.alternatives.reduce<Ways>((reached, item) => merge(reached, this.advance(item, ways)), []);
      case 'group':
        return this.advance(node.body, ways);
      case 'repeat':
        return this.repeat(node, ways);
      default:
        return this.run(ANYTHING, ways);
    }
  }

  private literal(node: LiteralNode, ways: Ways): Ways {
    const { length } = node.text;
    const standsAt = (at: number): boolean =>
      node.ignoreCase
        ? this.text.slice(at, at + length).toLowerCase() === node.text.toLowerCase()
        : this.text.startsWith(node.text, at);
    const passed = ways.filter(({ at }) => standsAt(at));
    if (passed.length === 0) return passed;
    const gain = evidenceByNode.get(node) ?? evidenceOfText(node.text);
    evidenceByNode.set(node, gain);
    return passed.map(({ at, evidence, last }) => ({ at: at + length, evidence: evidence + gain, last }));
  }

  private character(set: CharacterSet, ways: Ways): Ways {
    return ways.map((way) => this.take(set, way)).filter((way) => way !== undefined);
  }

  private take(set: CharacterSet, { at, evidence, last }: Way, stop?: string): Way | undefined {
    const codePoint = this.text.codePointAt(at);
    if (codePoint === undefined || !set.has(codePoint)) return undefined;
    const gain = this.text[at] === stop ? -OVERRUN_COST : set.evidence;
    return { at: at + (codePoint > 0xffff ? 2 : 1), evidence: evidence + gain, last };
  }

  private repeat({ body, min, max, mode }: RepeatNode, ways: Ways): Ways {
    let reached = ways;
    // Rounds beyond the text's length could only be empty ones.
    for (let round = Math.min(min, this.text.length + 1); round > 0; round--) reached = this.advance(body, reached);
    if (max === Infinity && (body.kind === 'dot' || body.kind === 'set' || body.kind === 'class')) {
      const stop = mode === 'lazy' ? this.current?.stop : undefined;
      return this.run(this.setOf(body), reached, stop && /[^\w\s]/.test(stop) ? stop : undefined);
    }
    for (let round = min, fresh = reached; round < max && fresh.length > 0; round++) {
      const known = new Set(reached);
      reached = merge(reached, this.advance(body, fresh));
      fresh = reached.filter((way) => !known.has(way));
    }
    return reached;
  }

  /** Any number of characters of a set, in one sweep along the text. */
  private run(set: CharacterSet, ways: Ways, stop?: string): Ways {
    const reached: Way[] = [];
    let carried: Way | undefined;
    for (let index = 0; ;) {
      const entering = ways[index];
      if (entering && (!carried || entering.at <= carried.at)) {
        index++;
        if (!carried || entering.evidence > carried.evidence) carried = entering;
      }
      if (!carried) return reached;
      reached.push(carried);
      carried = this.take(set, carried, stop);
    }
  }

  private sees({ body, behind }: LookNode, at: number): boolean {
    if (!behind) return this.advance(body, [{ at, evidence: 0, last: undefined }]).length > 0;
    // A look-behind has a fixed length, which is rarely more than that of its source.
    const isSingle = body.kind === 'class' || body.kind === 'set';
    const starts = startsIn(this.text, Math.max(0, at - (isSingle ? 2 : body.end - body.start + 64)), at);
    return this.advance(body, starts).some((way) => way.at === at);
  }

  private skipWord(ways: Ways): Ways {
    const inWord = this.run({ has: (codePoint) => codePoint > 0x20, evidence: 0 }, ways);
    return merge(inWord, this.character(ANYTHING, inWord));
  }

  private setOf(node: CharacterNode): CharacterSet {
    let set = setsByNode.get(node);
    if (!set) setsByNode.set(node, (set = characterSetOf(node, this.plan.regex)));
    return set;
  }
}

/** A fresh way at each character from one offset to another, both included. */
export function startsIn(text: string, from: number, to: number): Way[] {
  const starts: Way[] = [];
  for (let at = from; at <= to; at++) {
    if ((text.codePointAt(at - 1) ?? 0) <= 0xffff) starts.push({ at, evidence: 0, last: undefined });
  }
  return starts;
}

function holds({ anchor, asciiOnly }: AnchorNode, text: string, at: number): boolean {
  switch (anchor) {
    case '^':
      return at === 0 || (text[at - 1] === '\n' && at < text.length);
    case '$':
      return at === text.length || text[at] === '\n';
    case '\\A':
    case '\\G':
      return at === 0;
    case '\\z':
      return at === text.length;
    case '\\Z':
      return at === text.length || (at === text.length - 1 && text[at] === '\n');
    case '\\K':
      return true;
    default: {
      const word = asciiOnly ? /\w/ : WORD_CHARACTER;
      const before = (text.codePointAt(at - 2) ?? 0) > 0xffff ? at - 2 : at - 1;
      const isWordAt = (offset: number): boolean => word.test(String.fromCodePoint(text.codePointAt(offset) ?? 0));
      return (isWordAt(before) !== isWordAt(at)) === (anchor === '\\b');
    }
  }
}

/** Of equals, the first. */
function best<T extends Way>(ways: readonly T[]): T | undefined {
  let found = ways[0];
  for (const way of ways) if (found && way.evidence > found.evidence) found = way;
  return found;
}

function merge(first: Ways, second: Ways): Ways {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const merged: Way[] = [];
  for (let i = 0, j = 0; ;) {
    const a = first[i];
    const b = second[j];
    if (!a || !b) return merged.concat(first.slice(i), second.slice(j));
    merged.push(a.at < b.at || (a.at === b.at && a.evidence >= b.evidence) ? a : b);
    if (a.at <= b.at) i++;
    if (b.at <= a.at) j++;
  }
}
