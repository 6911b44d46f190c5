import { describe, expect, test } from 'vitest';
import { start } from './support';

const COUNT = 'map["n"] = map["n"].to_i + 1; event.set("n", map["n"])';
const PUSH = 'push_map_as_event_on_timeout => true timeout_task_id_field => "task"';
const aggregate = (options = '', code = COUNT) => `aggregate { task_id => "%{id}" code => '${code}' ${options} }`;
const pushed = ({ events }) => events.filter((event) => 'task' in event);

describe('maps', () => {
  test('belong to the text of task_id', async () => {
    const same = await start(`${aggregate()} ${aggregate()}`);
    const other = await start(`${aggregate()} ${aggregate().replace('%{id}', '%{[id]}')}`);
    expect(same.send({ id: 1 }).events).toEqual([{ id: 1, n: 2 }]);
    expect(other.send({ id: 1 }).events).toEqual([{ id: 1, n: 1 }]);
  });

  test('are forgotten at a reset', async () => {
    const { send, program } = await start(aggregate());
    send({ id: 1 });
    program.reset();
    expect(send({ id: 1 }).events).toEqual([{ id: 1, n: 1 }]);
  });

  test('stay after an exception', async () => {
    const { send } = await start(aggregate('', `${COUNT}; raise "no"`));
    send({ id: 1 });
    expect(send({ id: 1 }).events).toEqual([{ id: 1, n: 2, tags: ['_aggregateexception'] }]);
  });

  test('are in doubt once their code was not simulated', async () => {
    const { send, finish } = await start(aggregate('push_previous_map_as_event => true', 'map["a"] = ENV["A"]'));
    send({ id: 1 });
    expect(finish().notes).toEqual([expect.stringMatching(/^not-simulated: .*earlier code for this map/)]);
  });
});

describe('by event time', () => {
  const BY_EVENT = `${PUSH} timeout_timestamp_field => "@timestamp" timeout => 600 inactivity_timeout => 60`;
  const at = (seconds) => ({ id: 1, '@timestamp': new Date(seconds * 1000).toISOString() });

  test('a map expires after strictly more than inactivity_timeout', async () => {
    const { send } = await start(aggregate(BY_EVENT));
    expect([0, 60, 121].map((seconds) => pushed(send(at(seconds))))).toEqual([[], [], [{ task: '1', n: 2 }]]);
  });

  test('map_meta overrides the limits', async () => {
    const { send } = await start(aggregate(BY_EVENT, `${COUNT}; map_meta.inactivity_timeout = 5`));
    expect([0, 6].map((seconds) => pushed(send(at(seconds))))).toEqual([[], [{ task: '1', n: 1 }]]);
  });

  test('update loses the push', async () => {
    const { send } = await start(
      `${aggregate('map_action => create')} ${aggregate(`${BY_EVENT} map_action => update`)}`,
    );
    send(at(0));
    expect(send(at(100)).events).toEqual([at(100)]);
  });

  test('a field without a timestamp kills the worker', async () => {
    const { send } = await start(aggregate('timeout_timestamp_field => "when"'));
    expect(send({ id: 1, when: 'soon' }).crash).toMatch(/worker would die.*needs a timestamp in when/);
  });
});

describe('by the clock', () => {
  test('an expired map leaves with a later event', async () => {
    const { send, clock } = await start(aggregate(`${PUSH} timeout => 10`));
    send({ id: 1 });
    clock.seconds += 11;
    expect(pushed(send({ id: 2 }))).toMatchObject([{ task: '1', n: 1 }]);
  });

  test('at shutdown only expired maps are pushed, by the filter with the timeouts', async () => {
    const { send, finish, clock } = await start(`${aggregate()} ${aggregate(`${PUSH} timeout => 10`, '')}`);
    send({ id: 1 });
    clock.seconds += 8;
    send({ id: 2 });
    clock.seconds += 8;
    expect(finish().events).toMatchObject([{ task: '1', n: 1, tags: ['_aggregatefinalflush'] }]);
  });
});

test('an exception in timeout_code tags the pushed event', async () => {
  const { send } = await start(aggregate(`${PUSH} timeout_code => "raise"`, 'map_meta.timeout = 0'));
  expect(send({ id: 1 }).events).toEqual([{ id: 1 }, { task: '1', tags: ['_aggregateexception'] }]);
});

test.each([
  ['timeout => 5 inactivity_timeout => 6', /above timeout, which is 5/],
  ['inactivity_timeout => 1801', /above timeout, which is 1800/],
  ['timeout_code => "if"', /Ruby syntax error/],
])('%s is refused', async (options, expected) => {
  await expect(start(aggregate(options))).rejects.toThrow(expected);
});
