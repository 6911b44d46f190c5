import { expect, test } from 'vitest';
import { eventsOf } from '../support/lsw';

const UUID = expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);

test('fills a target that is absent or null, and always succeeds', async () => {
  const events = await eventsOf('uuid { target => "id" add_tag => "ok" }', [{}, { id: null }, { id: false }]);
  expect(events).toEqual([UUID, UUID, false].map((id) => ({ id, tags: ['ok'] })));
  expect(events[0].id).not.toBe(events[1].id);
});

test('overwrite replaces a value', async () => {
  expect(await eventsOf('uuid { target => "id" overwrite => true }', [{ id: 'old' }])).toEqual([{ id: UUID }]);
});
