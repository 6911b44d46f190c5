import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { lsw } from '../support/lsw';

const CONFIG = `filter {
  if [message] == "ask" {
    dns { id => lookup }
  }
  grok { match => { message => "^%{INT:n:int}$" } }
}`;
const file = (...cases: string[]) =>
  `version: 1\npipeline: main.conf\ntestcases:\n${cases.map((text) => `  - ${text}\n`).join('')}`;
const PASSING = '{ input: ["1"], expected: [{ message: "1", n: 1 }] }';
const FAILING = '{ description: a word, input: [x], expected: [{ message: x, n: 1 }] } # why';
const SKIPPED = '{ input: [ask], expected: [] }';
const project = (...cases: string[]) => ({ 'main.conf': CONFIG, 'a.logstash-test.yaml': file(...cases) });
const lastLine = ({ stdout }) => stdout.trimEnd().split('\n').at(-1);

test('a bare lsw test finds and runs everything', async () => {
  expect(await lsw('test', { files: project(PASSING) })).toMatchObject({
    code: 0,
    stdout: 'ok   a.logstash-test.yaml (1 passing)\n\n1 passed, 0 failed\n',
    stderr: '',
  });
});

test('a failure is shown by field, with the filter that may be why, and a skip with its reason', async () => {
  const { code, stdout } = await lsw('test', { files: project(PASSING, FAILING, SKIPPED) });
  expect(code).toBe(1);
  expect(stdout.split('\n')).toEqual([
    'FAIL a.logstash-test.yaml (1 passing, 1 failing, 1 skipped)',
    '  failed a.logstash-test.yaml:5:5: a word',
    '    [n]: expected 1, got no such field',
    '    [tags]: expected no such field, got ["_grokparsefailure"]',
    expect.stringMatching(/^ {4}main.conf:5:3: grok failed: /),
    '  skipped 1 case: main.conf:3:5: dns is not simulated: it would ask another machine',
    '',
    '1 passed, 1 failed, 1 skipped',
    '',
  ]);
});

test('a malformed file fails the run, and the others still run', async () => {
  const result = await lsw('test', {
    files: { ...project(PASSING), '0.logstash-test.yaml': 'version: 1\npiplene: x' },
  });
  expect([result.code, lastLine(result)]).toEqual([1, '1 passed, 1 failed']);
  expect(result.stderr).toMatch(/^0.logstash-test.yaml:2:1: error: there is no key piplene/);
});

test('a pipeline that cannot start is reported once', async () => {
  const result = await lsw('test', { files: { ...project(PASSING, PASSING), 'main.conf': 'filter { mutat {} }' } });
  expect([result.code, lastLine(result)]).toEqual([2, '0 passed, 2 failed']);
  expect(result.stderr.match(/error: there is no filter plugin called mutat/g)).toHaveLength(1);
});

test('finding no tests is an error', async () => {
  const error = { code: 2, stderr: expect.stringContaining('no tests') };
  expect(await lsw('test', { files: { 'main.conf': CONFIG } })).toMatchObject(error);
  expect(await lsw('test', { files: { ...project(), 'a.logstash-test.yaml': `${file()} []` } })).toMatchObject(error);
  expect(await lsw('test --kind patterns', { files: project(PASSING) })).toMatchObject(error);
});

test.each([
  ['', 7],
  ['--kind patterns', 4],
  ['--kind filters', 3],
  ['-p mail', 6],
  ['--kind filters --subfolder mail/in', 2],
])('%j chooses %d cases', async (flags, count) => {
  const cases = (length) => Array.from({ length }, () => ({ in: 'x', out: {} }));
  const files = {
    'config/conf.d/a.filter.conf': 'filter { drop {} }',
    'test/filters/web/a.json': JSON.stringify({ cases: cases(1) }),
    'test/filters/mail/in/a.json': JSON.stringify({ cases: cases(2) }),
    'test/patterns/mail/a.json': JSON.stringify({ pattern: 'WORD', cases: cases(4) }),
  };
  expect(lastLine(await lsw(`test . ${flags}`, { files }))).toBe(`${count} passed, 0 failed`);
});

test("--config and --plugin-mock run a folder of the verifier's files, of which a broken one fails", async () => {
  const files = {
    'src/x/main.conf': CONFIG,
    'mocks.yml': '- { id: lookup, mock: "drop {}" }',
    'cases/a.yml': 'testcases: [{ input: [ask], expected: [] }]',
    'cases/b.json': '{\n  "ignore": [,',
  };
  const result = await lsw('test cases --config src/x --plugin-mock mocks.yml', { files });
  expect([result.code, lastLine(result)]).toEqual([1, '1 passed, 1 failed']);
  expect(result.stderr).toMatch(/^cases.b.json:2:14: error: this is not valid JSON/);
});

test('--update rewrites the failing cases, and leaves no other file behind', async () => {
  const { cwd, code, stdout } = await lsw('test --update', { files: project(PASSING, FAILING) });
  expect(code).toBe(0);
  expect(stdout).toMatch(/\n1 case updated\n2 passed, 0 failed\n$/);
  expect(readFileSync(join(cwd, 'a.logstash-test.yaml'), 'utf8')).toBe(
    file(PASSING, FAILING.replace('n: 1', 'tags: [_grokparsefailure]')),
  );
  expect(readdirSync(cwd).sort()).toEqual(['a.logstash-test.yaml', 'main.conf']);
  expect(await lsw('test', { cwd })).toMatchObject({ code: 0 });
});

test('--coverage names the lines that no test reaches', async () => {
  const { stdout } = await lsw('test --coverage', { files: project(PASSING) });
  expect(stdout).toContain('  main.conf: 1/2 filters (50%), 0/1 branches (0%); not reached: lines 2, 3\n\n1 passed');
});

test('control characters reach neither the terminal nor the JUnit file', async () => {
  const hostile = String.raw`{ description: "<\e[2J\0&\uFFFF\"]]>", input: ["\e]0;x\a\x9b"], expected: [{ "\e": 1 }] }`;
  const files = { ...project(PASSING, hostile, SKIPPED), 'b.logstash-test.yaml': '"\\e[1m": \x1b\nversion: 1' };
  const { cwd, stdout, stderr } = await lsw('test --junit reports/out.xml', { files });
  const xml = readFileSync(join(cwd, 'reports/out.xml'), 'utf8');
  expect(stdout + stderr + xml).not.toMatch(/(?!\n)\p{Cc}/u);

  const report = new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml, 'text/xml');
  const totals = ['tests', 'failures', 'errors', 'skipped'].map((name) => report.documentElement?.getAttribute(name));
  expect(totals).toEqual(['4', '1', '1', '1']);
  expect(report.getElementsByTagName('testcase')[1].getAttribute('name')).toBe('<\\u001b[2J\\u0000&\uFFFD"]]>');
  expect(report.getElementsByTagName('failure')[0].textContent).toContain('expected 1, got no such field');
});
