import { readJson } from '../engine/values/read-json';
import { isHash } from '../engine/values/value';
import { memo } from '../memo';
import type { RowMark, RowPage, RowQuery, RowSummary, RunResults } from '../protocol';
import type { CauseWithRows } from './causes';
import { leavesOf, shortened, toScalar } from './field-views';
import { toPieces } from './line-pieces';
import type { RunParams } from './prepared-run';
import type { RowRecord, RunProgress } from './run-samples';

const MAX_LISTED_LINE = 1000;
const MAX_CELL = 200;
const MAX_LISTED_CAUSES = 50;
/** An editor does not open a much larger text. */
const MAX_DOCUMENT = 40 * 1024 * 1024;
/** The fields that every event has come last in the table. */
const LATE_COLUMNS = ['message', '[event][original]', '@timestamp', '@version'];

/** The rows of one run. They are kept outside the worker, so that they outlive it. */
export class ResultStore {
  readonly results: RunResults;
  private readonly rows: RowRecord[] = [];
  private readonly changed = new Set<number>();
  private causes: readonly CauseWithRows[] = [];
  /** What the run before this one made of each line. */
  private earlier: Map<string | undefined, RowRecord[]> | undefined;
  private found: { key: string; indexes: number[]; searched: number } | undefined;

  constructor(
    runId: number,
    readonly params: RunParams,
    { sampleCount, isCut, warnings }: Extract<RunProgress, { kind: 'started' }>,
    previous: ResultStore | undefined,
  ) {
    const counts = { parsed: 0, failed: 0, dropped: 0, crashed: 0, notSimulated: 0, unreached: 0, changed: 0 };
    const nothingYet = { rowCount: 0, columns: [], filters: [], unreachedBranches: [], causes: [], unexplained: 0 };
    this.results = { runId, revision: 0, sampleCount, isCut, warnings: [...warnings], counts, ...nothingYet };
    this.earlier = previous?.bySample();
  }

  apply(progress: Extract<RunProgress, { kind: 'rows' | 'finished' | 'explained' }>): void {
    const { results } = this;
    results.revision++;
    if (progress.kind === 'rows') {
      for (const row of progress.rows) this.add(row);
      results.columns = progress.columns.toSorted((a, b) => LATE_COLUMNS.indexOf(a) - LATE_COLUMNS.indexOf(b));
    } else if (progress.kind === 'finished') {
      results.filters = progress.filters;
      results.unreachedBranches = progress.unreachedBranches;
      this.earlier = undefined;
    } else {
      this.causes = progress.causes;
      results.causes = progress.causes
        .slice(0, MAX_LISTED_CAUSES)
        .map(({ id, kind, text, count, place, repair }) => ({ id, kind, text, count, place, repair }));
      results.unexplained = progress.unexplained;
    }
  }

  query(query: RowQuery): RowPage {
    const indexes = this.find(query);
    const start = Math.max(0, Math.min(query.start, indexes.length - 1));
    const rows = indexes
      .slice(start, start + query.count)
      .flatMap((index) => this.summarize(index, query.withCells) ?? []);
    return { total: indexes.length, start, rows };
  }

  samplesAt(indexes: readonly number[]): string[] {
    return indexes.flatMap((index) => this.rows[index]?.sample ?? []);
  }

  allEvents(): { text: string; isCut: boolean } {
    let text = '';
    for (const event of this.rows.flatMap(({ events }) => events)) {
      if (text.length + event.length > MAX_DOCUMENT) return { text, isCut: true };
      text += `${event}\n`;
    }
    return { text, isCut: false };
  }

  private add(row: RowRecord): void {
    const index = this.rows.push(row) - 1;
    const before = this.earlier?.get(row.sample)?.pop();
    const isSame = before?.remark === row.remark && before.events.join() === row.events.join();
    if (this.earlier && !isSame) this.changed.add(index);
    for (const mark of this.marksOf(index)) this.results.counts[mark]++;
    this.results.rowCount++;
  }

  /** Lines are paired by their text, so that adding one does not mark all after it. Equal lines pair up in order. */
  private bySample(): Map<string | undefined, RowRecord[]> | undefined {
    if (this.rows.length === 0) return undefined;
    const rows = new Map<string | undefined, RowRecord[]>();
    for (const row of this.rows.toReversed()) memo(rows, row.sample, () => []).push(row);
    return rows;
  }

  private marksOf(index: number): RowMark[] {
    return [...(this.rows[index]?.outcomes ?? []), ...(this.changed.has(index) ? (['changed'] as const) : [])];
  }

  /** Remembers its answer, so that scrolling, or more rows arriving, does not search all rows again. */
  private find({ mark, cause, search }: RowQuery): number[] {
    const key = JSON.stringify([mark, cause, search, this.causes.length]);
    const found = (this.found = this.found?.key === key ? this.found : { key, indexes: [], searched: 0 });
    const ofCause = cause === undefined ? undefined : new Set(this.causes[cause]?.rows);
    const wanted = search.toLowerCase();
    const holdsWanted = (text = ''): boolean => text.toLowerCase().includes(wanted);
    for (; found.searched < this.rows.length; found.searched++) {
      const index = found.searched;
      const { sample, events = [] } = this.rows[index] ?? {};
      if ((mark && !this.marksOf(index).includes(mark)) || ofCause?.has(index) === false) continue;
      if (wanted === '' || holdsWanted(sample) || events.some(holdsWanted)) found.indexes.push(index);
    }
    return found.indexes;
  }

  private summarize(index: number, withCells: boolean): RowSummary | undefined {
    const row = this.rows[index];
    if (!row) return undefined;
    const { sample, captures, remark } = row;
    const line = sample === undefined ? undefined : index + 1;
    const summary = {
      index,
      line,
      remark,
      marks: this.marksOf(index),
      pieces: toPieces(sample ?? '', captures, MAX_LISTED_LINE),
    };
    return withCells ? { ...summary, cells: this.cellsOf(row) } : summary;
  }

  private cellsOf({ events: [json = '{}'] }: RowRecord): RowSummary['cells'] {
    const event = readJson(json);
    const leaves = isHash(event) ? leavesOf(event) : undefined;
    return this.results.columns.map((column) => {
      const cell = leaves?.has(column) ? toScalar(leaves.get(column)) : null;
      return cell && { ...cell, text: shortened(cell.text, MAX_CELL) };
    });
  }
}
