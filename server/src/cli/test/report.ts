/** Test results for a terminal. */
import type { Difference, Failure, Remark, TestFile, TestResult } from '../../testing';
import type { CliContext } from '../command';
import { describeAt, shownLocation, shownPath } from '../excerpt';
import { counted, printable, writeReport } from '../terminal';

export interface FileReport {
  readonly file: TestFile;
  readonly results: readonly TestResult[];
  /** The cases that failed, and now expect what they gave. */
  readonly updated?: ReadonlySet<number>;
  /** Why the others were left as they are. */
  readonly notUpdated?: ReadonlyMap<number, string>;
}

export interface Counts {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

/** The results once the updates are written. */
export function finalResults({ results, updated }: FileReport): TestResult[] {
  return results.map((result) => (updated?.has(result.testCase.index) ? { ...result, status: 'passed' } : result));
}

/** An error counts as a failure, and so does a file that cannot be read. */
export function countResults(reports: readonly FileReport[]): Counts {
  const statuses = reports.flatMap((report) =>
    report.file.error ? 'error' : finalResults(report).map(({ status }) => status),
  );
  const count = (...wanted: string[]): number => statuses.filter((status) => wanted.includes(status)).length;
  return { passed: count('passed'), failed: count('failed', 'error'), skipped: count('skipped') };
}

/** A line for each field that differs, and then for each filter that may be why. */
export function describeFailure({ differences, notes }: Failure, cwd: string): string[] {
  const hasSeveral = differences.some(({ event, field }) => event > 0 || field === '');
  const lines = differences.slice(0, MAX_DIFFERENCES).map((difference) => describeDifference(difference, hasSeveral));
  const more = differences.length - lines.length;
  return [
    ...lines,
    ...(more > 0 ? [`and ${counted(more, 'more difference')}`] : []),
    ...notes.map((note) => describeRemark(note, cwd)),
  ];
}

export function describeRemark({ location, message }: Remark, cwd: string): string {
  return `${shownLocation(location, cwd)}: ${printable(message)}`;
}

export class ReportPrinter {
  private readonly shownErrors = new Set<Remark>();

  constructor(private readonly context: CliContext) {}

  async print(report: FileReport): Promise<void> {
    const { file, results } = report;
    const { cwd } = this.context;
    const counts = countResults([report]);
    const mark = counts.failed > 0 ? this.paint('FAIL', RED) : counts.passed > 0 ? this.paint('ok  ', GREEN) : 'skip';
    const summary = file.error ? 'it cannot be read' : describeCounts(counts);
    const details = results.flatMap((result) => this.describeResult(result, report));
    const lines = [
      `${mark} ${printable(shownPath(file.path, cwd))} (${summary})`,
      ...details,
      ...describeSkips(results, cwd),
    ];
    await writeReport(this.context.terminal, `${lines.join('\n')}\n`);
    if (file.error) this.showError(file.error);
    for (const result of results) if (result.status === 'error' && !result.started) this.showError(result.reason);
  }

  async printTotal(reports: readonly FileReport[], preamble: string): Promise<void> {
    const updated = reports.reduce((sum, report) => sum + (report.updated?.size ?? 0), 0);
    const note = updated > 0 ? `${counted(updated, 'case')} updated\n` : '';
    const { passed, failed, skipped } = countResults(reports);
    await writeReport(
      this.context.terminal,
      `${preamble}\n${note}${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}\n`,
    );
  }

  private describeResult(result: TestResult, { updated, notUpdated }: FileReport): string[] {
    const { cwd } = this.context;
    const { index, title, location } = result.testCase;
    const entry = (word: string, lines: string[]): string[] => [
      `  ${word} ${shownLocation(location, cwd)}: ${printable(title)}`,
      ...lines.map((line) => `    ${line}`),
    ];
    if (result.status === 'error' && result.started) return entry('error', [describeRemark(result.reason, cwd)]);
    if (result.status !== 'failed') return [];
    const refusal = notUpdated?.get(index);
    const lines = [...describeFailure(result, cwd), ...(refusal ? [`not updated: ${printable(refusal)}`] : [])];
    return entry(updated?.has(index) ? 'updated' : this.paint('failed', RED), lines);
  }

  /** Many cases may share one pipeline that cannot start. */
  private showError(error: Remark): void {
    const { terminal, cwd } = this.context;
    if (!this.shownErrors.has(error)) terminal.writeError(describeAt(error.location, `error: ${error.message}`, cwd));
    this.shownErrors.add(error);
  }

  private paint(text: string, color: number): string {
    return this.context.terminal.hasColors ? `\x1b[${color}m${text}\x1b[0m` : text;
  }
}

const RED = 31;
const GREEN = 32;
const MAX_DIFFERENCES = 50;
const MAX_VALUE_LENGTH = 300;

function describeCounts({ passed, failed, skipped }: Counts): string {
  const parts = Object.entries({ passing: passed, failing: failed, skipped }).filter(([, count]) => count > 0);
  return parts.map(([word, count]) => `${count} ${word}`).join(', ');
}

function describeSkips(results: readonly TestResult[], cwd: string): string[] {
  const counts = new Map<string, number>();
  for (const result of results) {
    if (result.status !== 'skipped') continue;
    const reason = describeRemark(result.reason, cwd);
    counts.set(reason, (counts.get(reason) ?? 0) + 1);
  }
  return [...counts].map(([reason, count]) => `  skipped ${counted(count, 'case')}: ${reason}`);
}

function describeDifference({ event, field, expected, actual }: Difference, namesEvent: boolean): string {
  const place = [namesEvent ? `event ${event + 1}` : '', field].filter(Boolean).join(' ');
  // Long values are cut to the part where they start to differ.
  let common = 0;
  while (expected && common < expected.length && expected[common] === actual?.[common]) common++;
  const start = common > MAX_VALUE_LENGTH / 2 ? common - MAX_VALUE_LENGTH / 10 : 0;
  const shown = (text: string | undefined): string => {
    if (text === undefined) return field === '' ? 'no event' : 'no such field';
    const end = start + MAX_VALUE_LENGTH;
    return (start > 0 ? '…' : '') + text.slice(start, end) + (text.length > end ? '…' : '');
  };
  return printable(`${place}: expected ${shown(expected)}, got ${shown(actual)}`);
}
