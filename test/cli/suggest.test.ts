import { expect, it } from 'vitest';
import { eventsOf, lsw } from '../support/lsw';

it('prints the pattern alone', async () => {
  const files = { 'a.log': 'login from 10.0.0.1 port 22\n\nlogin from ::1 port 8022\n' };
  expect(await lsw('suggest -i a.log --ecs disabled', { files })).toMatchObject({
    code: 0,
    stdout: '^login from %{IP:source_ip} port %{INT:port:int}$\n',
    stderr: '',
  });
});

it('gives advice on standard error', async () => {
  const { stdout, stderr } = await lsw('suggest', { input: '{"a":1}\n' });
  expect(stdout).toMatch(/^\^.*\$\n$/);
  expect(stderr).toContain('json filter');
});

it.each([
  ['"', ''],
  ["'", ''],
  ['"', '--support-escapes'],
  ["'", '--support-escapes'],
])('gives a pattern that works between %s %s', async (quote, flags) => {
  const line = 'it\'s user="ann"\t${HOME} n=5 \\';
  const { stdout } = await lsw('suggest', { input: line });
  const events = await eventsOf(`grok { match => { message => ${quote}${stdout.trim()}${quote} } }`, [line], { flags });
  expect(events).toEqual([{ message: line, user: { name: 'ann' }, n: 5 }]);
});

it.each([
  ['suggest', ' \n\n', 'there are no sample lines'],
  ['suggest a.log', 'a\n', 'lsw suggest -i a.log'],
])('exits with 2 for %s on %j', async (args, input, message) => {
  expect(await lsw(args, { input })).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});
