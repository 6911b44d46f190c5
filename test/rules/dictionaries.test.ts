import { expect, test } from 'vitest';
import { lsw } from '../support/lsw';

async function check(name, content, rest = '}') {
  const config = `filter {\n  translate { source => "a" dictionary_path => "/etc/${name}" ${rest}\n}\n`;
  const { stdout } = await lsw('check main.conf --format json', { files: { 'main.conf': config, [name]: content } });
  return JSON.parse(stdout).map(({ line, severity, code, message }) => `${line} ${severity} ${code}: ${message}`);
}

test.each([
  ['d.json', '{\n"a": 1,}', /^2 error invalid-dictionary: in d.json:2:8, this is not valid JSON/],
  ['d.csv', Buffer.from('a,caf\xe9', 'latin1'), /^2 error invalid-dictionary: in d.csv:1:6, .*Windows-1252/],
  ['d.txt', 'a: b', /^2 error invalid-dictionary: a dictionary must end in/],
  ['d.csv', 'a;b\nc;d\n', /^2 warning invalid-dictionary: .*semicolons/],
  ['d.yml', '"200": ok\n404: gone\n', /^2 warning invalid-dictionary: in d.yml:2:1, .*quotes/],
])('a fault in %s shows on its path', async (name, content, expected) => {
  expect(await check(name, content)).toEqual([expect.stringMatching(expected)]);
});

test('keys are judged as the filter will use them', async () => {
  expect(await check('d.yml', '"(": b')).toEqual([]);
  expect(await check('d.yml', '"(": b', 'regex => true }')).toEqual([expect.stringMatching(/^2 error invalid-dict/)]);
  expect(await check('d.yml', '1: b', 'regex => true }')).toEqual([expect.stringMatching(/^2 error invalid-dict/)]);
});

test('a fault in another option is left to its own rule', async () => {
  expect(await check('d.yml', 'a: b', 'exact => 3 }')).toEqual([expect.stringContaining('invalid-value')]);
  expect(await check('d.yml', 'a: b', 'dictionary => { "c" => "d" } }')).toEqual([
    expect.stringContaining('invalid-value'),
  ]);
});

test('a comment silences it', async () => {
  expect(await check('d.yml', '- a', '} # lsw-ignore invalid-dictionary')).toEqual([]);
});
