import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { areEqual, Float } from '../../server/src/engine/values/value';
import { applyEdits } from '../../server/src/syntax/source';
import { asMap } from '../../server/src/testing/data/data-node';
import { DataEditor } from '../../server/src/testing/data/edit-data';
import { readJsonData } from '../../server/src/testing/data/read-json-data';
import { readYamlData } from '../../server/src/testing/data/read-yaml-data';
import { CORE_YAML, GO_YAML } from '../../server/src/testing/data/yaml-dialects';
import { OWN, own, testsWith, unindent, verdicts } from './support';

describe('accepting results', () => {
  async function accepted(files, name = OWN, cases?: number[]) {
    const { tests, at } = testsWith(files);
    return tests.acceptResults(at(name), cases);
  }

  const BEFORE = `
    # About the file.
    testcases:
      - input: [{ same: 1, changed: 2.0, id: abc, stale: abc, a: { b: 1, c: 2 }, tags: [x, y], added: { k: 'no' } }]
        expected:
          # About the event.
          - gone: 1
            changed: 1 # about the value
            lost: 1 # about the lost
            id: { $regex: '^a' }
            stale: { $regex: '^z' }
            '[a][b]': 0
            tags: [x]
            same: 0x1 # last

      # About the next.
      - input: [x]
        expected: []
    `;
  const AFTER = `
    # About the file.
    testcases:
      - input: [{ same: 1, changed: 2.0, id: abc, stale: abc, a: { b: 1, c: 2 }, tags: [x, y], added: { k: 'no' } }]
        expected:
          # About the event.
          - changed: 2.0 # about the value
            # about the lost
            id: { $regex: '^a' }
            stale: abc
            '[a][b]': 1
            tags: [x, "y"]
            same: 0x1 # last
            "[a][c]": 2
            added:
              k: "no"

      # About the next.
      - input: [x]
        expected:
          - message: x
    `;

  test.each(['\n', '\r\n'])('changes only what differs, with the line end %j', async (end) => {
    const text = (cases) => `\uFEFF${own('', cases)[OWN]}`.replaceAll('\n', end);
    expect(await accepted({ ...own('', ''), [OWN]: text(BEFORE) })).toEqual({
      text: text(AFTER),
      accepted: [0, 1],
      refused: [],
    });
  });

  test('leaves the cases that were not chosen', async () => {
    const { text } = await accepted(own('', BEFORE), OWN, [1]);
    expect(text).toBe(own('', BEFORE)[OWN].replace('expected: []', 'expected:\n      - message: x'));
  });

  test('a subset stays one, and checks that a lost field stays away', async () => {
    const { text } = await accepted(
      own('', 'match: subset\ntestcases: [{input: [{a: 1, b: 1}], expected: [{a: 2, c: 1}]}]'),
    );
    expect(text).toContain('expected: [{a: 1, c: {$absent: true}}]');
  });

  test('an event that comes or goes leaves its neighbours as they are', async () => {
    const file = (input, events) => own('', `testcases:\n- input: [${input}]\n  expected:\n${events}`);
    const [a, b, c] = ['  - message: {$regex: a}\n', '  - message: b\n', '  - message: {$regex: c}\n'];
    expect((await accepted(file('a, b, c', a + c))).text).toBe(file('a, b, c', a + b + c)[OWN]);
    expect((await accepted(file('c', a + b + c))).text).toBe(file('c', c)[OWN]);
  });

  test('an alias is replaced, but what it refers to is not changed', async () => {
    const cases = (second) =>
      `testcases:\n- input: [{a: 1, b: 1}]\n  expected:\n  - &event\n    a: 1\n- input: [{a: 2}]\n  expected: [${second}]\n`;
    expect(await accepted(own('', cases('*event')))).toEqual({
      text: own('', cases('{a: 2}'))[OWN],
      accepted: [1],
      refused: [{ index: 0, reason: expect.stringContaining('anchor') }],
    });
  });

  test('a skipped case is not accepted', async () => {
    const files = own('dns {}', 'testcases: [{input: [x], expected: []}]');
    expect(await accepted(files)).toEqual({
      text: files[OWN],
      accepted: [],
      refused: [{ index: 0, reason: expect.stringContaining('dns') }],
    });
  });

  test("logstash-tester's JSON keeps its layout", async () => {
    const file = (out) =>
      `{\n  "ignore": ["@version", "@timestamp"],\n  "cases": [{\n    "#": "a", "#": "b",\n    "in": "x",\n    "out": {\n      ${out}\n    }\n  }]\n}\n`;
    const files = {
      'config/conf.d/a.filter.conf': 'filter { mutate { add_tag => "t" } }',
      'test/filters/a.json': file('"old": 1,\n      "message": "y"'),
    };
    const { text } = await accepted(files, 'test/filters/a.json');
    expect(text).toBe(file('"message": "x",\n      "tags": [\n        "t"\n      ]'));
  });

  test("the verifier's cases get their own events, unless those hold the time of the run", async () => {
    const file = (ignore) =>
      `ignore: [host, event${ignore}]\ntestcases:\n  - input: [a]\n  - input: [b]\n    expected:\n      - message: b\n`;
    const files = (ignore) => ({ 'main.conf': 'filter {}', 'a.yml': file(ignore) });
    const { text } = await accepted(files(', "@timestamp"'), 'a.yml');
    expect(text).toBe(file(', "@timestamp"').replace('[a]', '[a]\n    expected:\n      - message: a'));
    expect((await accepted(files(''), 'a.yml')).refused[0].reason).toContain('[@timestamp] changes from run to run');
  });
});

