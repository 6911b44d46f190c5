import { describe, expect, test } from 'vitest';
import { eventsOf, rowsOf } from '../support/lsw';

const onLine1 = (filters: string, samples: unknown[]) => eventsOf(filters, samples, { flags: '--logstash 1' });
const onLine7 = (filters: string, samples: unknown[]) => eventsOf(filters, samples, { flags: '--logstash 7' });

describe('what was removed is refused, with its replacement', () => {
  test.each([
    ['kv { trim => "<>" }', 'use remove_char_value'],
    ['kv { trimkey => "<>" }', 'use remove_char_key'],
    ['mutate { remove => ["a"] }', 'use remove_field'],
    ['grok { pattern => "x" }', 'use match'],
    ['mutate { type => "web" }', 'conditional'],
    ['grep { }', 'conditional'],
  ])('%s', async (filter, advice) => {
    await expect(eventsOf(filter, [])).rejects.toThrow(advice);
  });
});

describe('Logstash 1', () => {
  test('a filter sees only the events that pass its type, tags and exclude_tags', async () => {
    const samples = [
      { type: 'web', tags: ['a', 'b'] },
      { type: 'db', tags: ['a', 'b'] },
      { type: 'web', tags: ['a'] },
      { type: 'web', tags: ['a', 'b', 'x'] },
    ];
    const events = await onLine1(
      'mutate { type => "web" tags => ["a", "b"] exclude_tags => ["x"] add_field => { "seen" => "yes" } }',
      samples,
    );
    expect(events.map(({ seen }) => seen)).toEqual(['yes', undefined, undefined, undefined]);
  });

  test('trim and trimkey delete their characters everywhere', async () => {
    expect(
      await onLine1('kv { trim => "<>," trimkey => "_" include_brackets => false }', ['t_o=<a,b>,']),
    ).toMatchObject([{ to: 'ab' }]);
  });

  test('remove runs before merge and add_field', async () => {
    expect(await onLine1('mutate { remove => ["a"] add_field => { "b" => "%{a}" } }', [{ a: 1 }])).toEqual([
      { b: '%{a}' },
    ]);
  });

  test('pattern is tried on message, after match', async () => {
    const events = await onLine1(
      'grok { pattern => "%{WORD:word}" match => { "message" => "^%{INT:number}" } singles => true }',
      ['12', 'ab'],
    );
    expect(events).toEqual([
      { message: '12', number: '12' },
      { message: 'ab', word: 'ab' },
    ]);
  });

  test.each([
    ['match => ["a", "^x"]', [true, false, true, false, false]],
    ['match => ["a", "^X"] ignore_case => true', [true, false, true, false, false]],
    ['match => ["a", "^x", "a", "y$"]', [false, false, true, false, false]],
    ['match => ["a", "^x"] negate => true', [false, true, true, true, false]],
    ['', [true, true, true, true, true]],
    ['negate => true drop => false', [false, false, false, false, false]],
  ])('grep { %s } keeps %j', async (options, kept) => {
    const rows = await rowsOf(
      `filter { grep { ${options} } }`,
      [{ a: 'x' }, { a: 5 }, { a: ['x', 'y'] }, {}, { a: [] }],
      { flags: '--logstash 1' },
    );
    expect(rows.map(({ events }) => events.length === 1)).toEqual(kept);
  });

  test('grep with drop => false only withholds the common options', async () => {
    expect(
      await onLine1('grep { match => { "a" => "x" } drop => false add_tag => ["hit"] }', [{ a: 'x' }, { a: 'y' }]),
    ).toEqual([{ a: 'x', tags: ['hit'] }, { a: 'y' }]);
  });
});

describe('Logstash 7', () => {
  test('has the legacy patterns, milliseconds, unguarded tags and a lenient convert', async () => {
    const filters = 'grok { match => { "message" => "%{SYSLOGPROG}" } } mutate { convert => { "took" => "integer" } }';
    const sample = { message: 'cron[1]', took: '12ms', tags: { a: 1 }, '@timestamp': '2026-01-01T00:00:00.123456Z' };
    expect(await onLine7(filters, [sample])).toEqual([
      { ...sample, program: 'cron', pid: '1', took: 12, '@timestamp': '2026-01-01T00:00:00.123Z' },
    ]);
  });

  test('dies on a condition that cannot be evaluated, where later lines drop the event', async () => {
    const config = 'filter { if [a] > 5 { drop { } } }';
    expect(await rowsOf(config, [{}], { flags: '--logstash 7' })).toMatchObject([
      { crash: expect.stringContaining('left side is missing') },
    ]);
    expect(await rowsOf(config, [{}])).toMatchObject([
      { events: [], notes: [{ kind: 'dropped', step: 'if', at: 'main.conf:1:13' }] },
    ]);
  });
});

describe('grok_dynamic', () => {
  const filter =
    'grok_dynamic { match_field => "text" pattern_field => "rule" overwrite => ["text"] add_tag => ["ok"] }';

  test('takes its pattern from each event', async () => {
    expect(
      await eventsOf(filter, [
        { text: 'a 12', rule: '%{WORD:text} %{INT:n:int}' },
        { text: 'b', rule: '%{INT:n}' },
      ]),
    ).toMatchObject([
      { text: 'a', n: 12, tags: ['ok'] },
      { text: 'b', tags: ['_grokparsefailure'] },
    ]);
  });

  test('does nothing when either field is missing', async () => {
    expect(await eventsOf(filter, [{ text: 'a' }, { rule: '.*' }])).toEqual([{ text: 'a' }, { rule: '.*' }]);
  });

  test('a bad pattern fails its own line only', async () => {
    const rows = await rowsOf(`filter { ${filter} }`, [
      { text: 'a', rule: '%{NOPE}' },
      { text: 'a', rule: 'a' },
    ]);
    expect(rows).toMatchObject([
      { crash: expect.stringContaining('NOPE is not defined') },
      { events: [{ tags: ['ok'] }] },
    ]);
  });
});
