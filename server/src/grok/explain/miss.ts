import type { RegexNode } from '../../regex';
import { type Location, type Span, textOf } from '../../syntax/source';
import type { Grok } from '../compile';
import { originOf } from '../expand';
import { type Fault, findFault, trailOf } from './fault';
import type { Piece } from './plan';

export interface Miss {
  /** The part of the line that the pattern got through. */
  matched: Span;
  /** The text that the failing piece met; empty at the end of the line. */
  met: Span;
  /** That piece as it is written, such as `%{MONTH}` or a literal. */
  piece: string;
  /** Where it is written, perhaps in a built-in file. */
  pieceLocation: Location;
  /** The piece of the user's own expression that leads there. */
  location: Location;
  /** The named patterns from the outside in. */
  route: string[];
  /** One phrase without the line's text, equal for lines that fail for the same reason. */
  cause: string;
}

const MAX_QUOTED_LENGTH = 60;
const NAMES_OF_SIGNS = new Map([
  [' ', 'a space'],
  ['\t', 'a tab'],
  ['\n', 'a line feed'],
  ['"', 'a double quote'],
  ["'", 'a single quote'],
]);

/** Explains the pattern that got furthest, among those that do not match. */
export function explainMiss(groks: readonly Grok[], text: string): { grok: Grok; miss: Miss } | undefined {
  let furthest: { grok: Grok; fault: Fault } | undefined;
  for (const grok of groks) {
    const fault = grok.regex.test(text) ? undefined : findFault(grok, text);
    if (fault && (!furthest || fault.evidence > furthest.fault.evidence)) furthest = { grok, fault };
  }
  return furthest && { grok: furthest.grok, miss: describeFault(furthest.grok, furthest.fault, text) };
}

function describeFault(grok: Grok, fault: Fault, text: string): Miss {
  const { piece } = fault.arrival;
  const at = fault.isNotFound ? text.length : fault.arrival.at;
  const { location: pieceLocation, route } = originOf(grok.expansion, piece);
  const met = { start: at, end: at + lengthMet(piece, text.slice(at)) };
  const holder = route.at(-1)?.reference.name.text;
  return {
    matched: { start: trailOf(fault.arrival).at(-1)?.at ?? 0, end: at },
    met,
    piece: textOf(pieceLocation.source, pieceLocation),
    pieceLocation,
    location: route[0]?.location ?? pieceLocation,
    route: [...route, ...(piece.use ? [piece.use] : [])].map((use) => use.reference.name.text),
    cause: causeOf(grok, fault, text.slice(met.start, met.end)) + (holder ? ` in ${holder}` : ''),
  };
}

/** Up to the next blank, or to the sign that should have followed the piece. */
function lengthMet({ node, stop }: Piece, rest: string): number {
  if (isEndAnchor(node)) return rest.length;
  const word = /^\s*\S*/.exec(rest)?.[0] ?? '';
  const end = stop === undefined || /\w/.test(stop) ? -1 : word.indexOf(stop, 1);
  return end > 0 ? end : word.length;
}

function causeOf(grok: Grok, { arrival: { piece }, isNotFound }: Fault, met: string): string {
  const { node, after } = piece;
  if (isEndAnchor(node) && met !== '') {
    const extra = met === '\r' ? 'a carriage return' : met.trim() === '' ? 'whitespace' : 'more text';
    return `expected the end of the line but found ${extra}`;
  }
  const expected = nameOf(node, grok) + (after && needsLandmark(piece) ? landmark(after, grok) : '');
  if (isNotFound) return `the rest of the line lacks ${expected}`;
  return met === '' ? `the line ends before ${expected}` : `expected ${expected}`;
}

/** A pattern has many spaces, commas and bare references, so the cause says which one is meant. */
function needsLandmark({ node, use, after }: Piece): boolean {
  if (node.kind === 'literal') return node.text.length === 1;
  return use !== undefined && !use.reference.label && after?.kind === 'group';
}

function landmark(node: RegexNode, grok: Grok): string {
  const name = nameOf(node, grok);
  return node.kind === 'literal' || /^(?:%\{|\(\?<\w)[^…]*$/.test(name) ? ` after ${name}` : '';
}

function nameOf(node: RegexNode, { expansion }: Grok): string {
  if (node.kind === 'literal') return NAMES_OF_SIGNS.get(node.text) ?? `"${shortened(node.text)}"`;
  const { location } = originOf(expansion, node);
  return shortened(textOf(location.source, location));
}

function shortened(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH - 1)}…` : text;
}

export function isEndAnchor(node: RegexNode): boolean {
  return node.kind === 'anchor' && ['$', '\\z', '\\Z'].includes(node.anchor);
}
