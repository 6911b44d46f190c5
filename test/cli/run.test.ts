import { describe, expect, test } from 'vitest';
import { eventsOf, jsonLines, lsw, NOW } from '../support/lsw';

const EMPTY = { 'main.conf': 'filter { }' };
const messagesOf = (stdout: string) => jsonLines(stdout).map(({ message }) => message);

describe('samples give the same events however they are saved', () => {
  const text = 'café €5\n\n“two”\n';
  const utf16 = Buffer.from(text, 'utf16le');
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${text}`), ''],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n')), ''],
    ['no final line end', Buffer.from(text.trimEnd()), ''],
    ['UTF-16 with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le'), ''],
    ['UTF-16 without one', utf16, ''],
    ['big-endian UTF-16', Buffer.from(utf16).swap16(), ''],
    ['Windows-1252', Buffer.from('caf\xe9 \x805\n\n\x93two\x94\n', 'latin1'), ''],
    ['Windows-1252 by name', Buffer.from('caf\xe9 \x805\n\n\x93two\x94\n', 'latin1'), '--encoding windows-1252'],
  ])('%s', async (_name, bytes, flags) => {
    const { stdout } = await lsw(`run main.conf -i in.log ${flags}`, { files: { ...EMPTY, 'in.log': bytes } });
    expect(messagesOf(stdout)).toEqual(['café €5', '', '“two”']);
  });

  test('a guess at the encoding is mentioned, and --encoding settles it', async () => {
    const input = Buffer.from([0xc4, 0xe0]);
    expect((await lsw('run main.conf', { files: EMPTY, input })).stderr).toMatch(/line 1 is not UTF-8.*--encoding/);
    expect(messagesOf((await lsw('run main.conf --encoding windows-1251', { files: EMPTY, input })).stdout)).toEqual([
      'Да',
    ]);
  });

  test('a character may straddle two chunks', async () => {
    const line = `x${'é'.repeat(100_000)}`;
    expect(
      messagesOf((await lsw('run main.conf -i in.log', { files: { ...EMPTY, 'in.log': `${line}\r\nend` } })).stdout),
    ).toEqual([line, 'end']);
  });
});

describe('output', () => {
  test('rubydebug lines up the keys', async () => {
    const { stdout } = await lsw(`run main.conf --events --format rubydebug --now ${NOW}`, {
      files: EMPTY,
      input: '{"a":[1.0]}',
    });
    expect(stdout).toBe(
      `{\n             "a" => [\n        [0] 1.0\n    ],\n      "@version" => "1",\n    "@timestamp" => ${NOW}\n}\n`,
    );
  });

  test.each(['json', 'rubydebug'])('%s lets no control character through', async (format) => {
    const { stdout } = await lsw(`run main.conf --format ${format}`, {
      files: EMPTY,
      input: '\x1b[2J\x9b31m\x07\u202e',
    });
    expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  test('a line that is no JSON event fails alone', async () => {
    const { code, stdout, stderr } = await lsw('run main.conf --events', {
      files: EMPTY,
      input: '{"message":1}\nnope\n{"message":3}',
    });
    expect([code, messagesOf(stdout)]).toEqual([1, [1, 3]]);
    expect(stderr).toMatch(/^lsw: line 2: this line is not a JSON event/);
  });

  test('--field starts every event with a field', async () => {
    expect(await eventsOf('', ['a'], { flags: '--field [host][name]=web' })).toEqual([
      { message: 'a', host: { name: 'web' } },
    ]);
  });
});

describe('what cannot start exits 2 with its place and cause', () => {
  const translating = (path: string) => `filter {\n  translate { source => "a" dictionary_path => "${path}" }\n}`;
  test.each([
    [
      { 'main.conf': 'filter {\n  grok { match => { "message" => "%{NUMBR}" } }\n}' },
      /^main.conf:2:37: error: .*did you mean NUMBER\?\n.*\n.* \^{5}\n$/,
    ],
    [{ 'main.conf': 'filter {\n  if [a] =~ /a(/ { drop { } }\n}' }, /^main.conf:2:15: error: invalid regex/],
    [{ 'main.conf': translating('gone.yml') }, /^main.conf:2:48: error: the dictionary gone.yml cannot be found/],
    [
      { 'main.conf': translating('d.yml'), 'd.yml': 'a: 1\nb: [' },
      /^d.yml:2:\d+: error: this is not valid YAML[^]*main.conf:2:3: note/,
    ],
    [
      { 'main.conf': translating('d.csv'), 'd.csv': Buffer.from('a,b\nc,\xe9\n', 'latin1') },
      /^d.csv:2:3: error: .*Windows-1252/,
    ],
    [{ 'main.conf': Buffer.from('\uFEFFfilter { }', 'utf16le') }, /^main.conf:1:1: error: .*UTF-16/],
    [
      { ...EMPTY, 'logstash-workbench.json': '{\n  "ecs": "v9"\n}' },
      /^logstash-workbench.json:2:3: error: ecs must be/,
    ],
    [{}, /^lsw: main.conf: there is no such file or folder\n$/],
  ])('%#', async (files, message) => {
    expect(await lsw('run main.conf', { files })).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  test.each([
    ['run main.conf --reprot', 'did you mean --report?'],
    ['run main.conf --logstash 6', 'must be 1, 7, 8 or 9'],
    ['run main.conf --now tomorrow', '--now must be a time'],
    ['run main.conf --timezone Mars', 'timezone must be'],
    ['run main.conf -i gone.log', 'gone.log: there is no such file'],
    ['run', 'name the pipeline'],
    ['rnu', 'did you mean run?'],
  ])('lsw %s', async (args, message) => {
    expect(await lsw(args, { files: EMPTY })).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });
});

test('a semicolon dictionary is misread as in Logstash, and the cause is named', async () => {
  const files = {
    'main.conf': 'filter { translate { source => "message" dictionary_path => "d.csv" } }',
    'd.csv': 'a;one\nb;two\n',
  };
  const { stdout, stderr } = await lsw('run main.conf', { files, input: 'a' });
  expect(messagesOf(stdout)).toEqual(['a']);
  expect(stderr).toMatch(/^d.csv:1:1: warning: .*semicolons/);
});

test('settings may stand before the command, and help lists them', async () => {
  expect((await lsw('--ecs disabled run main.conf', { files: EMPTY })).code).toBe(0);
  expect((await lsw('run --help')).stdout).toMatch(/--report[^]*--support-escapes/);
});
