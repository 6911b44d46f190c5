/** A row's trace as the panel shows it. */
import type { LogEvent } from '../engine/event';
import type { Note, Row } from '../engine/row';
import type { BranchTrace, FilterTrace } from '../engine/trace';
import type { BranchStep, FilterStep, Outcome, StepDetail } from '../protocol';
import { headerLocation } from '../syntax/conditions';
import { locate, textOf } from '../syntax/source';
import { changesBetween, shortened, toScalar } from './field-views';
import { labelOf } from './plan';
import type { PreparedRun } from './prepared-run';
import { grokAttempts, headerOf, isNoteOf } from './row-verdict';

export const OUTCOME_OF_NOTE: Record<Note['kind'], Outcome> = {
  failure: 'failed',
  dropped: 'dropped',
  'not-simulated': 'notSimulated',
};

const MAX_QUOTED = 200;
const MAX_REMARKS = 50;

export function describeSteps(row: Row, limit: number, { placeOf }: PreparedRun): StepDetail[] {
  const events = new Set(
    row.trace.flatMap((step) => (step.kind === 'filter' ? [step.event, ...step.emitted] : [step.event])),
  );
  const numbers = new Map([...events].map((event, index) => [event, index + 1]));
  const numberOf = (event: LogEvent): number | undefined => (events.size > 1 ? numbers.get(event) : undefined);
  return row.trace.slice(0, limit).map((step) => {
    const event = numberOf(step.event);
    if (step.kind === 'branch') return { ...describeBranch(step), event, place: placeOf(headerLocation(step.branch)) };
    return {
      ...describeFilter(step, row, numberOf),
      event,
      place: placeOf(locate(step.plugin.source, step.plugin.name)),
    };
  });
}

function describeBranch({ branch, result, tests }: BranchTrace): Omit<BranchStep, 'event' | 'place'> {
  return {
    kind: 'branch',
    title: shortened(headerOf(branch), MAX_QUOTED),
    result: result ?? null,
    tests: tests.slice(0, MAX_REMARKS).map((test) => ({
      text: shortened(textOf(test.location.source, test.location), MAX_QUOTED),
      result: test.result ?? null,
      values: test.values.map(({ field, value }) => ({ field, value: value === undefined ? null : toScalar(value) })),
    })),
  };
}

function describeFilter(
  step: FilterTrace,
  row: Row,
  numberOf: (event: LogEvent) => number | undefined,
): Omit<FilterStep, 'event' | 'place'> {
  const { plugin, snapshots, succeeded, emitted, millis } = step;
  const note = succeeded ? undefined : row.notes.find((candidate) => isNoteOf(candidate, plugin));
  const crash = step === row.trace.at(-1) && row.crash?.location?.start === plugin.start ? row.crash : undefined;
  const logged = step.details.flatMap((detail) =>
    detail.kind === 'log' ? `log ${detail.level}: ${detail.message}` : [],
  );
  const made =
    emitted.length > 0
      ? [`${step.event.dropped === undefined ? 'added' : 'became'} ${describeEvents(emitted.map(numberOf))}`]
      : [];
  return {
    kind: 'filter',
    title: labelOf(plugin),
    outcome: crash ? 'crashed' : note ? OUTCOME_OF_NOTE[note.kind] : succeeded ? 'parsed' : undefined,
    millis,
    changes: snapshots ? changesBetween(snapshots.before, snapshots.after) : [],
    remarks: [
      ...describeMatches(step),
      ...logged.slice(0, MAX_REMARKS),
      ...made,
      ...[note, crash].flatMap((cause) => cause?.message ?? []),
    ],
  };
}

function describeMatches(step: FilterTrace): string[] {
  const attempts = grokAttempts(step).slice(0, MAX_REMARKS);
  return attempts.map(({ grok, field, match }) => {
    const tried = [...new Set(attempts.filter((other) => other.field === field).map((other) => other.grok))];
    const expression = shortened(grok.expansion.expression.text, MAX_QUOTED);
    return `pattern ${tried.indexOf(grok) + 1} ${match ? 'matched' : 'did not match'} ${field}: ${expression}`;
  });
}

function describeEvents(numbers: readonly (number | undefined)[]): string {
  return numbers.length === 1 ? `event ${numbers[0] ?? ''}` : `events ${numbers[0] ?? ''} to ${numbers.at(-1) ?? ''}`;
}
