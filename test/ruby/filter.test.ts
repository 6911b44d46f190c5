import { describe, expect, test } from 'vitest';
import { eventsOf } from '../support/lsw';
import { ruby, start } from './support';

const script = (text) => ({ files: { 'script.rb': text } });
const SCRIPT = 'ruby { path => "script.rb" }';

describe('options', () => {
  test('with neither code nor path, nothing happens', async () => {
    expect(await eventsOf('ruby { add_tag => ok }', [{}])).toEqual([{}]);
  });

  test('with both, every event is tagged', async () => {
    expect(await eventsOf(ruby('event.tag("ran")', 'path => "script.rb"'), [{}], script(''))).toEqual([
      { tags: ['_rubyexception'] },
    ]);
  });

  test('any value of tag_with_exception_message is true', async () => {
    expect(await eventsOf(ruby('raise "no"', 'tag_with_exception_message => false'), [{}])).toEqual([
      { tags: ['_rubyexception: no', '_rubyexception'] },
    ]);
  });
});

describe('inline code', () => {
  test.each(['return', 'next'])('%s ends it normally', async (word) => {
    expect(await eventsOf(ruby(`${word}; event.tag("late") # note`, 'add_tag => ok'), [{}])).toEqual([
      { tags: ['ok'] },
    ]);
  });

  test('a failure names the class, message and line', async () => {
    const { send } = await start(ruby('\n\nInteger("x")'));
    expect(send().notes).toEqual(['failure: ArgumentError: invalid value for Integer(): "x" (line 3)']);
  });

  test('logger and printing go to the trace', async () => {
    const { send } = await start(ruby('logger.warn("seen", n: 1); puts "é"; warn "oh"; print "open"'));
    expect(send().logs).toEqual(['warn: seen {:n=>1}', 'stdout: é', 'stderr: oh', 'stdout: open']);
  });

  test('a flood of messages is cut short', async () => {
    const { logs } = (await start(ruby('5000.times { puts 1 }'))).send();
    expect(logs.slice(999)).toEqual(['stdout: 1', 'stdout: (further messages are left out)']);
  });
});

describe('a script', () => {
  test('names its own file in a failure', async () => {
    const { send } = await start(SCRIPT, script('def filter(event)\n  raise "no"\nend'));
    expect(send().notes).toEqual(['failure: RuntimeError: no (line 2 of script.rb)']);
  });

  test('kills the worker with what is no StandardError', async () => {
    const { send } = await start(SCRIPT, script('def filter(event) = require("no_such_library")'));
    expect(send().crash).toMatch(/worker would die: LoadError: no such file to load -- no_such_library/);
  });

  test('may test several events at once', async () => {
    const text = `def filter(event) = [event]
      test("two") { in_events { [{ "a" => 1 }, { "a" => 2 }] }; expect("both") { |events| events.size == 2 } }`;
    expect(await eventsOf(SCRIPT, [{ a: 3 }], script(text))).toEqual([{ a: 3 }]);
  });
});

describe('refusals point at the line', () => {
  const FILTER = 'def filter(event) = [event]\n';

  test.each([
    [ruby('1', 'init => "\n1\n  raise %q(no)"'), '', /main\.conf:3:3.*RuntimeError: no/],
    [ruby('1\n)\n2'), '', /main\.conf:2:1.*syntax error/],
    [ruby('"${UNSET:x}"\n\n  )\n2'), '', /main\.conf:3:3.*syntax error/],
    [SCRIPT, `${FILTER}def register(params)\n  params.fetch("a")\nend`, /script\.rb:3:3.*KeyError/],
    [
      SCRIPT,
      `${FILTER}test "t" do\n  in_event { {} }\n  expect("e") { false }\nend`,
      /script\.rb:4:3.*"t" fails at "e"/,
    ],
    [SCRIPT, '1', /main\.conf:1:\d+.*must define filter/],
    ['ruby { path => "none.rb" }', '', /main\.conf:1:\d+.*none\.rb cannot be found/],
  ])('%j %j', async (filter, text, expected) => {
    await expect(eventsOf(filter, [{}], script(text))).rejects.toThrow(expected);
  });
});

describe('state', () => {
  const COUNTER = ruby(
    `@n += 1; $n = $n.to_i + 1; SEEN << 1; @template.tag("t#{@n}")
     event.set("state", [@n, $n, SEEN.size, "".respond_to?(:extra), @template.get("tags")])
     String.define_method(:extra) { 1 }`,
    'init => "@n = 0; SEEN = []; @template = LogStash::Event.new"',
  );
  const FIRST = [{ state: [1, 1, 1, false, ['t1']] }];

  test('a reset goes back to the end of init', async () => {
    const { send, program } = await start(COUNTER);
    for (let round = 0; round < 3; round++) {
      program.reset();
      expect(send().events).toEqual(FIRST);
      expect(send().events).toEqual([{ state: [2, 2, 2, true, ['t1', 't2']] }]);
    }
  });

  test('programs side by side share nothing', async () => {
    const one = await start(COUNTER);
    one.send();
    const other = await start(COUNTER);
    one.send();
    expect(other.send().events).toEqual(FIRST);
  });
});
