import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Run } from '../../server/src/engine/run';
import { OPTION_KEYS, SETTINGS_KEYS } from '../../server/src/testing/formats/workbench-options';
import { OWN, own, testsWith, unindent, verdicts } from './support';

/** How one event, passed through unchanged, compares with what is expected of it. */
async function compared(event: string, expected: string, options = '') {
  return (await verdicts(own('', `${options}\ntestcases: [{ input: [${event}], expected: [${expected}] }]`))).join();
}

describe('comparison', () => {
  test.each([
    ['{a: 1, b: 1.0, c: "1", d: null, e: no}', '{e: "no", d: null, c: "1", b: 1.0, a: 1}', 'passed'],
    ['{a: 1}', '{a: 1.0}', 'failed 0[a] 1.0 != 1'],
    ['{a: 1}', '{a: "1"}', 'failed 0[a] "1" != 1'],
    ['{a: 9007199254740993}', '{a: 9007199254740992}', 'failed 0[a] 9007199254740992 != 9007199254740993'],
    ['{a: null}', '{}', 'failed 0[a] nothing != null'],
    ['{}', '{a: null}', 'failed 0[a] null != nothing'],
    ['{a: {b: 1, c: [1, 2]}}', '{a: {b: 2, c: [1, 3]}}', 'failed 0[a][b] 2 != 1; 0[a][c][1] 3 != 2'],
    ['{a: [1]}', '{a: 1}', 'failed 0[a] 1 != [1]'],
    ['{a: {b: 1, c: 2}}', '{"[a][b]": 1, a: {c: 2}}', 'passed'],
    ['{__proto__: 1}', '{}', 'failed 0[__proto__] nothing != 1'],
    ['{a: 1}, {a: 2}, {a: 3}', '{a: 1}, {a: 3}', 'failed 1 nothing != {"a":2}'],
    ['{a: 1}', '{a: 1}, {a: 2}', 'failed 1 {"a":2} != nothing'],
  ])('%s against %s', async (event, expected, verdict) => {
    expect(await compared(event, expected)).toBe(verdict);
  });

  test.each([
    ['{a: null}', '{a: {$present: true}, b: {$absent: true}, "[c][d]": {$absent: true}}', 'passed'],
    ['{}', '{a: {$present: true}}', 'failed 0[a] {"$present":true} != nothing'],
    ['{a: 1}', '{a: {$absent: true}}', 'failed 0[a] nothing != 1'],
    ['{a: beef, b: [503]}', String.raw`{a: {$regex: '\A\h+\z'}, b: [{$regex: '^5'}]}`, 'passed'],
    ['{a: [x]}', '{a: {$regex: x}}', 'failed 0[a] {"$regex":"x"} != ["x"]'],
    ['{a: {$regex: x}, "[b]": 1}', '{a: {$$regex: x}, "$[b]": 1}', 'passed'],
    ['{a: x}', '{a: {$$regex: x}}', 'failed 0[a] {"$$regex":"x"} != "x"'],
  ])('matchers: %s against %s', async (event, expected, verdict) => {
    expect(await compared(event, expected)).toBe(verdict);
  });

  test('a subset leaves unnamed fields alone at every depth, but not items or events', async () => {
    expect(
      await compared('{a: {b: 1, c: 2}, d: [{e: 1, f: 2}], g: 1}', '{a: {b: 1}, d: [{e: 1}]}', 'match: subset'),
    ).toBe('passed');
    expect(await compared('{a: [1, 2], b: 1}', '{a: [1]}', 'match: subset')).toBe('failed 0[a] [1] != [1,2]');
    expect(await compared('{a: 1}', '', 'match: subset')).toBe('failed 0 nothing != {"a":1}');
  });

  test('ignored fields go, with the parents that they leave empty', async () => {
    expect(await compared('{a: {b: 1}, c: 1, d: 1}', '{d: 1}', 'ignore: ["[a][b]", c]')).toBe('passed');
  });

  test('metadata counts only where it is named', async () => {
    expect(await compared('{"@metadata": {a: 1}}', '{}')).toBe('passed');
    expect(await compared('{"@metadata": {a: 1}}', '{"[@metadata][a]": 2}')).toBe('failed 0[@metadata][a] 2 != 1');
  });

  test('a timestamp counts where it is named or is not the clock, in any spelling', async () => {
    const event = '{"@timestamp": "2020-01-01T10:00:00Z"}';
    expect(await compared(event, '{}')).toBe('failed 0[@timestamp] nothing != "2020-01-01T10:00:00.000Z"');
    expect(await compared(event, '{"@timestamp": "2020-01-01T11:00:00+01:00"}')).toBe('passed');
    expect(await compared('{}', '{"@timestamp": "2020-01-01T10:00:00Z"}')).toMatch(/^failed 0\[@timestamp\]/);
  });

  test('a regex that does not finish is an error of its case alone', async () => {
    const cases = `testcases:\n- {input: [${'a'.repeat(60)}!], expected: [{message: {$regex: '^(a|aa)+\\1$'}}]}\n- {input: [a], expected: [{message: a}]}`;
    expect(await verdicts(own('', cases))).toEqual([
      expect.stringMatching(/^error a.logstash-test.yaml:4:\d+: this regex did not finish/),
      'passed',
    ]);
  });

  test('the two sides of the diff differ only where the comparison does', async () => {
    const cases = 'match: subset\ntestcases: [{input: [{a: x, b: 1, c: 1}], expected: [{a: {$regex: x}, b: 2}]}]';
    const { tests, at } = testsWith(own('', cases));
    const side = (b) => JSON.stringify([{ a: 'x', b, c: 1 }], null, 2);
    expect(await tests.run(at(OWN))).toMatchObject([{ expected: side(2), actual: side(1) }]);
  });
});