describe('recording', () => {
  const CONFIGS = {
    'conf.d/1.conf': 'filter { if [message] == "ping" { drop {} } }',
    'conf.d/2.conf': 'filter { mutate { add_field => { "[@metadata][index]" => "shop" } } }',
    'other.conf': 'input { stdin { id => in } } filter { dns { id => dns } } output { stdout {} }',
  };
  const PATH = `tests/${OWN}`;

  async function recorded(recording, { existing = '', files = {} } = {}) {
    const all = { ...CONFIGS, ...files };
    const { tests, at } = testsWith(all);
    const { configs = ['conf.d/1.conf', 'conf.d/2.conf'] } = recording;
    const whole = {
      now: '2026-01-31T12:00:00Z',
      settings: {},
      fields: new Map(),
      isEvents: false,
      ...recording,
      configs: configs.map(at),
    };
    const result = await tests.recordCases(existing ? { path: at(PATH), text: existing } : undefined, at(PATH), whole);
    return { ...result, verdicts: await verdicts({ ...all, [PATH]: result.text }) };
  }

  test('a new file has a case for each sample', async () => {
    const result = await recorded({
      samples: ['a: 1', 'ping'],
      settings: { logstash: 8 },
      fields: new Map([['type', 'shop']]),
    });
    const text = unindent(`
      version: 1
      pipeline: ../conf.d
      settings:
        logstash: 8
      now: "2026-01-31T12:00:00Z"
      fields:
        type: shop
      testcases:
        - input: ["a: 1"]
          expected:
            - message: "a: 1"
              type: shop
              "@metadata":
                index: shop
        - input: [ping]
          expected: []
      `);
    expect(result).toEqual({ text, warnings: [], verdicts: ['passed', 'passed'] });
  });

  test("cases that join a file with other values carry their own, and the file's cases stay", async () => {
    const existing = unindent(`
      version: 1
      testcases:
        - { input: [x], expected: [{ message: x, type: old }] } # kept
      pipeline: ../other.conf
      input_plugin: in
      settings: { ecs: disabled }
      fields: { type: old }
      mocks: [{ id: dns }]
      `);
    const result = await recorded({ samples: ['new'] }, { existing });
    expect(result.verdicts).toEqual(['passed', 'passed']);
    expect(result.text.replace(/(?<=# kept\n).*(?=^pipeline)/ms, '')).toBe(existing);
    expect(result.text).toMatch(/- message: new\n +"@metadata"/);
  });

  test('events keep their types, and fields that look like matchers or paths stay fields', async () => {
    const event = '{"a":1.0,"b":12345678901234567890,"c":"1","d":{"$regex":"("},"[e]":null,"f":"\\u001b\\u0085\\n"}';
    const { text, warnings, verdicts } = await recorded({ isEvents: true, samples: [event, '', '[1]'] });
    expect({ warnings, verdicts }).toEqual({
      warnings: ['[1] is left out: it is not a JSON object'],
      verdicts: ['passed'],
    });
    expect(text).toMatch(/a: 1\.0\n +b: 12345678901234567890\n +c: "1"\n +d:\n +\$\$regex/);
    expect(text).not.toMatch(/(?!\n)\p{Cc}/u);
  });

  test('lines that depend on each other stay in one case', async () => {
    const files = {
      'lines.conf': 'input { stdin { codec => multiline { pattern => "^ " what => previous } } } output { stdout {} }',
    };
    const result = await recorded({ configs: ['lines.conf'], inputPlugin: 'stdin', samples: ['a', ' b'] }, { files });
    expect(result.verdicts).toEqual(['passed']);
    expect(result.text).toContain('message: "a\\n b"');
  });

  test('a random value is only expected to be present', async () => {
    const files = { 'id.conf': 'filter { fingerprint { method => UUID target => id } }' };
    const result = await recorded({ configs: ['id.conf'], samples: ['a'] }, { files });
    expect(result.verdicts).toEqual(['passed']);
    expect(result.text).toContain('id: {$present: true}');
  });

  test('a pattern is saved with its files', async () => {
    const result = await recorded({ pattern: '%{N:n}', configs: ['p'], samples: ['a 1'] }, { files: { p: 'N \\d' } });
    expect(result.verdicts).toEqual(['passed']);
    expect(result.text).toContain('expected:\n      - "n": "1"\n');
  });

  test('a step that is not simulated is pointed out', async () => {
    const { warnings } = await recorded({ configs: ['other.conf'], samples: ['a', 'b'] });
    expect(warnings).toEqual([expect.stringContaining('dns is not simulated')]);
  });
});

describe('any value can be edited into any other', () => {
  const awkward = [
    'no',
    '1e3',
    '1_000',
    '<<',
    '- a',
    'a: b',
    'a #b',
    '~',
    '',
    ' a',
    'a\n\n b ',
    '\x7f\u2028',
    '0o7',
    '[a]',
    '\ud800',
    '---',
    '?',
    'a,b',
    'x'.repeat(70),
  ];
  const text = fc.oneof(fc.constantFrom('a', 'b', 'c', ...awkward), fc.string());
  const { value } = fc.letrec<{ value: unknown }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        text,
        fc.integer(),
        fc.constantFrom(null, true, 2n ** 70n, new Float(1), new Float(1e-7), new Float(1e22)),
      ),
      fc.array(tie('value'), { maxLength: 3 }),
      fc
        .array(fc.tuple(fc.oneof(fc.constantFrom('a', 'b'), text), tie('value')), { maxLength: 3 })
        .map((entries) => new Map(entries)),
    ),
  }));

  test.each([
    ['block YAML', 'k: 0 # note\r\nz: 0', (source) => readYamlData(source, CORE_YAML)],
    ['flow YAML', '{k: 0, # note\n  z: 0}', (source) => readYamlData(source, GO_YAML)],
    ['JSON', '{\n  "k": 0, // note\n  "z": 0\n}', readJsonData],
  ])('in %s', (_name, start, read) => {
    const property = fc.property(fc.array(value, { minLength: 3, maxLength: 3 }), (steps) => {
      let data = read({ path: 'a', text: start });
      for (const wanted of steps) {
        const edits = new DataEditor(data).set(asMap(data.root, 'the file'), 'k', wanted as never);
        data = read({ path: 'a', text: applyEdits(data.source.text, edits ?? []) });
        expect(areEqual(data.root.value, new Map(Object.entries({ k: wanted, z: 0 })) as never), data.source.text).toBe(
          true,
        );
        expect(data.source.text).toContain('note');
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
