import { expect, test } from 'vitest';
import { outcomeOf } from './outcome';

const run = (priority: unknown, options = '', flags = '') =>
  outcomeOf(`syslog_pri { ${options} }`, { syslog_pri: priority }, { flags: `--ecs disabled ${flags}` });

test('a facility past the list is tagged and gets no names, but still succeeds', async () => {
  expect((await run(192, 'add_tag => "ok"')).event).toEqual({
    syslog_pri: 192,
    syslog_facility_code: 24,
    syslog_severity_code: 0,
    tags: ['_syslogpriparsefailure', 'ok'],
  });
});

test('Logstash 7 has no such tag', async () => {
  const { event } = await run(192, '', '--logstash 7');
  expect([event.tags, event.syslog_severity]).toEqual([undefined, 'emergency']);
});

test('a negative facility counts from the end', async () => {
  expect((await run('-1')).event).toMatchObject({ syslog_facility: 'local7', syslog_severity: 'debug' });
});

test('a severity without a label gets no name', async () => {
  const { event } = await run(1, 'facility_labels => ["os"] severity_labels => ["bad"]');
  expect([event.syslog_facility, event.syslog_severity]).toEqual(['os', undefined]);
});

test('the worker dies on a priority that has no integer', async () => {
  expect((await run(true)).crash).toContain('must be a number or a string, not true');
});
