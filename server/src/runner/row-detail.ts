import type { LogEvent } from '../engine/event';
import type { Note, Row } from '../engine/row';
import type { Run } from '../engine/run';
import { writeIndentedJson } from '../engine/values/write-json';
import type { SampleLine } from '../project/line-splitter';
import type { EventDetail, MissDetail, RowDetail } from '../protocol';
import { locate } from '../syntax/source';
import { explainFailure, type GrokFailure, grokFailureOf } from './causes';
import { changesBetween, shortened, toFieldNodes } from './field-views';
import type { JobContext } from './job';
import { captureSpansIn, toPieces } from './line-pieces';
import { labelOf } from './plan';
import { openWorkspace, type PreparedRun, prepareRun, type RunParams } from './prepared-run';
import { isNoteOf, judgeRow, type Verdict } from './row-verdict';
import { describeSteps, OUTCOME_OF_NOTE } from './step-details';

const MAX_EVENTS = 50;
const MAX_STEPS = 500;
const MAX_MISSES = 3;
const MAX_LINE = 20_000;

/** The fully traced twin of the run on show, and how far it has come. */
interface Replay {
  readonly runId: number;
  readonly prepared: PreparedRun;
  run: Run<SampleLine>;
  next: number;
}

let latest: Replay | undefined;

/** Runs one sample again with a full trace. */
export async function rowDetail(
  params: RunParams & { runId: number; index: number },
  { host, pause }: JobContext,
): Promise<RowDetail> {
  const { runId, index } = params;
  // Taken out while in use, so that a call that overtakes this one cannot share it.
  let replay = latest?.runId === runId ? latest : undefined;
  latest = undefined;
  if (!replay) {
    const prepared = await prepareRun(openWorkspace(host, params), params.request, { trace: 'full' });
    replay = { runId, prepared, run: await prepared.start(), next: 0 };
  }
  try {
    const row = await replayRow(replay, index, pause);
    const line = replay.prepared.samples.lines[index];
    return { runId, index, ...describeRow(row, typeof line === 'string' ? line : '', replay.prepared) };
  } finally {
    latest = replay;
  }
}

/** Where filters keep state, the rows before this one have to run first. */
async function replayRow(replay: Replay, index: number, pause: () => Promise<void>): Promise<Row> {
  const { prepared } = replay;
  const { lines } = prepared.samples;
  if (prepared.isStateful) {
    if (index < replay.next) [replay.run, replay.next] = [await prepared.start(), 0];
    for (const rows of replay.run.inGroups(lines.slice(replay.next, index))) {
      replay.next += rows.length;
      await pause();
    }
    replay.next = index + 1;
  }
  return replay.run.process(lines.slice(index, index + 1))[0] ?? replay.run.finish();
}

function describeRow(row: Row, line: string, run: PreparedRun): Omit<RowDetail, 'runId' | 'index'> {
  const verdict = judgeRow(row, run.plan);
  const { steps } = verdict;
  const before = steps[0]?.snapshots?.before;
  const after = steps.findLast(({ event }) => event === steps[0]?.event)?.snapshots?.after;
  const all = row.events.map((event) => event.withMetadata());
  const failures = verdict.outcomes.includes('failed') ? steps.flatMap((step) => grokFailureOf(step) ?? []) : [];
  const explained = failures.slice(0, MAX_MISSES).flatMap((failure) => {
    const miss = describeMiss(failure, run);
    return miss ? { miss, plugin: failure.plugin } : [];
  });
  return {
    pieces: toPieces(line, captureSpansIn(line, steps), MAX_LINE),
    notes: describeNotes(
      { ...row, notes: row.notes.filter((note) => !explained.some(({ plugin }) => isNoteOf(note, plugin))) },
      verdict,
      run,
    ),
    misses: explained.map(({ miss }) => miss),
    effect: run.plan.selected && before && after ? changesBetween(before, after) : undefined,
    events: row.events.slice(0, MAX_EVENTS).map((event) => describeEvent(event, row, run)),
    steps: describeSteps(row, MAX_STEPS, run),
    omitted: { events: Math.max(0, all.length - MAX_EVENTS), steps: Math.max(0, row.trace.length - MAX_STEPS) },
    json: writeIndentedJson(all.length === 1 ? all[0] : all),
  };
}

function describeNotes({ crash, notes }: Row, { obstacle }: Verdict, { placeOf }: PreparedRun): RowDetail['notes'] {
  const describe = ({ kind, step, location, message }: Note) => ({
    outcome: OUTCOME_OF_NOTE[kind],
    message: `${step}: ${message}`,
    place: placeOf(location),
  });
  const described: RowDetail['notes'] = notes.slice(0, MAX_EVENTS).map(describe);
  if (obstacle) described.push({ outcome: 'unreached', message: obstacle.text, place: placeOf(obstacle.location) });
  if (!crash) return described;
  const message = crash.step ? `${crash.step}: ${crash.message}` : crash.message;
  return [...described, { outcome: 'crashed', message, place: crash.location && placeOf(crash.location) }];
}

function describeEvent(event: LogEvent, { deliveries }: Row, { placeOf }: PreparedRun): EventDetail {
  const outputs = deliveries.flatMap(({ event: delivered, output }) => {
    const { plugin } = output;
    return delivered === event
      ? {
          name: labelOf(plugin),
          place: placeOf(locate(plugin.source, plugin.name)),
          options: output.destination(event),
        }
      : [];
  });
  return { fields: toFieldNodes(event.fields), metadata: toFieldNodes(event.metadata), outputs };
}

function describeMiss(failure: GrokFailure, { placeOf }: PreparedRun): MissDetail | undefined {
  const miss = explainFailure(failure)?.miss;
  if (!miss) return undefined;
  const part = (start: number, end?: number): string => shortened(failure.text.slice(start, end), MAX_LINE);
  const { matched, met, cause, piece, route } = miss;
  return {
    cause,
    piece,
    route,
    place: placeOf(miss.location),
    before: part(0, matched.start),
    matched: part(matched.start, met.start),
    met: part(met.start, met.end),
    after: part(met.end),
  };
}
