import { chmodSync, chownSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { lsw as main } from '../../server/src/cli/lsw';
import { OutputClosed } from '../../server/src/cli/terminal';
import { folderWith, host } from '../support/host';
import { jsonLines, lsw } from '../support/lsw';

const CLEAN = 'filter {\n  mutate { add_tag => ["a"] }\n}\n';
const isRoot = process.getuid?.() === 0;

/** Runs the command line with parts of the terminal or the file system replaced. */
async function lswWith(args, { files, terminal = {}, fileSystem = {} }) {
  let stderr = '';
  const code = await main(args.split(' '), {
    cwd: folderWith(files),
    host: { ...host, files: { ...host.files, ...fileSystem } },
    terminal: {
      input: Readable.from([Buffer.from('x\n')]),
      isInputTyped: false,
      hasColors: false,
      write: () => Promise.resolve(),
      writeError: (text) => void (stderr += text),
      ...terminal,
    },
  });
  return { code, stderr };
}

describe('a closed output', () => {
  const files = { 'clean.conf': CLEAN, 'bad.conf': 'filter{mutate{foo=>1}}' };
  const terminal = { write: () => Promise.reject(new OutputClosed()) };

  test.each([
    ['check bad.conf', 1],
    ['check clean.conf', 0],
    ['format --check bad.conf', 1],
    ['run clean.conf', 0],
    ['run clean.conf --events', 1],
    ['grok x', 0],
    ['suggest', 0],
  ])('leaves the exit code of %s at %i', async (args, code) => {
    expect((await lswWith(args, { files, terminal })).code).toBe(code);
  });
});

describe('samples', () => {
  const files = { 'main.conf': CLEAN };

  test.each([
    ['a\n', '"message":"a"'],
    ['\n', '"message":""'],
    ['caf\xe9\n', 'line 1 is not UTF-8'],
  ])('%j is answered before more input comes', async (line, answer) => {
    let output = '';
    let outputWhileWaiting = '';
    const record = (text) => void (output += text.toString());
    async function* trickle() {
      yield await Promise.resolve(Buffer.from(line, 'latin1'));
      outputWhileWaiting = output;
    }
    const terminal = { input: trickle(), writeError: record, write: (text) => Promise.resolve(text).then(record) };
    await lswWith('run main.conf', { files, terminal });
    expect(outputWhileWaiting).toContain(answer);
  });

  test.each([
    ['gzip', gzipSync('a\n')],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])],
  ])('in %s are refused by name', async (name, input) => {
    const result = await lsw('run main.conf', { files, input });
    expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(name) });
  });

  test.each([
    ['run main.conf -i a.log -i b.log', '-i takes one file'],
    ['run main.conf a.log', '-i a.log'],
  ])('%s says how to name them', async (args, advice) => {
    const result = await lsw(args, { files: { ...files, 'a.log': 'a', 'b.log': 'b' } });
    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(advice) });
  });

  test('send no control to the terminal through the JSON of a miss', async () => {
    const { stdout } = await lsw('grok a%{INT} --format json', { input: 'a\x9b\x7f\u202e\n' });
    expect(stdout).toMatch(/^[ -~\n]+$/);
    expect(jsonLines(stdout)[0].met).toBe('\x9b\x7f\u202e');
  });
});

describe('paths', () => {
  test('an empty one is not the current folder', async () => {
    const { code, cwd } = await lsw(['format', ''], { files: { 'a.conf': 'filter{drop{}}' } });
    expect([code, readFileSync(join(cwd, 'a.conf'), 'utf8')]).toEqual([2, 'filter{drop{}}']);
  });

  test.skipIf(process.platform === 'win32')('a device and a loop of links are called what they are', async () => {
    const cwd = folderWith();
    symlinkSync('loop', join(cwd, 'loop'));
    expect((await lsw('check loop', { cwd })).stderr).toContain('symbolic links');
    expect((await lsw('check /dev/null', { cwd })).stderr).toContain('a pipe or a device');
  });

  test('format takes a pipelines.yml for its files, and fails where it finds nothing', async () => {
    const files = { 'pipelines.yml': '- path.config: /etc/a.conf', 'a.conf': 'filter{drop{}}', 'docs/a.md': '' };
    expect((await lsw('format --check pipelines.yml', { files })).stdout).toBe(
      'a.conf\n1 file to format, 0 unchanged\n',
    );
    expect((await lsw('format --check docs', { files })).code).toBe(2);
  });
});

