import { expect, test } from 'vitest';
import { lsw } from '../support/lsw';
import { outcomeOf, refusalOf } from './outcome';

test.each([
  ['[2001:db8::1]', '2001:DB8::/32', true],
  ['2001:db8::1', '2001:db8::/ffff:ffff::', true],
  ['::ffff:192.0.2.1', '::ffff:0:0/96', true],
  ['::ffff:192.0.2.1', '192.0.2.0/24', false],
  ['192.0.2.0/23', '192.0.2.0/24', false],
  ['192.0.2.01', '0.0.0.0/0', false],
  [' 192.0.2.1', '0.0.0.0/0', false],
  ['192.0.2.1:80', '0.0.0.0/0', false],
  ['192.0.2.1', '192.0.2.0/255.0.255.0', false],
  ['1::2:3:4:5:6:7:8', '::/0', false],
])('%s in %s is %s', async (address, network, isInside) => {
  const filter = `cidr { address => "%{message}" network => "${network}" add_tag => "in" }`;
  expect('tags' in (await outcomeOf(filter, address)).event).toBe(isInside);
});

test('entries of a file are not trimmed, and the user hears of it', async () => {
  const files = {
    'main.conf': 'filter { cidr { address => "%{message}" network_path => "nets.txt" add_tag => "in" } }',
    'nets.txt': '# office\n192.0.2.0/24\r\n198.51.100.0/24\n',
  };
  const { stdout, stderr } = await lsw('run main.conf', { files, input: '192.0.2.1\n198.51.100.1\n' });
  expect(stdout.split('\n', 2).map((line) => line.includes('"in"'))).toEqual([false, true]);
  expect(stderr).toMatch(/nets\.txt:2:1.*Logstash skips this network/s);
});

test('a missing file keeps the run from starting', async () => {
  expect(await refusalOf('cidr { network_path => "gone.txt" }')).toContain('gone.txt cannot be found');
});
