/** Decides which piece is to blame for a miss, and at which place in the text. */
import { someNode } from '../../regex';
import type { Grok } from '../compile';
import { isWildcard, planOf } from './plan';
import { type Arrival, isWalkedLoosely, startsIn, walk, type Walk } from './walk';

export interface Fault {
  readonly arrival: Arrival;
  /** How far the pattern got, for comparing it with others. */
  readonly evidence: number;
  /** The piece follows a wildcard and fits nowhere after it, so it has no place of its own. */
  readonly isNotFound: boolean;
}

/** Amounts of evidence, in bits. */
const BEYOND_CHANCE = 6;
const BEYOND_DOUBT = 40;
const MID_WORD_COST = 8;

/** For a text that the pattern does not match. */
export function findFault(grok: Grok, text: string): Fault | undefined {
  const { furthest, through } = bestWalk(grok, text);
  const loose = trailOf(through?.last).find(({ piece }) => !piece.hasParts && someNode(piece.node, isWalkedLoosely));
  const arrival = loose ?? furthest;
  if (!arrival) return undefined;
  const { evidence } = arrival;
  const wildcard = trailOf(arrival.previous).find(({ piece }) => isWildcard(piece.node));
  if (!through && wildcard && evidence - wildcard.evidence < BEYOND_CHANCE) {
    return { arrival, evidence, isNotFound: true };
  }
  return { arrival: cutShort(arrival, text) ?? arrival, evidence, isNotFound: false };
}

/** An arrival and those before it, the latest first. */
export function trailOf(arrival: Arrival | undefined): Arrival[] {
  const trail: Arrival[] = [];
  for (let step = arrival; step; step = step.previous) trail.push(step);
  return trail;
}

/** A pattern without `^` may start anywhere. A later start is believed only where it explains more. */
function bestWalk(grok: Grok, text: string): Walk {
  const plan = planOf(grok);
  const start = startsIn(text, 0, 0);
  const fromStart = walk(plan, text, start);
  const evidence = evidenceOf(fromStart);
  if (evidence >= BEYOND_DOUBT) return fromStart;
  const laterStarts = startsIn(text, 1, text.length).map((way) =>
    isMidWord(text, way.at) ? { ...way, evidence: -MID_WORD_COST } : way,
  );
  const fromLater = walk(plan, text, laterStarts);
  // Any two digits are a YEAR, so getting a little way into the first named pattern proves nothing.
  const isInFirstUse = grok.expansion.uses.some(({ start, end }) =>
    [fromStart, fromLater].every(
      ({ furthest }) => furthest && start <= furthest.piece.start && furthest.piece.end <= end,
    ),
  );
  const margin = isInFirstUse ? 2 * BEYOND_CHANCE : evidence > 0 ? BEYOND_CHANCE : 0;
  if (evidenceOf(fromLater) <= evidence + margin) return fromStart;
  const forgiving = walk(plan, text, start, fromStart.furthest?.piece);
  return evidenceOf(forgiving) > evidenceOf(fromLater) + BEYOND_CHANCE ? fromStart : fromLater;
}

function evidenceOf({ furthest, through }: Walk): number {
  return through?.evidence ?? furthest?.evidence ?? 0;
}

/** HOUR takes the 2 of `25:00`, and the colon then meets a 5. The fault is HOUR's. */
function cutShort(arrival: Arrival, text: string): Arrival | undefined {
  const { piece, at, previous } = arrival;
  const before = trailOf(previous).find((step) => step.at < at);
  if (!before?.piece.use || !isMidWord(text, at) || isWildcard(before.piece.node)) return undefined;
  const isSign = piece.node.kind === 'literal' && !/^[\p{L}\p{N}]/u.test(piece.node.text);
  const skippedSign = previous?.at === at && previous.piece.node.kind === 'repeat';
  return isSign || skippedSign || piece.node.kind === 'look' ? before : undefined;
}

function isMidWord(text: string, at: number): boolean {
  return at > 0 && /^[\p{L}\p{M}\p{N}]{2}$/u.test(text.slice(at - 1, at + 1));
}
