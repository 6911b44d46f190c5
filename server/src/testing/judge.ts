/** Decides, from the rows of one stream, how each of its cases went. */
import type { Row } from '../engine/row';
import { SourceError } from '../syntax/source';
import { describeMismatch, holdsForEvent } from './compare';
import type { Remark, Verdict } from './results';
import type { Case, Observed, Passage } from './suite';

export interface Outcome {
  readonly testCase: Case;
  readonly verdict: Verdict;
  readonly rows: readonly Row[];
  readonly events: readonly Observed[];
}

/** With `sharesState`, a step that was not simulated leaves the later cases unknown too. */
export function judge(cases: readonly Case[], passage: Passage, rows: readonly Row[], sharesState: boolean): Outcome[] {
  // The flush belongs to the last case.
  const owners = [...passage.samples.flatMap((samples, owner) => samples.map(() => owner)), cases.length - 1];
  const rowsByCase = groupBy(rows, cases.length, (_row, position) => owners[position]);
  const events = passage.observe(rows);
  const judgeAll = (eventsByCase: readonly Observed[][]): Outcome[] => {
    let earlierGap: Remark | undefined;
    return cases.map((testCase, position) => {
      const own = rowsByCase[position] ?? [];
      const found = eventsByCase[position] ?? [];
      const origins = found.flatMap(({ row }) => rows[row] ?? []);
      const gap = findGap([...own, ...origins]) ?? (sharesState || own.length === 0 ? earlierGap : undefined);
      earlierGap ??= gap;
      return judgeCase(testCase, own, found, gap);
    });
  };

  const byOrigin = judgeAll(groupBy(events, cases.length, ({ row }) => owners[row]));
  // The verifier compares a whole file by position, so an event may be listed under another case than its input.
  const listers = cases.flatMap(({ expected }, owner) => expected.map(() => owner));
  if (cases.length === 1 || listers.length !== events.length || countFailed(byOrigin) === 0) return byOrigin;
  const byPosition = judgeAll(groupBy(events, cases.length, (_event, position) => listers[position]));
  return countFailed(byPosition) < countFailed(byOrigin) ? byPosition : byOrigin;
}

function judgeCase(testCase: Case, rows: readonly Row[], found: readonly Observed[], gap: Remark | undefined): Outcome {
  const { expected, rules, description } = testCase;
  const outcome = (verdict: Verdict, events = found): Outcome => ({ testCase, verdict, rows, events });
  if (gap) return outcome({ status: 'skipped', reason: gap });
  const crash = rows.find((row) => row.crash)?.crash;
  if (crash) {
    const reason = { message: crash.message, location: crash.location ?? description.location };
    return outcome({ status: 'error', reason, started: true });
  }
  try {
    const events = inExpectedOrder(testCase, found);
    const isMet = (event: Observed, at: number): boolean => meets(testCase, at, event);
    if (events.length === expected.length && events.every(isMet)) return outcome({ status: 'passed' }, events);
    return outcome({ status: 'failed', ...describeMismatch(expected, events, rules), notes: notesOf(rows) }, events);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return outcome({ status: 'error', reason: { message: error.message, location: error.location }, started: true });
  }
}

function meets({ expected, rules }: Case, position: number, event: Observed): boolean {
  const expectation = expected[position];
  return expectation !== undefined && holdsForEvent(expectation, event, rules);
}

/** Moves each event that may come in any order to a place where it is expected. */
function inExpectedOrder(testCase: Case, found: readonly Observed[]): Observed[] {
  const events = [...found];
  for (const [position, event] of events.entries()) {
    if (event.group === undefined || events[position + 1]?.group !== event.group) continue;
    for (
      let other = position, candidate = events[other];
      candidate?.group === event.group;
      candidate = events[++other]
    ) {
      if (!meets(testCase, position, candidate)) continue;
      [events[position], events[other]] = [candidate, event];
      break;
    }
  }
  return events;
}

function findGap(rows: readonly Row[]): Remark | undefined {
  const note = [...new Set(rows)].flatMap(({ notes }) => notes).find(({ kind }) => kind === 'not-simulated');
  return note && { message: `${note.step} is not simulated: ${note.message}`, location: note.location };
}

const MAX_NOTES = 5;

function notesOf(rows: readonly Row[]): Remark[] {
  const byPlace = new Map(rows.flatMap(({ notes }) => notes).map((note) => [note.location, note]));
  return [...byPlace.values()].slice(0, MAX_NOTES).map(({ step, kind, message, location }) => ({
    message: `${step} ${kind === 'dropped' ? 'dropped an event' : 'failed'}: ${message}`,
    location,
  }));
}

function countFailed(outcomes: readonly Outcome[]): number {
  return outcomes.filter(({ verdict }) => verdict.status === 'failed').length;
}

function groupBy<T>(
  items: readonly T[],
  count: number,
  groupOf: (item: T, position: number) => number | undefined,
): T[][] {
  const groups = Array.from({ length: count }, (): T[] => []);
  items.forEach((item, position) => groups[groupOf(item, position) ?? count - 1]?.push(item));
  return groups;
}
