import { describe, expect, test } from 'vitest';
import { refusalOf } from '../filters/outcome';
import { eventsOf } from '../support/lsw';

describe('a value that is no string', () => {
  test.each([
    'mutate { gsub => ["a", 404, "gone"] }',
    'prune { whitelist_names => [1] }',
    'prune { blacklist_values => { "a" => ["x", "y"] } }',
    'prune { whitelist_values => ["a", "x", "a", "y"] }',
  ])('is refused as a regex: %s', async (filter) => {
    expect(await refusalOf(filter)).toContain('a regex must be one string');
  });

  test.each([
    ['split => { "a" => "," } split => { "a" => ";" }', 'x,y'],
    ['split => { "a" => 0 }', '102'],
    ['join => { "a" => 0 }', ['x', 'y']],
  ])('fails as a separator, where it is used: %s', async (operation, a) => {
    expect(await eventsOf(`mutate { ${operation} }`, [{ a }, { a: 5 }])).toEqual([
      { a, tags: ['_mutate_error'] },
      { a: 5 },
    ]);
  });
});

test('an inspected string escapes DEL like other control characters, but not U+0085', async () => {
  const [{ a }] = await eventsOf('mutate { convert => { "a" => "string" } }', [{ a: [['\x01\x7f\x85']] }]);
  expect(a).toEqual(['["\\u0001\\u007F\x85"]']);
});

test.each([
  ['0d12h', 12],
  ['-0D5', -5],
  ['0d', 0],
  ['3d12h', 3],
  ['-', 0],
])('grok reads %s as the int %i', async (message, n) => {
  expect(await eventsOf('grok { match => { "message" => "%{NOTSPACE:n:int}" } }', [message])).toEqual([{ message, n }]);
});
