import type { Row } from '../engine/row';
import { writeJson } from '../engine/values/write-json';
import { LINE_TOO_LONG, type SampleLine } from '../project/line-splitter';
import type { FilterStatistics, Outcome, Place, Problem, RunSetup } from '../protocol';
import { Causes, type CauseWithRows } from './causes';
import { leavesOf } from './field-views';
import type { JobContext } from './job';
import { type CaptureSpans, captureSpansIn } from './line-pieces';
import { openWorkspace, type PreparedRun, prepareRun, type RunParams } from './prepared-run';
import { judgeRow, type Verdict } from './row-verdict';
import { Statistics } from './statistics';

/** All that the list needs of a row. The rest is computed again for the one row on show. */
export interface RowRecord {
  /** Absent for the events that filters give up at the end. */
  readonly sample: string | undefined;
  readonly outcomes: readonly Outcome[];
  readonly remark: string;
  readonly captures: CaptureSpans;
  /** Each as JSON, with its metadata. */
  readonly events: readonly string[];
}

export type RunProgress =
  | { kind: 'planned'; setup: RunSetup }
  | { kind: 'failed'; problem: Problem; dependencies: string[] }
  | { kind: 'started'; sampleCount: number; isCut: boolean; warnings: readonly Problem[]; dependencies: string[] }
  | { kind: 'rows'; rows: RowRecord[]; columns: string[] }
  | { kind: 'finished'; filters: FilterStatistics[]; unreachedBranches: Place[] }
  | { kind: 'explained'; causes: CauseWithRows[]; unexplained: number };

const MAX_COLUMNS = 200;

/** Runs all the samples, and reports as it goes. */
export async function runSamples(params: RunParams, context: JobContext<RunProgress>): Promise<void> {
  const { report } = context;
  const workspace = openWorkspace(context.host, params);
  let prepared: PreparedRun;
  try {
    prepared = await prepareRun(workspace, params.request, {
      trace: 'steps',
      onSetup: (setup) => report({ kind: 'planned', setup }),
    });
  } catch (error) {
    report({ kind: 'failed', problem: workspace.problemOf(error), dependencies: workspace.dependencies });
    return;
  }
  const { samples, warnings } = prepared;
  report({
    kind: 'started',
    sampleCount: samples.lines.length,
    isCut: samples.isCut,
    warnings,
    dependencies: workspace.dependencies,
  });
  await runAll(prepared, context);
}

async function runAll(prepared: PreparedRun, { report, pause }: JobContext<RunProgress>): Promise<void> {
  const { lines } = prepared.samples;
  const statistics = new Statistics(prepared);
  const causes = new Causes(prepared);
  const columns = new Set<string>();
  let index = 0;
  const reportRows = (rows: readonly Row[]): void => {
    const records = rows.map((row) => {
      const verdict = judgeRow(row, prepared.plan);
      statistics.add(row);
      causes.add(index, verdict);
      const [first] = columns.size < MAX_COLUMNS ? row.events : [];
      if (first) for (const name of leavesOf(first.withMetadata()).keys()) columns.add(name);
      return toRecord(lines[index++], row, verdict);
    });
    report({ kind: 'rows', rows: records, columns: [...columns].slice(0, MAX_COLUMNS) });
  };

  const run = await prepared.start();
  for (const rows of run.inGroups(lines)) {
    reportRows(rows);
    await pause();
  }
  const last = run.finish();
  if (last.events.length > 0 || last.crash) reportRows([last]);
  report({
    kind: 'finished',
    filters: statistics.filters(),
    unreachedBranches: lines.length > 0 ? statistics.unreachedBranches() : [],
  });
  report({ kind: 'explained', causes: await causes.explain(pause), unexplained: causes.unexplained });
}

function toRecord(line: SampleLine | undefined, { events }: Row, { outcomes, remark, steps }: Verdict): RowRecord {
  const sample = line === LINE_TOO_LONG ? '' : line;
  return {
    sample,
    outcomes,
    remark,
    captures: captureSpansIn(sample ?? '', steps),
    events: events.map((event) => writeJson(event.withMetadata())),
  };
}
