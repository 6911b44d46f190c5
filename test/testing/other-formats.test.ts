import { describe, expect, test } from 'vitest';
import { testsWith, verdicts } from './support';

describe('logstash-tester', () => {
  const layout = (filters: string, tests: Record<string, unknown>) => ({
    'config/conf.d/10.filter.conf': `filter { ${filters} }`,
    'config/conf.d/20.output.conf': 'filter { drop {} }',
    'config/patterns/shop': 'ORDER order %{INT:id:int}',
    'elsewhere/etc/logstash/patterns/shop': 'ORDER never',
    ...Object.fromEntries(Object.entries(tests).map(([name, file]) => [`test/${name}`, JSON.stringify(file)])),
  });
  const filterTest = (filters, cases, fields = {}) =>
    verdicts(layout(filters, { 'filters/a/b.json': { fields, ignore: ['@version', '@timestamp', 'message'], cases } }));

  test('filters find their patterns, and top-level values are compared as text', async () => {
    const grok = 'grok { patterns_dir => "/etc/logstash/patterns" match => { message => "%{ORDER}" } }';
    const cases = [
      { '#': 'a comment', in: 'order 17', out: { id: '17', n: { a: 1 } } },
      { in: 'order 17', out: { id: 18, n: { a: '1' } } },
    ];
    expect(await filterTest(grok, cases, { n: { a: 1 } })).toEqual([
      'passed',
      'failed 0[id] 18 != 17; 0[n][a] "1" != 1',
    ]);
  });

  test('only the first event counts, and an empty hash is a dropped one', async () => {
    const filters = 'if [message] == "" { drop {} } clone { clones => [copy] }';
    const cases = [
      { in: '', out: {} },
      { in: 'x', out: { type: 't' } },
      { in: 'x', out: {} },
    ];
    expect(await filterTest(filters, cases, { type: 't' })).toEqual([
      'passed',
      'passed',
      'failed 0[type] nothing != "t"',
    ]);
  });

  test('patterns have legacy names, and their captures are compared with types', async () => {
    const tests = {
      'patterns/a.json': { pattern: 'SYSLOGPROG', cases: [{ in: 'cron[7]', out: { program: 'cron', pid: '7' } }] },
      'patterns/b.json': { pattern: 'ORDER', cases: [{ in: 'an order 7', out: { id: '7' } }] },
    };
    expect(await verdicts(layout('', tests))).toEqual(['passed', 'failed 0[id] "7" != 7']);
  });
});

