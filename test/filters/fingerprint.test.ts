import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { outcomeOf } from './outcome';

const md5 = (text: string) => createHash('md5').update(text).digest('hex');
const run = (options: string, message: unknown, flags = '') =>
  outcomeOf(`fingerprint { target => "hash" ${options} }`, { message }, { flags });

test.each([
  [9, 'a|x|b|1|'],
  [8, '{"a"=>"x", "b"=>[1, nil]}'],
  [7, '{"a"=>"x", "b"=>[1, nil]}'],
])('Logstash %i hashes a hash as %s', async (line, text) => {
  const value = { b: [1, null], a: 'x' };
  expect((await run('method => MD5', value, `--logstash ${line}`)).event.hash).toBe(md5(text));
  const joined = await run('method => MD5 concatenate_sources => true', value, `--logstash ${line}`);
  expect(joined.event.hash).toBe(md5(`|message|${text}|`));
});

test('UUID ignores the sources', async () => {
  expect((await run('method => UUID source => "none"', 'x')).event.hash).toMatch(/^[\da-f]{8}-[\da-f]{4}-4/);
});

test('PUNCTUATION takes the last source in sorted order', async () => {
  const filter = 'fingerprint { method => PUNCTUATION source => ["b", "a"] target => "hash" }';
  expect((await outcomeOf(filter, { a: 'x!', b: 'y?' })).event.hash).toBe('?');
});

test.each([
  ['1:0:0:2:0:0:0:3', '1:0:0:2::3'],
  ['1:0:2:3:4:5:6:7', '1:0:2:3:4:5:6:7'],
  ['::ffff:c000:201', '::ffff:192.0.2.1'],
  ['0:0:0:0:0:0:0:0', '::'],
])('IPV4_NETWORK prints %s as %s', async (address, text) => {
  expect((await run('method => IPV4_NETWORK key => "128"', address)).event.hash).toBe(text);
});

test.each([
  ['method => IPV4_NETWORK key => "24"', 'web1', '"web1" is not an IP address'],
  ['method => IPV4_NETWORK key => "64"', '192.0.2.1', 'the key 64 is no prefix length'],
  ['method => PUNCTUATION', 5, 'needs a string, not an integer'],
])('the worker dies with %s on %s', async (options, message, cause) => {
  expect((await run(options, message)).crash).toContain(cause);
});
