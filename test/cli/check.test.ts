import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lsw } from '../support/lsw';

const MISSPELT = 'filter {\n  grok { match => { "message" => "%{NUMBR:n}" } }\n}\n';
const CLEAN = 'filter { drop { } }\n';
const rowsOf = async (args, files) => JSON.parse((await lsw(`check ${args} --format json`, { files })).stdout);
const briefly = (rows) => rows.map(({ file, code }) => `${file} ${code}`);

describe('reports', () => {
  test('text has the place, an excerpt, the fixes and a summary', async () => {
    const { code, stdout } = await lsw('check .', { files: { 'a.conf': MISSPELT, 'b.conf': CLEAN } });
    expect(code).toBe(1);
    expect(stdout.split('\n')).toEqual([
      'a.conf:2:37: error: the pattern NUMBR is not defined: did you mean NUMBER? [undefined-pattern]',
      '  2 |   grok { match => { "message" => "%{NUMBR:n}" } }',
      '    |                                     ^^^^^',
      '  unsafe fix: Change to NUMBER',
      '',
      'Checked 2 files: 1 error. --fix --unsafe-fixes mends 1.',
      '',
    ]);
  });

  test('JSON has one row for each diagnostic, and is empty when clean', async () => {
    const message = 'the pattern NUMBR is not defined: did you mean NUMBER?';
    expect(await rowsOf('a.conf', { 'a.conf': MISSPELT })).toEqual([
      {
        file: 'a.conf',
        line: 2,
        column: 37,
        endLine: 2,
        endColumn: 42,
        severity: 'error',
        code: 'undefined-pattern',
        message,
      },
    ]);
    expect(await lsw('check a.conf --format json', { files: { 'a.conf': CLEAN } })).toMatchObject({
      code: 0,
      stdout: '[]\n',
    });
  });

  test('SARIF points at its rules, and escapes paths', async () => {
    const { stdout } = await lsw('check . --format sarif', { files: { 'my logs/a.conf': MISSPELT } });
    const { version, runs } = JSON.parse(stdout);
    const [{ tool, results }] = runs;
    const physicalLocation = {
      artifactLocation: { uri: 'my%20logs/a.conf' },
      region: { startLine: 2, startColumn: 37, endLine: 2, endColumn: 42 },
    };
    expect(version).toBe('2.1.0');
    expect(results).toMatchObject([{ ruleId: 'undefined-pattern', level: 'error', locations: [{ physicalLocation }] }]);
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('undefined-pattern');
  });

  test.each(['text', 'json', 'sarif'])('%s lets no control character through', async (format) => {
    const files = { 'a.conf': 'filter { json { source => "a" "\x1b[2J\x9b" => 1 } }' };
    const { stdout } = await lsw(`check a.conf --format ${format}`, { files });
    expect(stdout).toContain('\\u001b[2J\\u009b');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  test('warnings do not fail the check unless they are made errors', async () => {
    const files = { 'a.conf': 'filter { mine { } }' };
    expect((await lsw('check a.conf', { files })).code).toBe(0);
    expect((await lsw('check a.conf --rule unknown-plugin=error', { files })).code).toBe(1);
  });
});

describe('what is checked', () => {
  test('a folder gives its pipelines and the pattern files that they load, and no other file', async () => {
    const files = {
      'a.conf': 'filter { grok { patterns_dir => "extra" match => { "message" => "%{lower}" } } }',
      'extra/mine': 'lower x \n',
      'nginx.conf': 'server { listen 80; }',
    };
    expect(briefly(await rowsOf('.', files))).toEqual(['extra/mine pattern-file-whitespace']);
    expect(briefly(await rowsOf('extra/mine', files))).toEqual(['extra/mine pattern-file-whitespace']);
  });

  test('a pipelines.yml gives its pipelines, and its own faults', async () => {
    const declared = `- { pipeline.id: a, path.config: /etc/a.conf }
- { pipeline.id: b, path.config: /etc/gone.conf }
- { pipeline.id: c, config.string: "input {" }`;
    expect(briefly(await rowsOf('pipelines.yml', { 'pipelines.yml': declared, 'a.conf': MISSPELT }))).toEqual([
      'pipelines.yml unresolved-path',
      'pipelines.yml syntax',
      'a.conf undefined-pattern',
    ]);
  });

  test('broken settings are reported with their place', async () => {
    const files = {
      'a.conf': CLEAN,
      'logstash.yml': 'a: [',
      'logstash-workbench.json': '{ "rules": { "feild-typo": "off" } }',
      'other/logstash-workbench.json': '{ "logstash": 3 }',
      'other/b.conf': CLEAN,
    };
    expect(briefly(await rowsOf('.', files)).sort()).toEqual([
      'logstash-workbench.json invalid-settings',
      'logstash.yml invalid-settings',
      'other/logstash-workbench.json invalid-settings',
    ]);
    expect(await lsw('check other', { files })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('logstash-workbench.json:1:3'),
    });
  });

  test('Ruby can be silenced like the rest', { timeout: 60_000 }, async () => {
    const config = 'filter {\n  # lsw-ignore ruby-syntax\n  ruby { code => "\n(" }\n  ruby { code => "(" }\n}';
    expect(await rowsOf('a.conf', { 'a.conf': config })).toMatchObject([{ code: 'ruby-syntax', line: 5 }]);
  });

  test('Ruby in a script is reported on its path', { timeout: 60_000 }, async () => {
    const files = { 'a.conf': 'filter { ruby { path => "/etc/a.rb" } }', 'a.rb': 'def filter(event)\n  [event\nend\n' };
    expect(await rowsOf('a.conf', files)).toMatchObject([
      { code: 'ruby-syntax', column: 25, message: expect.stringContaining('in a.rb:') },
    ]);
  });

  test.each([
    ['check', 'name the files'],
    ['check gone.conf', 'no such file'],
    ['check empty', 'no pipeline or pattern file'],
    ['check a.conf --unsafe-fixes', 'needs --fix'],
    ['check a.conf --rule feild-typo=off', 'did you mean field-typo?'],
  ])('%s cannot start', async (args, cause) => {
    const result = await lsw(args, { files: { 'a.conf': CLEAN, 'empty/notes.md': '' } });
    expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
  });
});

describe('--fix', () => {
  const fixed = async (content, flags = '') => {
    const result = await lsw(`check a.conf --fix ${flags}`, { files: { 'a.conf': content } });
    return { ...result, bytes: readFileSync(join(result.cwd, 'a.conf')) };
  };

  test('makes safe fixes until none is left, keeps CRLF, and reports the rest', async () => {
    const before = 'filter {\r\n  kv {\r\n    type = "a"\r\n    trim => "<"\r\n  }\r\n  mutat { }\r\n}\r\n';
    const after =
      'filter {\r\n  if [type] == "a" {\r\n    kv {\r\n      remove_char_value => "<"\r\n    }\r\n  }\r\n  mutat { }\r\n}\r\n';
    const { code, stdout, bytes } = await fixed(before);
    expect(bytes.toString()).toBe(after);
    expect(stdout).toContain('a.conf:7:3: warning');
    expect(stdout).toContain('Made 3 fixes. Checked 1 file: 1 warning.');
    expect(code).toBe(0);
  });

  test('guesses only when asked', async () => {
    expect((await fixed(MISSPELT)).bytes.toString()).toBe(MISSPELT);
    expect((await fixed(MISSPELT, '--unsafe-fixes')).bytes.toString()).toBe(MISSPELT.replace('NUMBR', 'NUMBER'));
  });

  test('never makes the fix of a hint', async () => {
    const spare = 'filter { grok { pattern_definitions => { "SPARE" => "x" } } }';
    expect(await fixed(spare, '--unsafe-fixes')).toMatchObject({
      bytes: Buffer.from(spare),
      stdout: expect.stringContaining('1 hint.'),
    });
  });

  test('keeps a harmless byte-order mark', async () => {
    const { cwd } = await lsw('check . --fix --unsafe-fixes', {
      files: { 'a.patterns': '\uFEFF# notes\nONE %{WRD}\n' },
    });
    expect(readFileSync(join(cwd, 'a.patterns'), 'utf8')).toBe('\uFEFF# notes\nONE %{WORD}\n');
  });

  test('leaves a file in another encoding as it is, and says so', async () => {
    const content = Buffer.from('ONE é%{WRD}\n', 'latin1');
    const { code, stderr, cwd } = await lsw('check . --fix --unsafe-fixes', { files: { 'a.patterns': content } });
    expect(readFileSync(join(cwd, 'a.patterns'))).toEqual(content);
    expect(stderr).toContain('a.patterns is left as it is: it is Windows-1252');
    expect(code).toBe(1);
  });
});
