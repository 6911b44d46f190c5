import { describe, expect, test } from 'vitest';
import { jsonLines, lsw, NOW, rowsOf, withoutStamps } from '../support/lsw';

async function through(input: string, lines: string[], flags = '--ecs disabled') {
  const from = /\w+/.exec(input)?.[0];
  const { stdout, stderr } = await lsw(`run main.conf --from ${from} --metadata --now ${NOW} ${flags}`, {
    files: { 'main.conf': `input { ${input} }` },
    input: lines.join('\n'),
  });
  expect(stderr).toBe('');
  return jsonLines(stdout).map(withoutStamps);
}

describe('an input', () => {
  test('sets its type only where there is none, then adds its fields and tags', async () => {
    const input = 'stdin { codec => json type => "web" add_field => { "from" => "%{type}" } tags => ["a"] }';
    expect(await through(input, ['{"tags":["a"]}', '{"type":"db","from":"x"}'])).toEqual([
      { type: 'web', from: 'web', tags: ['a', 'a'] },
      { type: 'db', from: ['x', 'db'], tags: ['a'] },
    ]);
  });

  test('keeps the original in ECS mode, except with json_lines', async () => {
    expect(await through('stdin { }', ['a'], '')).toEqual([{ message: 'a', event: { original: 'a' } }]);
    expect(await through('udp { port => 1 codec => json }', ['{"a":1}'], '')).toEqual([
      { a: 1, event: { original: '{"a":1}' } },
    ]);
    expect(await through('stdin { codec => json }', ['{"a":1}'], '')).toEqual([{ a: 1 }]);
  });

  test('with the json codec makes an event of each object, and tags anything else', async () => {
    expect(
      await through('udp { port => 1 codec => json }', ['[{"a":1},{"@metadata":{"b":2}}]', ' ', '5', '{"a"']),
    ).toEqual([
      { a: 1 },
      { '@metadata': { b: 2 } },
      { message: '5', tags: ['_jsonparsefailure'] },
      { message: '{"a"', tags: ['_jsonparsefailure'] },
    ]);
  });

  test("that reads a stream loses the json codec's target", async () => {
    expect(await through('udp { port => 1 codec => json { target => "doc" } }', ['{"a":1}'])).toEqual([
      { doc: { a: 1 } },
    ]);
    expect(await through('stdin { codec => json { target => "doc" } }', ['{"a":1}'])).toEqual([{ a: 1 }]);
  });

  test.each([
    [
      'pattern => "^\\s" what => previous',
      ['a', ' b', 'c'],
      [{ message: 'a\n b', tags: ['multiline'] }, { message: 'c' }],
    ],
    [
      'pattern => "^%{INT}" negate => true what => previous multiline_tag => ""',
      ['1', 'b', '2'],
      [{ message: '1\nb' }, { message: '2' }],
    ],
    ['pattern => ",$" what => next', ['a,', 'b', 'c,'], [{ message: 'a,\nb', tags: ['multiline'] }, { message: 'c,' }]],
    [
      'pattern => "." what => next max_lines => 1',
      ['a', 'b'],
      [{ message: 'a\nb', tags: ['multiline', 'multiline_codec_max_lines_reached'] }],
    ],
  ])('with multiline { %s } joins lines', async (options, lines, events) => {
    expect(await through(`stdin { codec => multiline { ${options} } }`, lines)).toEqual(events);
  });

  test('with multiline ends an event at 10 MiB, unless max_bytes says otherwise', async () => {
    const half = 'x'.repeat(5 * 1024 * 1024);
    const events = await through('stdin { codec => multiline { pattern => "^x" what => next } }', [half, half, 'x']);
    expect(events.map(({ tags }) => tags)).toEqual([['multiline', 'multiline_codec_max_bytes_reached'], undefined]);
  });

  test('of type syslog applies its grok_pattern, and without one says that it would parse the line', async () => {
    expect(
      await through('syslog { grok_pattern => "<%{INT:priority}>%{GREEDYDATA:message}" }', ['<13>up', 'up']),
    ).toEqual([
      { priority: '13', message: 'up' },
      { message: 'up', tags: ['_grokparsefailure_sysloginput'] },
    ]);
    const { stderr } = await lsw('run main.conf --from syslog', {
      files: { 'main.conf': 'input { syslog { } }' },
      input: 'a',
    });
    expect(stderr).toContain('syslog is not simulated');
  });

  test('with a codec that we lack says so', async () => {
    expect(
      (
        await lsw('run main.conf --from stdin', {
          files: { 'main.conf': 'input { stdin { codec => cef } }' },
          input: 'a',
        })
      ).stderr,
    ).toContain('cef is not simulated');
  });

  test('that is not there is refused, with those that are', async () => {
    const { code, stderr } = await lsw('run main.conf --from beats', {
      files: { 'main.conf': 'input { stdin { id => "keys" } }' },
    });
    expect([code, stderr]).toEqual([2, 'lsw: there is no input beats (inputs: keys)\n']);
  });
});

