import { describe, expect, test } from 'vitest';
import { TimeLimitError, withTimeLimit } from '../../server/src/regex';
import { LogEvent } from '../../server/src/engine/event';
import { ruby, start } from './support';

describe('what we lack is not simulated, and leaves the event as it was', () => {
  const CHANGES = 'event.get("a") << "!"; event.remove("@metadata"); new_event_block.call(event.clone); event.cancel';
  const SAMPLE = { a: 'x', '@metadata': { k: 1 } };

  test.each([
    ['java_import "java.util.UUID"', 'Java'],
    ['Java::JavaUtil::UUID', 'Java'],
    ['java.lang.System.nanoTime rescue nil', 'Java'],
    ['begin; "".to_java; rescue Exception; end', 'Java'],
    ['File.read("main.conf")', 'files'],
    ['Dir.glob("*")', 'files'],
    ['require_relative "helper"', 'the file helper'],
    ['ENV["SITE"]', 'environment variables'],
    ['require "socket"; Socket.gethostname', 'the network'],
    ['system("true")', 'another program'],
    ['Thread.new { 1 }', 'threads'],
    ['require "nokogiri"', 'the library nokogiri'],
    ['LogStash::SETTINGS', 'LogStash::SETTINGS'],
  ])('%s', async (code, need) => {
    const { events, notes } = (await start(ruby(`${CHANGES}; ${code}`, 'add_tag => ok'))).send(SAMPLE);
    expect(events).toEqual([SAMPLE]);
    expect(notes).toEqual([expect.stringMatching(new RegExp(`^not-simulated: .*${need}$`))]);
  });

  test('in init that holds for the filter, and for those that use what it defines', async () => {
    const filters = [ruby('1', 'init => "$ids = java.util.HashMap.new"'), ruby('$ids.size'), ruby('event.tag("ran")')];
    const { events, notes } = (await start(filters.join(' '))).send();
    expect(events).toEqual([{ tags: ['ran'] }]);
    expect(notes).toEqual([expect.stringContaining('needs Java'), expect.stringContaining('uses $ids')]);
  });

  test('in an untrusted workspace not even init runs', async () => {
    const { events, notes } = (await start(ruby('event.tag("ran")', 'init => "raise"'), { isTrusted: false })).send();
    expect(events).toEqual([{}]);
    expect(notes).toEqual([expect.stringMatching(/^not-simulated: .*trusted workspace/)]);
  });
});

describe('behind those messages there is nothing to reach', () => {
  test.each([
    ['files', 'File.method(:exist?).super_method.call(event.get("path"))', false],
    ['variables', 'ENV.method(:to_h).super_method.call', {}],
    ['JavaScript', 'require "js"; defined?(JS)', null],
  ])('%s', async (_name, expression, expected) => {
    const { send } = await start(ruby(`event.set("found", (${expression}))`));
    expect(send({ path: import.meta.filename }).events).toMatchObject([{ found: expected }]);
  });
});

describe('limits', () => {
  const whenBad = (code) => ruby(`if event.get("bad") then ${code} end; event.set("n", @n += 1)`, 'init => "@n = 0"');

  test.each([
    ['loop { }', /endless loop/, 1000],
    ['begin; loop { }; rescue Exception; retry; end', /endless loop/, 1000],
    ['sleep', /endless loop/, 1000],
    ['all = []; loop { all << "x" * 50_000_000 }', /512 MB of memory/, 30_000],
    ['"x" * 10**10', /512 MB of memory/, 30_000],
    ['def again = again; again', /endless recursion/, 30_000],
    ['def again = [1].each { again }; again', /endless recursion/, 30_000],
  ])('%s is stopped, and the next line starts from init', async (code, cause, stallMillis) => {
    const { send } = await start(whenBad(code), { stallMillis });
    send();
    expect(send({ bad: true }).crash).toMatch(cause);
    expect(send().events).toEqual([{ n: 1 }]);
  });

  test('a stop from outside does no harm either', async () => {
    const { program, send } = await start(whenBad('loop { }'));
    const event = LogEvent.fromFields(new Map([['bad', true]]), program.entry.world);
    expect(() => withTimeLimit(300, () => program.send(program.entry, [event]))).toThrow(TimeLimitError);
    expect(send().events).toEqual([{ n: 1 }]);
  });

  test('an endless init is refused', async () => {
    await expect(start(ruby('1', 'init => "loop { }"'), { stallMillis: 1000 })).rejects.toThrow(/endless loop/);
  });

  test.each(['exit', 'exit!', 'abort "bye"'])('%s is an exception like any other', async (code) => {
    expect((await start(ruby(code))).send().events).toEqual([{ tags: ['_rubyexception'] }]);
  });

  test('sleep does not wait', async () => {
    expect((await start(ruby('sleep 3600; event.tag("awake")'))).send().events).toEqual([{ tags: ['awake'] }]);
  });
});
