import { compileRegex, type Regex, RegexError, someNode } from '../../regex';
import { applyEdits, type Location, type Span, textOf, verbatim } from '../../syntax/source';
import { type Capture, capturesOf, type Grok } from '../compile';
import { expand, originOf, type PatternUse } from '../expand';
import type { PatternLibrary } from '../library';
import { findFault, trailOf } from './fault';
import { type Swap, swapsForReference, swapsForRegex } from './swaps';
import { usesByStart } from './uses';
import type { Arrival } from './walk';

export interface Repair {
  location: Location;
  /** Grok text, which the caller escapes for the string that it stands in. */
  replacement: string;
  title: string;
  /** How many of the failing lines it makes match. */
  fixed: number;
}

/** A piece that the user wrote, at or just before the fault. Its span is in the expanded regex. */
interface Suspect extends Span {
  readonly location: Location;
  /** The user's pattern in which it is written, if not in the expression. */
  readonly holder: PatternUse | undefined;
  readonly field: string | undefined;
  /** Where in the line it was tried. */
  readonly at: number;
  readonly swaps: readonly Swap[];
}

interface Variant {
  readonly regex: Regex;
  readonly captures: readonly Capture[];
}

const MAX_SUSPECTS = 3;
/** The group that shows what a replacement took. */
const PROBE = 'swapped piece';

/** The most specific swap of one piece with which the first failing line matches, and the matching ones still do. */
export function proposeRepair(
  grok: Grok,
  library: PatternLibrary,
  failing: readonly string[],
  matching: readonly string[],
): Repair | undefined {
  const [line] = failing;
  if (line === undefined || grok.regex.test(line)) return undefined;
  const fault = findFault(grok, line)?.arrival;
  if (!fault) return undefined;
  const trials = suspectsOf(grok, fault, line)
    .flatMap((suspect) => suspect.swaps.map((swap) => ({ suspect, swap })))
    .sort((a, b) => a.swap.looseness - b.swap.looseness);
  for (const { suspect, swap } of trials) {
    const variant = compileVariant(grok, library, suspect, swap);
    if (!variant || !fitsInPlace(variant, line, suspect, swap)) continue;
    // A shorter pattern that merely stops before the fault mends nothing.
    if ((variant.regex.exec(line)?.end ?? 0) < fault.at) continue;
    if (!matching.every((text) => keepsFields(grok, variant, text, suspect.field))) continue;
    const { location } = suspect;
    const written = textOf(location.source, location);
    return {
      location,
      replacement: swap.text,
      title: `Replace ${written === ' ' ? 'the space' : written} with ${swap.text}`,
      fixed: failing.filter((text) => variant.regex.test(text)).length,
    };
  }
  return undefined;
}

/** WORD stops in the middle of `john-doe`, and it is the piece after it that fails. So the last few are suspects. */
function suspectsOf(grok: Grok, fault: Arrival, line: string): Suspect[] {
  const suspects = new Map<number, Suspect>();
  for (const arrival of trailOf(fault)) {
    const suspect = suspectAt(grok, arrival, line);
    if (!suspects.has(suspect.start) && suspects.size === MAX_SUSPECTS) break;
    // Of the arrivals inside one built-in pattern, the earliest tells where that pattern started.
    suspects.set(suspect.start, suspect);
  }
  return [...suspects.values()];
}

function suspectAt({ expansion }: Grok, { piece, at }: Arrival, line: string): Suspect {
  const { location, route } = originOf(expansion, piece);
  const depth = route.findIndex(({ definition }) => definition?.origin === 'built-in');
  const use = route[depth] ?? piece.use;
  const holder = route[(depth < 0 ? route.length : depth) - 1];
  if (use) {
    const setsFields = [...usesByStart(use.uses).values()].some(({ reference }) => reference.label);
    const swaps = use.reference.definition ? [] : swapsForReference(use.reference, setsFields && !use.reference.label);
    const field = use.reference.label?.text.split(':')[0];
    return { start: use.start, end: use.end, location: use.location, holder, field, at, swaps };
  }
  const { node, start, end } = piece;
  const holdsFields = someNode(node, (inner) => inner !== node && inner.kind === 'group' && inner.name !== undefined);
  const swaps = holdsFields ? [] : swapsForRegex(node, expansion.regex.slice(start, end), line.slice(at));
  return { start, end, location, holder, field: node.kind === 'group' ? node.name?.text : undefined, at, swaps };
}

function compileVariant(
  { expansion }: Grok,
  library: PatternLibrary,
  { start, end, holder }: Suspect,
  swap: Swap,
): Variant | undefined {
  const written = verbatim({ path: '', text: swap.text });
  const { regex: text, problems } = expand(written, library, { defines: holder?.reference.name.text });
  if (problems.length > 0) return undefined;
  // A change in a named pattern takes effect wherever that pattern is used.
  const shifts = [...usesByStart(expansion.uses).values()]
    .filter((use) => use !== holder && use.definition === holder?.definition)
    .map((use) => use.body.start - (holder?.body.start ?? 0));
  const edits = shifts.map((shift) => ({ start: start + shift, end: end + shift, text }));
  try {
    const source = applyEdits(expansion.regex, [{ start, end, text: `(?<${PROBE}>${text})` }, ...edits]);
    const regex = compileRegex(source, { dotAll: true });
    return { regex, captures: capturesOf(regex.groupNames) };
  } catch (error) {
    if (error instanceof RegexError) return undefined;
    throw error;
  }
}

/** A match elsewhere in the line, or of only the first half of a value, would be a repair by chance. */
function fitsInPlace({ regex }: Variant, line: string, suspect: Suspect, swap: Swap): boolean {
  const match = regex.exec(line);
  const [start, end] = match?.span(regex.groupNames.indexOf(PROBE)) ?? [];
  if (!match || start !== suspect.at || end === undefined) return false;
  if (start === end) return swap.mayBeEmpty === true && (end < match.end || end === line.length);
  return end < match.end || /^[.,;:"')\]>]*(?:\s|$)/.test(line.slice(end));
}

/** The line still matches, and what the other pieces capture stays as it was. */
function keepsFields(before: Variant, after: Variant, line: string, ownField: string | undefined): boolean {
  const [old, now] = [before.regex.exec(line), after.regex.exec(line)];
  if (!old || !now) return now !== undefined;
  return before.captures.every(({ field, group }) => {
    const value = old.group(group);
    if (!value || field === ownField) return true;
    return after.captures.some((capture) => capture.field === field && now.group(capture.group) === value);
  });
}
