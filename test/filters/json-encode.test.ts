import { expect, test } from 'vitest';
import { outcomeOf } from './outcome';

test.each([
  [{ a: { b: [1, 1.5, null, 'é/'] } }, '{"b":[1,1.5,null,"é/"]}'],
  [{ a: 'text' }, '"text"'],
  [{ a: '\x1f\x7f\\u001f' }, '"\\u001F\x7f\\\\u001f"'],
  [{}, 'null'],
])('encodes %j in place', async (sample, a) => {
  expect((await outcomeOf('json_encode { source => "a" add_tag => "ok" }', sample)).event).toEqual({ a, tags: ['ok'] });
});

test('a target that cannot be set is tagged', async () => {
  const { event } = await outcomeOf('json_encode { source => "message" target => "[message][json]" }', 'x');
  expect(event).toEqual({ message: 'x', tags: ['_jsongeneratefailure'] });
});