describe('logstash-filter-verifier', () => {
  const ignore = ['@timestamp', 'event', 'host'];
  const run = (config: string, file: object, more = {}) =>
    verdicts({ 'conf.d/main.conf': config, 'tests/a.json': JSON.stringify({ ignore, ...file }), ...more });
  const one = (input, expected, more = {}) => ({ testcases: [{ input, expected }], ...more });

  describe('standalone', () => {
    test('runs the filters alone, with fields as text', async () => {
      const config = 'input { stdin { type => unused } } output { if [never] { stdout {} } }';
      const fields = { n: 5, '[a][b]': [true], path: 'c:\\x' };
      const expected = [{ message: 'x', n: '5', '[a][b]': 'true', path: 'c:\\\\x' }];
      expect(await run(config, one(['x'], expected, { fields }))).toEqual(['passed']);
    });

    test('adds what stdin adds, and ignores only @version by itself', async () => {
      const [verdict] = await run('filter {}', one(['x'], [{ message: 'x' }], { ignore: ['@timestamp'] }));
      expect(verdict).toBe('failed 0[event] nothing != {"original":"x"}; 0[host] nothing != {"hostname":"localhost"}');
    });

    test('json_lines takes paths and several lines, and 1 equals 1.0', async () => {
      const file = one(['{\n"[a][b]": 1, "c": "2"}'], [{ a: { b: 1 }, c: 2 }], { codec: 'json_lines' });
      expect(await run('filter { mutate { convert => { "c" => float } } }', file)).toEqual(['passed']);
      expect(await run('filter {}', one(['{'], [], { codec: 'json_lines' }))).toEqual([
        expect.stringMatching(/^unreadable tests\/a.json:1:\d+: this input is not JSON/),
      ]);
    });

    test('a file is one stream, so an event may be listed under another case', async () => {
      const codec = 'multiline { pattern => "^ " what => previous multiline_tag => "" }';
      const testcases = (last) => [
        { input: ['a'], expected: [{ message: 'a\n b' }] },
        { input: [' b', 'c'], expected: [{ message: last }] },
      ];
      expect(await run('filter {}', { codec, testcases: testcases('c') })).toEqual(['passed', 'passed']);
      expect(await run('filter {}', { codec, testcases: testcases('d') })).toEqual([
        'passed',
        'failed 0[message] "d" != "c"',
      ]);
    });

    test('an event too many fails only the case that made it', async () => {
      const testcases = [
        { input: ['a'], expected: [] },
        { input: ['b'], expected: [{ message: 'b' }] },
      ];
      expect(await run('filter {}', { testcases })).toEqual(['failed 0 nothing != {"message":"a"}', 'passed']);
    });

    test('reads the old form, and YAML 1.1', async () => {
      const yaml =
        'ignore: ["@timestamp", event, host]\ninput: [yes, 12:30]\nexpected: [{message: yes}, {message: 12:30}]';
      const config = 'filter { if [message] == "yes" { mutate { convert => { message => boolean } } } }';
      expect(await verdicts({ 'main.conf': config, 'tests/a.yml': yaml })).toEqual(['passed']);
    });

    test('a codec that we lack skips the file', async () => {
      expect(await run('filter {}', one(['x'], [{ message: 'x' }], { codec: 'cef' }))).toEqual([
        expect.stringMatching(/^skipped tests\/a.json:1:\d+: cef is not simulated/),
      ]);
    });

    test('an event that was not simulated passes no case, whichever lists it', async () => {
      const testcases = [
        { input: ['ask'], expected: [] },
        { input: ['x'], expected: [{ message: 'ask' }, { message: 'x' }] },
      ];
      const lines = await run('filter { if [message] == "ask" { dns {} } }', { testcases });
      expect(lines.map((line) => line.split(' ')[0])).toEqual(['skipped', 'skipped']);
    });
  });

  describe('daemon', () => {
    const daemon = (config, file, more = {}) => run(config, { input_plugin: 'in', ...file }, more);
    const IN = 'input { stdin { id => in } }';
    const OUT = 'output { stdout { id => out } }';

    test("fields keep their types, a case's lie over the file's, and no input is needed", async () => {
      const testcases = [
        { fields: { a: 2, '[@metadata][m]': 1 }, expected: [{ a: 2, b: true, type: 't', '@metadata': { m: 1 } }] },
        { input: ['x\n'], expected: [{ a: 1, b: true, type: 't', message: 'x\n' }] },
      ];
      const file = { fields: { a: 1, b: true }, export_metadata: true, testcases };
      expect(await daemon(`input { stdin { id => in type => "t" } } ${OUT}`, file)).toEqual(['passed', 'passed']);
    });

    test('an event is reported at each output that it reaches, in the order of their ids', async () => {
      const config = `${IN} output { if [message] == "x" { stdout { id => "z-1" } file { id => "a" path => "x" } } }`;
      const expected = ['a', 'z_1'].map((id) => ({ message: 'x', __lfv_out_passed: id }));
      expect(await daemon(config, one(['x', 'lost'], expected, { export_outputs: true }))).toEqual(['passed']);
    });

    test('clones may come in any order, but events of different inputs may not', async () => {
      const config = `${IN} filter { clone { clones => ["c"] } } ${OUT}`;
      expect(await daemon(config, one(['x'], [{ message: 'x', tags: ['c'] }, { message: 'x' }]))).toEqual(['passed']);
      const [verdict] = await daemon(IN + OUT, one(['x', 'y'], [{ message: 'y' }, { message: 'x' }]));
      expect(verdict).toMatch(/^failed/);
    });

    test('events beyond the number of inputs are tagged', async () => {
      const expected = [{ a: 1 }, { a: 2, tags: ['lfv_fields_not_found'] }];
      expect(
        await daemon(`input { stdin { id => in codec => json } } ${OUT}`, one(['[{"a":1},{"a":2}]'], expected)),
      ).toEqual(['passed']);
    });

    test('an input with both kinds of quote gains a backslash', async () => {
      expect(await daemon(IN + OUT, one([`"a'`, `a'`], [{ message: `"a\\'` }, { message: `a'` }]))).toEqual(['passed']);
    });

    test('an unknown input is an error that lists the known ones', async () => {
      expect(await daemon(IN + OUT, one(['x'], [], { input_plugin: 'other' }))).toEqual([
        expect.stringMatching(/^error tests\/a.json:1:\d+: there is no input other \(inputs: in\)/),
      ]);
    });

    test("that tool's settings file names the pipelines, their base, the tests and the mocks", async () => {
      const files = {
        'logstash-filter-verifier.yml':
          'pipeline: all.yml\npipeline-base: src\ntestcase-dir: checks\nplugin-mock: mocks.yml',
        'all.yml': '- {pipeline.id: a, path.config: "a/*.conf"}\n- {pipeline: {id: b}, path: {config: b/}}',
        'src/a/1.conf': `${IN} output { pipeline { send_to => "b" } }`,
        'src/b/1.conf': `input { pipeline { address => "b" } } filter { dns { id => dns } } ${OUT}`,
        'mocks.yml': '- {id: dns, mock: "mutate { add_tag => mocked } drop {}"}\n- id: unused',
        'checks/a.json': JSON.stringify(
          one(['x'], [{ message: 'x', tags: ['mocked'] }], { ignore, input_plugin: 'in' }),
        ),
        'other/b.json': JSON.stringify(one(['x'], [])),
      };
      expect(await verdicts(files)).toEqual(['passed']);
    });
  });

  test('discovery lists cases without compiling, leaves other data alone, and says where no pipeline is found', () => {
    const file = JSON.stringify({ testcases: [{ description: 'first', input: ['x'] }, { input: ['a line'] }] });
    const { tests, root } = testsWith({
      'a/conf.d/main.conf': 'filter { broken',
      'a/tests/a.json': file,
      'a/package.json': '{"input": 1, "expected": 2}',
      'b/b.json': file,
    });
    expect(
      tests.find([root]).map(({ format, cases, error }) => [format, error?.message ?? cases.map(({ title }) => title)]),
    ).toEqual([
      ['verifier', ['first', 'a line']],
      ['verifier', expect.stringContaining('the pipeline of this test cannot be found')],
    ]);
  });
});
