import { expect, it } from 'vitest';
import { jsonLines, lsw } from '../support/lsw';

const json = async (pattern, input, flags: string[] = [], files = {}) =>
  jsonLines((await lsw(['grok', pattern, '--format', 'json', ...flags], { input, files })).stdout);

it('prints fields, explains misses, and groups them by cause with a replacement', async () => {
  const files = { 'a.log': '10.0.0.1 12\n10.0.0.2 1.5\nweb 3\n10.0.0.3 2.5\n' };
  const { code, stdout } = await lsw(['grok', '^%{IP:[a][ip]} %{INT:n:int}$', '-i', 'a.log'], { files });
  expect(code).toBe(0);
  expect(stdout).toBe(`line 1: match
  [a][ip]: "10.0.0.1"
  n: 12
line 2: no match: expected the end of the line but found more text
  matched: "10.0.0.2 1"
  piece:   $  (PATTERN:1:28)
  met:     ".5"
line 3: no match: expected %{IP:[a][ip]}
  matched: nothing
  piece:   %{IP:[a][ip]}  (PATTERN:1:2)
  met:     "web"
line 4: no match: expected the end of the line but found more text
  matched: "10.0.0.3 2"
  piece:   $  (PATTERN:1:28)
  met:     ".5"

1 of 4 lines matched.

2 lines (2, 4): expected the end of the line but found more text
  Replace %{INT:n:int} with %{NUMBER:n:float}, which fixes 2 of 2:
  ^%{IP:[a][ip]} %{NUMBER:n:float}$

1 line (3): expected %{IP:[a][ip]}
  Replace %{IP:[a][ip]} with %{IPORHOST:[a][ip]}, which fixes 1 of 1:
  ^%{IPORHOST:[a][ip]} %{INT:n:int}$
`);
});

it('shows the way down into named patterns', async () => {
  const { stdout } = await lsw(['grok', '%{HTTPDATE:t}'], { input: '10/Foo/2025:13:55:36 -0700\n' });
  expect(stdout).toContain('piece:   %{MONTH}  (HTTPDATE > MONTH)');
});

it('prints a JSON object for each line, and one for the summary', async () => {
  expect(await json('^n=%{INT:n:int}', 'n=1\nn=-\n')).toEqual([
    { line: 1, match: true, fields: { n: 1 } },
    {
      line: 2,
      match: false,
      cause: 'expected %{INT:n:int}',
      piece: '%{INT:n:int}',
      route: ['INT'],
      at: 'PATTERN:1:4',
      matched: 'n=',
      met: '-',
      column: 3,
    },
    {
      total: 2,
      matched: 1,
      causes: [
        {
          cause: 'expected %{INT:n:int}',
          lines: [2],
          repair: expect.objectContaining({ pattern: '^n=(?:%{INT:n:int}|-)' }),
        },
      ],
    },
  ]);
});

it('stores captures as the grok filter does', async () => {
  const [row] = await json('%{WORD:a} %{WORD:a}%{DATA:empty} %{WORD:message} %{INT:[@metadata][n]}', 'x y z 1\n');
  expect(row.fields).toEqual({ a: ['x', 'y'], message: ['x y z 1', 'z'], '@metadata': { n: '1' } });
  const [failed] = await json('%{WORD:a} %{WORD:[a][b]}', 'x y\n');
  expect(failed).toMatchObject({ match: false, cause: expect.stringContaining('cannot be stored') });
});

it('follows the ECS mode', async () => {
  expect((await json('%{SYSLOGPROG}', 'cron\n'))[0].fields).toEqual({ process: { name: 'cron' } });
  expect((await json('%{SYSLOGPROG}', 'cron\n', ['--ecs', 'disabled']))[0].fields).toEqual({ program: 'cron' });
});

it("reads the user's patterns, and says where in them a repair belongs", async () => {
  const rows = await json('^%{SIZE}', '1kB\n1.5kB\n', ['--patterns-dir', 'own'], { 'own/a': 'SIZE %{INT:size}kB\n' });
  expect(rows[0].fields).toEqual({ size: '1' });
  expect(rows[2].causes[0].repair).toMatchObject({ at: 'own/a:1:6', replacement: '%{NUMBER:size}' });
});

it('stops a runaway pattern for its line, and goes on', async () => {
  const rows = await json('^(?<a>(?:a|aa)+)+$', `a\n${'a'.repeat(80)}!\naa\n`);
  expect(rows.map(({ match }) => match)).toEqual([true, false, true, undefined]);
  expect(rows[1].cause).toContain('stopped after 2 seconds');
});

it('shows control characters in samples, and does not pass them on', async () => {
  const { stdout } = await lsw(['grok', '^%{NOTSPACE:a} %{INT}'], { input: '\u001b[2J\u202E 1\n\u001b[2J \u0007\n' });
  expect(stdout).toContain(String.raw`met:     "\u0007"`);
  expect(stdout).not.toMatch(/(?!\n)[\p{Cc}\u202E]/u);
});

it.each([
  [['a %{NUMBR:n}'], 'PATTERN:1:5: error: the pattern NUMBR is not defined: did you mean NUMBER?'],
  [['%{INT} (a'], 'PATTERN:1:8: error: invalid regex: this group has no closing )'],
  [[], 'name the pattern to try'],
  [['a', 'b.log'], 'give one pattern'],
  [['a', '--patterns-dir', 'nowhere'], 'nowhere: there is no such file or folder'],
])('exits with 2 for %j', async (args, message) => {
  expect(await lsw(['grok', ...args])).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});
