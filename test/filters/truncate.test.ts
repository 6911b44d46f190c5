import { expect, test } from 'vitest';
import { outcomeOf } from './outcome';

test('without fields, all but the metadata is cut', async () => {
  const sample = { a: { b: 'abc' }, tags: ['abc'], '@version': 'abc', '@metadata': { c: 'abc' } };
  const { event } = await outcomeOf('truncate { length_bytes => 2 }', sample);
  expect(event).toEqual({ a: { b: 'ab' }, tags: ['ab'], '@version': 'ab', '@metadata': { c: 'abc' } });
});

test('in an array only the direct strings are cut', async () => {
  const { event } = await outcomeOf('truncate { fields => "a" length_bytes => 1 }', { a: ['xy', ['xy'], { b: 'xy' }] });
  expect(event).toEqual({ a: ['x', ['xy'], { b: 'xy' }] });
});

test('the worker dies on a hash that is named without brackets, unless it is empty', async () => {
  const filter = 'truncate { fields => "a" length_bytes => 1 }';
  expect((await outcomeOf(filter, { a: { b: 1 } })).crash).toContain('in brackets: [a]');
  expect((await outcomeOf(filter, { a: {} })).event).toEqual({ a: {} });
});