describe('a broken fragment of a folder', () => {
  test('counts though its section is misspelt, while the config of another program does not', async () => {
    const files = { '1.conf': CLEAN, '2.conf': CLEAN.replace('filter', 'filtre'), 'nginx.conf': 'http { gzip on; }' };
    const rows = JSON.parse((await lsw('check . --format json', { files })).stdout);
    expect(new Set(rows.map(({ file, code }) => `${file} ${code}`))).toEqual(new Set(['2.conf syntax']));
    expect(await lsw('run .', { files })).toMatchObject({ code: 2, stderr: expect.stringMatching(/^2.conf:1:1/) });
  });

  test.each(['run .', 'run pipelines.yml', 'check .'])('stops %s if it cannot be read', async (args) => {
    const declared = args.endsWith('.yml') ? { 'pipelines.yml': '- path.config: "*.conf"' } : {};
    const files = { '1.conf': CLEAN, '2.conf': CLEAN, ...declared };
    const fileSystem = { read: (path, limit) => (path.endsWith('2.conf') ? undefined : host.files.read(path, limit)) };
    expect(await lswWith(args, { files, fileSystem })).toEqual({
      code: 2,
      stderr: expect.stringMatching(/2.conf.*cannot be read/),
    });
  });
});

describe('rewriting a file', () => {
  const files = { 'a.conf': 'filter{drop{}}' };

  test.runIf(isRoot)('keeps its owner', async () => {
    const cwd = folderWith(files);
    chownSync(join(cwd, 'a.conf'), 1234, 5678);
    expect((await lsw('format a.conf', { cwd })).stdout).toContain('1 file formatted');
    expect(statSync(join(cwd, 'a.conf'))).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test.skipIf(isRoot)('is refused where it is read-only', async () => {
    const cwd = folderWith(files);
    chmodSync(join(cwd, 'a.conf'), 0o444);
    expect((await lsw('format a.conf', { cwd })).code).toBe(1);
    expect(readFileSync(join(cwd, 'a.conf'), 'utf8')).toBe(files['a.conf']);
  });
});

describe('files that cannot be read as meant', () => {
  const withStrayByte = (before, after) =>
    Buffer.concat([Buffer.from(before), Buffer.from([0xe9]), Buffer.from(after)]);

  test.each([
    ['test', 'a.logstash-test.yaml', withStrayByte('# café\n# ', '\nversion: 1'), /yaml:2:3: .*is not: type it again/],
    ['test a.json', 'a.json', withStrayByte('["é",\n"', '"]'), /json:2:2: .*is not: type it again/],
    ['check .', 'logstash-workbench.json', withStrayByte('// é\n// ', '\n{}'), /json:2:4: .*is not: type it again/],
    ['check .', 'logstash-workbench.json', '['.repeat(100_000), /json:1:1: .*nested too deeply/],
    ['run pipelines.yml', 'pipelines.yml', Buffer.from('\uFEFF- path.config: a.conf', 'utf16le'), /yml:1:1: .*UTF-16/],
  ])('%s names the cause in %s', async (args, name, content, cause) => {
    const result = await lsw(args, { files: { 'a.conf': CLEAN, [name]: content } });
    expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(cause) });
  });
});

test('a run that cannot start says where its patterns were found, and what spoils them', async () => {
  const files = {
    'a.conf': 'filter { grok { patterns_dir => "/etc/ls/patterns" match => { "message" => "%{OWN}" } } }',
    'config/patterns/own': '\uFEFFOWN a\n',
  };
  const { code, stderr } = await lsw('run a.conf', { files });
  expect(code).toBe(2);
  expect(stderr).toMatch(/^a.conf:1:\d+: error: the pattern OWN is not defined/);
  expect(stderr).toMatch(/note: \/etc\/ls\/patterns was found at config.patterns, as the closest match/);
  expect(stderr).toMatch(/note: a byte-order mark spoils the first name in config.patterns.own/);
});
