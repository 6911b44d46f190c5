import { expect, test } from 'vitest';
import { outcomeOf, refusalOf } from './outcome';

test('null and false move too', async () => {
  const { event } = await outcomeOf('de_dot { separator => "$&" }', { 'a.b': null, 'c.d': false });
  expect(event).toEqual({ 'a$&b': null, 'c$&d': false });
});

test('a string where nested needs a hash is tagged by Logstash 9, and kills the worker before it', async () => {
  const [filter, sample] = ['de_dot { nested => true add_tag => "ok" }', { host: 'web1', 'host.ip': '192.0.2.1' }];
  expect((await outcomeOf(filter, sample)).event).toEqual({ ...sample, tags: ['_de_dot_error'] });
  expect((await outcomeOf(filter, sample, { flags: '--logstash 8' })).crash).toContain('its parent is a string');
});

test('a separator with a dot is refused', async () => {
  expect(await refusalOf('de_dot { separator => "._" }')).toMatch(/2:23.*cannot hold one/s);
});