describe('outputs', () => {
  test('are listed for each event, with their templates filled in and no secrets', async () => {
    const config =
      'output { if [a] { elasticsearch { id => "es" index => "logs-%{a}-%{+yyyy}" password => "%{a}" } } stdout { } }';
    const rows = await rowsOf(config, [{ a: 'x' }, {}]);
    expect(rows.map(({ outputs }) => outputs)).toEqual([
      [
        { event: 0, plugin: 'elasticsearch', id: 'es', options: { index: 'logs-x-2026' } },
        { event: 0, plugin: 'stdout', options: {} },
      ],
      [{ event: 0, plugin: 'stdout', options: {} }],
    ]);
  });

  test('need none of their variables, and a fault in one is only a warning', async () => {
    const files = { 'main.conf': 'output { elasticsearch { password => "${SECRET}" indx => "a" } }' };
    const { code, stderr } = await lsw('run main.conf', { files, input: 'a' });
    expect(code).toBe(0);
    expect(stderr).toMatch(/^main.conf:1:50: warning: Logstash would not start: .*did you mean index/);
  });

  test('of type pipeline feed their inputs', async () => {
    const files = {
      'pipelines.yml':
        '- { pipeline.id: store, path.config: /etc/store.conf }\n- { pipeline.id: intake, path.config: /etc/intake.conf }',
      'intake.conf': 'input { stdin { } } output { pipeline { send_to => ["store"] } }',
      'store.conf':
        'input { pipeline { address => "store" tags => ["stored"] } } filter { mutate { uppercase => ["message"] } } output { stdout { } }',
    };
    const { stdout } = await lsw('run .', { files, input: 'a' });
    expect(jsonLines(stdout)).toMatchObject([{ message: 'A', tags: ['stored'] }]);
  });
});

describe('a filter that we cannot run', () => {
  test('passes the event on, and says so on each row and once on standard error', async () => {
    const files = { 'main.conf': 'filter { dns { resolve => ["message"] add_tag => ["resolved"] } }' };
    const { code, stdout, stderr } = await lsw(`run main.conf --report --now ${NOW}`, { files, input: 'a\nb' });
    expect(code).toBe(0);
    expect(jsonLines(stdout).map(({ events, notes }) => [events.map(withoutStamps), notes[0].kind])).toEqual([
      [[{ message: 'a' }], 'not-simulated'],
      [[{ message: 'b' }], 'not-simulated'],
    ]);
    expect(stderr).toBe('main.conf:1:10: dns is not simulated: it would ask another machine\n');
  });

  test.each([
    ['', 2],
    ['--skip-unknown', 0],
    ['--extra-plugin homemade', 0],
  ])('and is not in the catalogue, with flags "%s", exits %i', async (flags, code) => {
    expect(
      (await lsw(`run main.conf ${flags}`, { files: { 'main.conf': 'filter { homemade { any => 1 } }' }, input: 'a' }))
        .code,
    ).toBe(code);
  });
});
