import { positionAt } from '../../syntax/source';
import type { TestResult } from '../../testing';
import { shownPath } from '../excerpt';
import { printable } from '../terminal';
import { describeFailure, describeRemark, type FileReport, finalResults } from './report';

/** A suite for each file. One that cannot be read is a suite of one error. */
export function writeJunit(reports: readonly FileReport[], cwd: string): string {
  const suites = reports.map((report) => ({ name: shownPath(report.file.path, cwd), results: resultsOf(report) }));
  const lines = suites.flatMap(({ name, results }) =>
    element(
      'testsuite',
      { name, ...totals(results) },
      results.flatMap((result) => testCaseOf(result, name, cwd)),
    ),
  );
  const root = element('testsuites', { name: 'lsw test', ...totals(suites.flatMap(({ results }) => results)) }, lines);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.join('\n')}\n`;
}

type Attributes = Readonly<Record<string, string | number>>;

function resultsOf(report: FileReport): TestResult[] {
  const reason = report.file.error;
  if (!reason) return finalResults(report);
  const testCase = { index: 0, title: 'reading the file', kind: 'filters', location: reason.location } as const;
  return [{ status: 'error', reason, started: false, testCase, millis: 0 }];
}

function totals(results: readonly TestResult[]): Attributes {
  const count = (wanted: TestResult['status']): number => results.filter(({ status }) => status === wanted).length;
  const time = seconds(results.reduce((sum, { millis }) => sum + millis, 0));
  return { tests: results.length, failures: count('failed'), errors: count('error'), skipped: count('skipped'), time };
}

function testCaseOf(result: TestResult, file: string, cwd: string): string[] {
  const { title, location } = result.testCase;
  const { line } = positionAt(location.source, location.start);
  const attributes = { name: title, classname: file, file, line, time: seconds(result.millis) };
  if (result.status === 'passed') return element('testcase', attributes, []);
  const tag = result.status === 'failed' ? 'failure' : result.status;
  const lines = result.status === 'failed' ? describeFailure(result, cwd) : [describeRemark(result.reason, cwd)];
  const detail = `<${tag} message="${escape(lines[0] ?? '')}">${lines.map(escape).join('\n')}</${tag}>`;
  return element('testcase', attributes, [detail]);
}

function element(tag: string, attributes: Attributes, children: readonly string[]): string[] {
  const start = [tag, ...Object.entries(attributes).map(([name, value]) => `${name}="${escape(String(value))}"`)].join(
    ' ',
  );
  return children.length === 0 ? [`<${start}/>`] : [`<${start}>`, ...children.map((line) => `  ${line}`), `</${tag}>`];
}

function seconds(millis: number): string {
  return (millis / 1000).toFixed(3);
}

const ENTITIES = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }));

/** XML has no way at all to hold most control characters, half a surrogate pair, or the two non-characters. */
function escape(text: string): string {
  return printable(text).replace(/[&<>"\p{Cs}\uFFFE\uFFFF]/gu, (character) => ENTITIES.get(character) ?? '\uFFFD');
}
