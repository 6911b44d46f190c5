import { expect, test } from 'vitest';
import { eventsOf, jsonLines, lsw, rowsOf } from '../support/lsw';

const RUNAWAY = `${'1,'.repeat(60)}x`;

test('a runaway pattern ends in its time-out, and the lines around it run once each', async () => {
  const filters =
    'mutate { add_tag => ["seen"] } grok { match => { "message" => "^(?:.*?,){30}x%{INT:n}$|^%{WORD:word}$" } timeout_millis => 50 }';
  const events = await eventsOf(filters, ['before', RUNAWAY, RUNAWAY, 'after']);
  expect(events.map(({ tags }) => tags)).toEqual([
    ['seen'],
    ['seen', '_groktimeout'],
    ['seen', '_groktimeout'],
    ['seen'],
  ]);
  expect(events[3].word).toBe('after');
});

test('a line that turns into over 100,000 events fails alone', async () => {
  const rows = await rowsOf('filter { split { field => "a" } }', [{ a: Array(100_001).fill(1) }, { a: [1] }]);
  expect(rows).toMatchObject([{ crash: expect.stringContaining('more than 100,000 events') }, { events: [{ a: 1 }] }]);
});

test('a line over 16 MB fails alone', async () => {
  const { code, stdout } = await lsw('run main.conf --report', {
    files: { 'main.conf': 'filter { }' },
    input: `${'x'.repeat(16 * 1024 * 1024 + 1)}\nnext`,
  });
  expect(code).toBe(1);
  expect(jsonLines(stdout)).toMatchObject([
    { line: 1, crash: expect.stringContaining('16 MB') },
    { line: 2, events: [{ message: 'next' }] },
  ]);
});

test('pipelines that feed each other in a circle are stopped', async () => {
  const config = 'input { pipeline { address => "loop" } } output { pipeline { send_to => ["loop"] } }';
  expect(await rowsOf(config, ['a'])).toMatchObject([{ crash: expect.stringContaining('circle') }]);
});

test('YAML aliases that blow up are refused by name', async () => {
  const levels = Array.from(
    { length: 12 },
    (_, level) => `k${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`).join(', ')}]\n`,
  );
  const files = { 'd.yml': `k0: &a0 x\n${levels.join('')}` };
  await expect(eventsOf('translate { source => "a" dictionary_path => "d.yml" }', [], { files })).rejects.toThrow(
    /d\.yml:\d+.*aliases/,
  );
});

test('a long chain of conditions needs no deep stack', async () => {
  const chain = Array.from({ length: 20_000 }, (_, index) => `[a] == ${index}`).join(' or ');
  expect(await eventsOf(`if ${chain} { mutate { add_tag => ["hit"] } }`, [{ a: 19_999 }])).toMatchObject([
    { tags: ['hit'] },
  ]);
});

test.each([300, 50_000])('YAML that is nested %i deep is refused by name', async (depth) => {
  const files = { 'd.yml': `a: ${'['.repeat(depth)}${']'.repeat(depth)}` };
  await expect(eventsOf('translate { source => "a" dictionary_path => "d.yml" }', [], { files })).rejects.toThrow(
    '200 levels',
  );
});

test('a runaway kv pattern ends in its time-out', async () => {
  const filter = 'kv { field_split_pattern => "(?:.*?,){30}x\\d" timeout_millis => 50 }';
  expect(await eventsOf(filter, [`a=${RUNAWAY}`, 'b=1'])).toMatchObject([{ tags: ['_kv_filter_timeout'] }, { b: '1' }]);
});
