import { Timestamp } from '../../server/src/engine/time/timestamp';
import { Tests } from '../../server/src/testing';
import { describeLocation } from '../../server/src/syntax/source';
import { workspaceWith } from '../support/host';

export const OWN = 'a.logstash-test.yaml';

/** The tests among these files. Their clock moves on a second at each look. */
export function testsWith(files: Record<string, string | Uint8Array>, options = {}) {
  const { workspace, root, at } = workspaceWith(files);
  let seconds = Date.UTC(2026, 5, 1) / 1000;
  return { tests: new Tests(workspace, { now: () => new Timestamp(seconds++, 0), ...options }), workspace, root, at };
}

/** A line for each case of every test file, or for the error of a file: what a reader needs to tell how it went. */
export async function verdicts(files: Record<string, string | Uint8Array>, options = {}) {
  const { tests, root } = testsWith(files, options);
  const said = ({ location, message }) => `${describeLocation(location).slice(root.length + 1)}: ${message}`;
  const lines: string[] = [];
  for (const { path, error } of tests.find([root])) {
    if (error) lines.push(`unreadable ${said(error)}`);
    for (const result of error ? [] : await tests.run(path)) {
      if (result.status === 'passed') lines.push('passed');
      else if (result.status === 'failed') lines.push(`failed ${result.differences.map(shown).join('; ')}`);
      else lines.push(`${result.status} ${said(result.reason)}`);
    }
  }
  return lines;
}

/** Some filters, and a test file of our own format for them. The test's text starts on line 3. */
export function own(filters: string, test: string) {
  return { 'main.conf': `filter { ${filters} }`, [OWN]: `version: 1\npipeline: main.conf\n${unindent(test)}` };
}

export function unindent(text: string) {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined ? text : text.replaceAll(`\n${indent}`, '\n').slice(1).replace(/ +$/, '');
}

function shown({ event, field, expected, actual }) {
  return `${event}${field} ${expected ?? 'nothing'} != ${actual ?? 'nothing'}`;
}
