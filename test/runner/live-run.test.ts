import { describe, expect, test } from 'vitest';
import { liveIn } from './live';

const tagging = (tag: string) => `mutate { add_tag => ["${tag}"] }`;
const grok = (pattern: string) => `grok { match => { "message" => "${pattern}" } }`;

async function tagsAfter(marked: string, options = {}) {
  const { run, live } = liveIn({ 'early.conf': `filter { ${tagging('early')} }`, 'z-late.conf': 'filter { broken' });
  await run(marked, ['x'], options);
  return JSON.parse(live.store?.allEvents().text).tags;
}

describe('a selection', () => {
  const [a, b, c] = ['a', 'b', 'c'].map(tagging);
  test.each([
    [`filter { ${a} mu$0tate { add_tag => ["b"] } ${c} }`, ['early', 'a', 'b'], ['b']],
    [`filter { «${a} ${b}» ${c} }`, ['early', 'a', 'b'], ['a', 'b']],
    [`fil$0ter { ${a} } filter { ${c} }`, ['early', 'a'], ['a']],
    [`filter { if [no] { «${a}» } }`, ['early'], ['a']],
    [`filter { if [n$0o] { ${a} } else { ${b} } ${c} }`, ['early', 'b'], ['b']],
  ])('%s runs in context, or alone', async (marked, inContext, alone) => {
    expect(await tagsAfter(marked)).toEqual(inContext);
    expect(await tagsAfter(marked, { isAlone: true })).toEqual(alone);
  });

  test.each([
    [`if [a] { if [b] { «${a}» } }`, 'if [a] is false'],
    [
      `if [message] { if [message] { ${b} } } else { «${a}» }`,
      'if [message] is true, so the later branches are passed over',
    ],
    [`drop { } «${a}»`, 'drop dropped it first: the drop filter was reached'],
  ])('in %s says what kept the lines out', async (filters, text) => {
    const { results } = await liveIn().run(`filter { ${filters} }`, ['x', 'y']);
    expect(results.causes).toMatchObject([{ kind: 'unreached', text, count: 2 }]);
  });

  test('is not blamed for a failure before it', async () => {
    const { results } = await liveIn().run(`filter { ${grok('^%{INT}')} «${a}» }`, ['x']);
    expect(results.counts).toMatchObject({ parsed: 1, failed: 0 });
  });
});

test('each line is counted by what became of it', async () => {
  const filters = `if [message] == "drop" { drop { } } if [message] == "dns" { dns { } } if [message] == "die" and [message] < [no] { drop { } } ${grok('^\\w{2,3}$')}`;
  const { run, rows } = liveIn();
  await run(`filter { ${filters} }`, ['ok', 'too long', 'drop', 'dns', 'die']);
  expect(rows().map(({ marks }) => marks)).toEqual([
    ['parsed'],
    ['failed'],
    ['dropped'],
    ['notSimulated'],
    ['crashed'],
  ]);
  expect(rows({ mark: 'failed' })).toMatchObject([{ line: 2, remark: '_grokparsefailure' }]);
});

test('the innermost captures are named in the line, those of a later grok too', async () => {
  const { run, rows } = liveIn();
  await run(`filter { ${grok('%{WORD:verb} %{GREEDYDATA:rest}')} grok { match => { "rest" => "%{INT:n}" } } }`, [
    'GET n=12;',
  ]);
  expect(rows()[0].pieces).toEqual([
    { text: 'GET', field: 'verb' },
    { text: ' ' },
    { text: 'n=', field: 'rest' },
    { text: '12', field: 'n' },
    { text: ';', field: 'rest' },
  ]);
});

test('a re-run marks the rows that changed, wherever they have moved, and a broken one keeps them', async () => {
  const { run, rows } = liveIn();
  await run(`filter { ${grok('^%{INT:n}$')} }`, ['1', '2.5']);
  await run(`filter { ${grok('^%{NUMBER:n}$')} }`, ['new', '1', '2.5']);
  expect(rows({ mark: 'changed' }).map(({ line }) => line)).toEqual([1, 3]);
  expect(await run('filter { grok', ['1'])).toMatchObject({
    phase: 'failed',
    error: { place: { label: 'main.conf:1' } },
    results: { rowCount: 3 },
  });
});

test('failing lines are grouped by cause, with a replacement written for its string', async () => {
  const { run, rows } = liveIn({ 'logstash.yml': 'config.support_escapes: true' });
  const { results } = await run(`filter { ${grok('^\\\\[%{INT:n}\\\\] done$')} }`, [
    '[1] done',
    '[2.5] done',
    '[3] gone',
    '[4.5] done',
  ]);
  expect(results.causes).toMatchObject([
    { count: 2, repair: { oldText: '%{INT:n}', newText: '%{NUMBER:n}' } },
    { count: 1 },
  ]);
  expect(rows({ cause: 0 }).map(({ line }) => line)).toEqual([2, 4]);
});

test('filters get their notes, and unreached branches are listed', async () => {
  const { results } = await liveIn().run(`filter {\n${grok('^%{INT}')}\nif [no] {\nif [a] { drop { } } }\n}`, [
    '1',
    'a',
    '2',
  ]);
  expect(results.filters).toMatchObject([{ name: 'grok', note: '2 of 3 matched', hasFailures: true }]);
  expect(results.unreachedBranches).toMatchObject([{ label: 'main.conf:3' }]);
});

describe('the detail of a row', () => {
  test('traces which pattern matched, the split, each condition and the drop', async () => {
    const { run, live } = liveIn();
    const filters =
      'grok { match => { "message" => ["^%{INT}$", "^%{DATA:list}$"] } } split { field => "list" terminator => "," } if [list] == "b" or [no] { drop { } }';
    await run(`filter { ${filters} }`, ['a,b']);
    expect((await live.detail(0))?.steps).toMatchObject([
      {
        title: 'grok',
        changes: [{ kind: 'added', field: 'list' }],
        remarks: [expect.stringMatching(/^pattern 1 did not/), expect.stringMatching(/^pattern 2 matched/)],
      },
      { title: 'split', remarks: ['became events 2 to 3'] },
      {
        event: 2,
        result: false,
        tests: [{ values: [{ field: '[list]', value: { text: '"a"' } }] }, { values: [{ value: null }] }],
      },
      { event: 3, result: true, tests: [{ result: true }] },
      { title: 'drop', event: 3, outcome: 'dropped' },
    ]);
  });

  test('is the same in any order of asking, where state is kept', async () => {
    const { run, live } = liveIn();
    await run('input { stdin { codec => multiline { pattern => "^ " what => previous } } }', ['a', ' b', 'c', 'd']);
    const messages = [];
    for (const index of [3, 2, 4, 3]) messages.push(JSON.parse((await live.detail(index))?.json).message);
    expect(messages).toEqual(['c', 'a\n b', 'd', 'c']);
  });
});

test('only the first 100,000 lines are run', async () => {
  const { results } = await liveIn().run('filter { }', Array(100_001).fill('x'));
  expect(results).toMatchObject({ isCut: true, rowCount: 100_000 });
});
