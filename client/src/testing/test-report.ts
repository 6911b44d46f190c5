import {
  BranchCoverage,
  FileCoverage,
  type FileCoverageDetail,
  Location,
  StatementCoverage,
  type TestItem,
  TestMessage,
  type TestRun,
  Uri,
} from 'vscode';
import type { CoveredFile, TestOutcome } from '../../../server/src/protocol';
import { rangeOf } from '../places';

/** package.json's menus offer "Accept New Result" on messages that have this. */
const DIFFERENCE = 'logstashWorkbench.difference';

export function reportOutcome(run: TestRun, item: TestItem, { status, millis, problem, diff }: TestOutcome): void {
  const text = problem?.place ? `${problem.place.label}: ${problem.message}` : (problem?.message ?? '');
  const message = diff ? TestMessage.diff(text, diff.expected, diff.actual) : new TestMessage(text);
  if (item.uri && item.range) message.location = new Location(item.uri, item.range);
  else if (problem?.place) message.location = new Location(Uri.parse(problem.place.uri), rangeOf(problem.place));
  if (diff) message.contextValue = DIFFERENCE;

  // The output is a terminal, which would obey control characters.
  const lines = [`${status}: ${item.label}`, ...text.split('\n').flatMap((line) => (line ? `  ${line}` : []))];
  run.appendOutput(
    lines.map((line) => `${line.replace(/\p{Cc}/gu, ' ')}\r\n`).join(''),
    status === 'skipped' ? message.location : undefined,
    item,
  );

  if (status === 'passed') run.passed(item, millis);
  else if (status === 'failed') run.failed(item, message, millis);
  else if (status === 'error') run.errored(item, message, millis);
  else run.skipped(item);
}

/** Filters count as statements, and each `if`, `else if` and `else` as a statement with one branch. */
export function toCoverage({ uri, points }: CoveredFile): { summary: FileCoverage; details: FileCoverageDetail[] } {
  const details = points.map((point) => {
    const range = rangeOf(point);
    const branches = point.kind === 'branch' ? [new BranchCoverage(point.hits, range, point.name)] : [];
    return new StatementCoverage(point.hits, range, branches);
  });
  return { summary: FileCoverage.fromDetails(Uri.parse(uri), details), details };
}