describe('running', () => {
  test('the clock decides a missing year, case by case', async () => {
    const files = own(
      'date { match => ["message", "MMM dd"] remove_field => message }',
      `
      now: 2020-06-01T00:00:00Z
      testcases:
        - { input: [May 02], expected: [{ "@timestamp": 2020-05-02T00:00:00Z }] }
        - { input: [May 02], now: 2023-06-01 00:00:00Z, expected: [{ "@timestamp": 2023-05-02T00:00:00Z }] }
        - input: [May 02]
          settings: { timezone: Asia/Tokyo }
          expected: [{ "@timestamp": 2020-05-01T15:00:00Z }]
      `,
    );
    expect(await verdicts(files)).toEqual(['passed', 'passed', 'passed']);
  });

  test("a case's fields add to the file's, and a null leaves one out", async () => {
    const cases =
      'testcases: [{input: [x], fields: {"[a][c]": 2, "[d]": null}, expected: [{message: x, a: {b: 1, c: 2}}]}]';
    expect(await verdicts(own('', `fields: {a: {b: 1}, d: 1}\n${cases}`))).toEqual(['passed']);
  });

  test("settings beat the project's, and the ECS mode follows the line", async () => {
    const files = own(
      'clone { clones => ["${KIND}"] }',
      `
      match: subset
      testcases:
        - { input: [x], expected: [{}, { tags: [a] }] }
        - { input: [x], settings: { logstash: 7, variables: { KIND: b } }, expected: [{}, { type: b }] }
      `,
    );
    expect(await verdicts({ ...files, 'logstash-workbench.json': '{"variables": {"KIND": "a"}}' })).toEqual([
      'passed',
      'passed',
    ]);
  });

  test("lines pass the input's codec, which starts afresh for each case, and go on through linked pipelines", async () => {
    const files = {
      'in/a.conf': `input { file { id => log path => "/x" type => "t" codec => multiline { pattern => "^ " what => previous } } }
        output { pipeline { send_to => "b" } }`,
      'out/b.conf':
        'input { pipeline { address => "b" } } filter { mutate { add_field => { "b" => 1 } } } output { stdout {} }',
      [OWN]: unindent(`
        version: 1
        pipeline: in
        input_plugin: log
        ignore: [event, tags]
        testcases:
          - { input: [a, " b"], expected: [{ message: "a\\n b", type: t, b: "1" }] }
          - { input: [" c"], expected: [{ message: " c", type: t, b: "1" }] }
          - { input: [{ x: 1 }], expected: [{ x: 1, type: t, b: "1" }] }
        `),
    };
    expect(await verdicts(files)).toEqual(['passed', 'passed', 'passed']);
  });

  test('no state of a filter passes from one case to the next', async () => {
    const filter = `aggregate { task_id => "%{message}" code => "map['n'] = (map['n'] || 0) + 1; event.set('n', map['n'])" }`;
    const testCase = '- {input: [x, x], expected: [{n: 1}, {n: 2}]}\n';
    expect(await verdicts(own(filter, `match: subset\ntestcases:\n${testCase.repeat(2)}`))).toEqual([
      'passed',
      'passed',
    ]);
  }, 60_000);

  test('a pattern gives its captures', async () => {
    const files = {
      'patterns/shop': 'ORDER order %{INT:id:int}',
      [OWN]: unindent(`
        version: 1
        pattern: '%{ORDER} "it''s"'
        patterns_dir: patterns
        testcases:
          - { input: ['order 17 "it''s"'], expected: [{ id: 17 }] }
          - { input: [ping], expected: [{ tags: [_grokparsefailure] }] }
          - { input: [x], pattern: '%{ORDR}', expected: [] }
        `),
    };
    expect(await verdicts(files)).toEqual([
      'passed',
      'passed',
      expect.stringMatching(/^error a.logstash-test.yaml:7:\d+: .*ORDR/),
    ]);
  });

  const LOOKUP = 'if [message] == "ask" { dns { id => lookup reverse => [message] } }';

  test('a case is skipped where it passes a step that is not simulated, even if the events agree', async () => {
    const cases = 'testcases: [{input: [ask], expected: [{message: ask}]}, {input: [x], expected: [{message: x}]}]';
    expect(await verdicts(own(LOOKUP, cases))).toEqual([
      'skipped main.conf:1:34: dns is not simulated: it would ask another machine',
      'passed',
    ]);
  });

  test('a mock replaces or removes a plugin, and must name one', async () => {
    const files = own(
      LOOKUP,
      `
      mocks: [{ id: lookup, mock: 'mutate { add_tag => "a" } if [message] { mutate { add_tag => "b" } }' }]
      testcases:
        - { input: [ask], expected: [{ message: ask, tags: [a, b] }] }
        - { input: [ask], expected: [{ message: ask }], mocks: [{ id: lookup }] }
        - { input: [ask], expected: [], mocks: [{ id: lokup }] }
      `,
    );
    expect(await verdicts(files)).toEqual([
      'passed',
      'passed',
      'error a.logstash-test.yaml:7:49: there is no plugin with the id lokup',
    ]);
  });

  test('a mistake in a mock is shown at its line', async () => {
    const mocks = 'mocks:\n- id: lookup\n  mock: |\n    drop {}\n    mutat {}\n';
    expect(await verdicts(own(LOOKUP, `${mocks}testcases: [{input: [x], expected: []}]`))).toEqual([
      expect.stringMatching(/^error a.logstash-test.yaml:7:\d+: there is no filter plugin called mutat/),
    ]);
  });

  test('a crash is an error, though no event comes out as the case expects', async () => {
    const files = own(
      'clone { clones => [copy] add_field => { "[message][a]" => 1 } }',
      'testcases: [{input: [x], expected: []}]',
    );
    expect(await verdicts(files)).toEqual([
      expect.stringMatching(/^error main.conf:1:10: Logstash's worker would die/),
    ]);
  });

  test('a pipeline compiles once for all its files, however they name it', async () => {
    const warnings: string[] = [];
    const file = (pipeline) =>
      `version: 1\npipeline: ${pipeline}\ntestcases: [{input: [x], expected: [{}], match: subset}]`;
    const files = {
      'conf/main.conf': 'filter { grok { patterns_dir => "/nowhere" match => { message => "x" } } }',
      [OWN]: file('conf'),
      [`more/${OWN}`]: file('[../conf/main.conf]'),
    };
    expect(await verdicts(files, { warn: (message) => warnings.push(message) })).toEqual(['passed', 'passed']);
    expect(warnings).toEqual(['the pattern folder /nowhere cannot be found']);
  });

  const BRANCHING = own(
    'if [message] == "a" { mutate { add_tag => "a" } } else { drop {} }',
    'now: 2020-01-01T00:00:00Z\ntestcases: [{input: [a, a], expected: []}, {input: [b], expected: []}]',
  );

  test('coverage counts the chosen cases, and lists what they do not reach', async () => {
    const { tests, at } = testsWith(BRANCHING, { coverage: true });
    const seen: number[] = [];
    await tests.run(at(OWN), { cases: [0], onResult: ({ testCase }) => seen.push(testCase.index) });
    expect(seen).toEqual([0]);
    const points = tests.coverage().flatMap((file) => file.points.map(({ name, hits }) => `${name} ${hits}`));
    expect(points).toEqual(['if 2', 'mutate 2', 'else 0', 'drop 0']);
  });

  test('a case can be traced as the test runs it', async () => {
    const { tests, at } = testsWith(BRANCHING);
    const { program, feed, samples } = await tests.trace(at(OWN), 0, 'full');
    const [row] = new Run(program, feed).process(samples);
    expect(samples).toEqual(['a', 'a']);
    expect(row.trace.map(({ kind }) => kind)).toEqual(['branch', 'filter']);
    expect(row.events[0].fields.get('@timestamp')).toMatchObject({ seconds: Date.UTC(2020, 0) / 1000 });
  });
});

describe('a malformed file', () => {
  const withCase = (text) => `testcases:\n- input: [x]\n  ${text}`;
  const bomb = Array.from({ length: 9 }, (_, n) => `k${n + 1}: &k${n + 1} [${`*k${n}, `.repeat(9)}]`).join(', ');

  test.each([
    ['testcase: []', '3:1: there is no key testcase: did you mean testcases?'],
    ['testcases: []\ntestcases: []', '4:1: testcases is written twice'],
    ['testcases: []\n---\nversion: 1', '4:1: a test file holds one YAML document'],
    ['testcases: [', 'this is not valid YAML'],
    ['pattern: x\ntestcases: []', '3:10: name a pipeline or a pattern, not both'],
    ['now: 2026-01-01\ntestcases: []', '3:6: now must be a time with its offset'],
    ['settings: {ecs: v9}\ntestcases: []', '3:17: ecs must be disabled, v1 or v8'],
    ['testcases: [{input: x, expected: []}]', '3:21: input must be a list, not a string'],
    [withCase('description: no more'), '4:3: expected is missing here'],
    [withCase('pipeline: other.conf'), '5:13: there is no file or folder other.conf'],
    [withCase('expected: [{a: {$regexp: x}}]'), '5:19: there is no matcher $regexp'],
    [withCase('expected: [{a: {$regex: "("}}]'), '5:27: this regex is invalid'],
    [withCase('expected: [{a: 1, "[a][b]": 1}]'), '5:21: the field a is given twice'],
    [withCase('expected: [{[a]: 1}]'), '5:15: a key that starts with a bracket needs quotes'],
    [withCase(`expected: [{k0: &k0 [], ${bomb}}]`), 'YAML aliases expand to more than a million values'],
    [withCase('expected: [{a: !regex x}]'), '5:25: !regex is a YAML tag'],
    [withCase('expected: &a [*a]'), 'nested more than 200 levels'],
  ])('%j', async (text, error) => {
    expect(await verdicts(own('', text))).toEqual([expect.stringContaining(error)]);
  });

  test('of a later version is refused as such, whatever its keys', async () => {
    expect(await verdicts({ [OWN]: 'suites: []\nversion: 2' })).toEqual([
      `unreadable ${OWN}:2:10: this file is of version 2, and this release reads only 1: update Logstash Workbench`,
    ]);
  });
});

test.each([
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('a file with %s reads the same', async (_name, save) => {
  const files = own(
    'mutate { add_field => { "a" => "é" } }',
    'testcases:\n- input:\n  - |-\n    x\n    y\n  expected: [{message: "x\\ny", a: é}]\n',
  );
  expect(await verdicts({ ...files, [OWN]: save(files[OWN]) })).toEqual(['passed']);
});

test('the schema has the keys that the reader takes', () => {
  const { properties, definitions } = JSON.parse(readFileSync('schemas/logstash-test.schema.json', 'utf8'));
  expect(Object.keys(properties)).toEqual(['version', ...OPTION_KEYS, 'testcases']);
  expect(Object.keys(definitions.case.properties)).toEqual(['description', 'input', 'expected', ...OPTION_KEYS]);
  expect(Object.keys(definitions.settings.properties)).toEqual(SETTINGS_KEYS);
});
