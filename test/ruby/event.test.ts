import { describe, expect, test } from 'vitest';
import { eventsOf } from '../support/lsw';
import { ruby, start, valueOf } from './support';

describe('strings are shared', () => {
  test.each([
    ['a change shows in sprintf', 'event.get("a") << "!"; event.set("b", event.sprintf("%{a}"))', { a: 'x!', b: 'x!' }],
    ['two reads give one object', 'event.set("b", event.get("a").equal?(event.get("a")))', { a: 'x', b: true }],
    ['a replaced string is let go', 's = event.get("a"); event.set("a", "x"); s << "!"', { a: 'x' }],
    ['a removed string is let go', 'event.remove("a") << "!"', {}],
    ['a moved string stays shared', 's = event.remove("a"); event.set("[b][c]", s); s << "!"', { b: { c: 'x!' } }],
    ['a change outlives an exception', 'event.get("a") << "!"; raise', { a: 'x!', tags: ['_rubyexception'] }],
    [
      'an array item is followed when it moves',
      'event.set("a", %w[p q]); s = event.get("[a][-1]"); event.remove("[a][0]"); s << "!"',
      { a: ['q!'] },
    ],
  ])('%s', async (_name, code, expected) => {
    expect(await eventsOf(ruby(code), [{ a: 'x' }])).toEqual([expected]);
  });

  test('from one filter to the next, as symbols are', async () => {
    const first = ruby('event.set("b", event.get("a")); event.set("s", :warn)');
    const second = ruby('event.get("a").upcase!; event.set("s", event.get("s").inspect)');
    expect(await eventsOf(first + second, [{ a: 'x' }])).toEqual([{ a: 'X', b: 'X', s: ':warn' }]);
  });

  test('but not once another filter has changed the field', async () => {
    const filters = `${ruby('$s = event.get("a")')} mutate { replace => { "a" => "new" } } ${ruby('$s << "!"')}`;
    expect(await eventsOf(filters, [{ a: 'x' }])).toEqual([{ a: 'new' }]);
  });
});

describe('an event', () => {
  test('includes null, false and @metadata', async () => {
    const expression = '%w[n f @metadata none].map { |name| event.include?(name) }';
    expect(await valueOf(expression, { n: null, f: false })).toEqual([true, true, true, false]);
  });

  test('writes JSON without metadata or needless escapes', async () => {
    const expression = 'event.remove("@timestamp"); event.to_json';
    expect(await valueOf(expression, { a: 'é/', '@metadata': { k: 1 } })).toBe('{"a":"é/","@version":"1"}');
  });

  test('merges another in append', async () => {
    const other =
      '"@timestamp" => event.timestamp, "h" => { "b" => 2 }, "same" => 1, "list" => [2, 3], "one" => [1, 4]';
    const sample = { h: { a: 1 }, same: 1, list: [1, 2], one: 1 };
    expect(await eventsOf(ruby(`event.append(LogStash::Event.new(${other}))`), [sample])).toEqual([
      { h: { a: 1, b: 2 }, same: 1, list: [1, 2, 3], one: [1, 4] },
    ]);
  });

  test('keeps the type of a number for later templates', async () => {
    const filter = ruby(
      'event.set("n", [2.0, 1e10, 1e-5, 2**70, BigDecimal("1.50")])',
      'add_field => { "t" => "%{n}" }',
    );
    expect(await eventsOf(filter, [{}])).toMatchObject([{ t: '2.0,1.0E10,1.0E-5,1180591620717411303424,1.50' }]);
  });

  test('holds values that are nested 200 deep', async () => {
    const deep = JSON.parse(`${'{"a":['.repeat(100)}1${']}'.repeat(100)}`);
    expect(await valueOf('event.get("deep")', { deep })).toEqual(deep);
  });

  test('takes text in any encoding', async () => {
    expect(await valueOf('["é".b, "é".encode("ISO-8859-1"), "a\\xffb"]')).toEqual(['é', 'é', 'a\ufffdb']);
  });

  test('can be kept by the code while thousands of others pass', async () => {
    const { send } = await start(
      ruby('@first ||= event.clone; 3000.times { event.clone }; GC.start; event.set("first", @first.get("n"))'),
    );
    expect([1, 2, 3].flatMap((n) => send({ n }).events)).toEqual([1, 2, 3].map((n) => ({ n, first: 1 })));
  });
});

describe('time', () => {
  test('follows the clock of the run', async () => {
    expect(await valueOf('[Time.now.to_s, Date.today.to_s, LogStash::Timestamp.now]')).toEqual([
      '2026-12-20 00:00:00 +0000',
      '2026-12-20',
      '2026-12-20T00:00:00.000Z',
    ]);
  });

  test.each([
    ['Time.now', '2026-12-19 19:00:00 -0500'],
    ['Date.today', '2026-12-19'],
    ['Time.at(0)', '1969-12-31 19:00:00 -0500'],
    ['Time.parse("2024-07-01 10:00").utc', '2024-07-01 14:00:00 UTC'],
    ['Time.new(2024, 3, 9, 12) + 86_400', '2024-03-10 13:00:00 -0400'],
    ['Time.local(2024, 7, 1).then { |t| [t.zone, t.dst?, t.strftime("%Z")] }', '["EDT", true, "EDT"]'],
    ['event.timestamp.time.localtime.hour', '19'],
  ])('follows its zone: %s', async (expression, expected) => {
    expect(await valueOf(`(${expression}).to_s`, {}, { flags: '--timezone America/New_York' })).toBe(expected);
  });

  test('has only milliseconds in Logstash 7', async () => {
    expect(await valueOf('LogStash::Timestamp.at(1, 123456)', {}, { flags: '--logstash 7' })).toBe(
      '1970-01-01T00:00:01.123Z',
    );
  });
});

describe('Ruby behaves as 3.1 with the libraries of Logstash', () => {
  test.each([
    ['{ "a" => 1, b: [{}] }.to_s', '{"a"=>1, :b=>[{}]}'],
    ['h = {}; h[1] = h; h.inspect', '{1=>{...}}'],
    ['nil.length rescue $!.message', "undefined method `length' for nil:NilClass"],
    ['5 =~ /5/', null],
    ['URI.parse("http://example.com/a").path', '/a'],
    ['IPAddr.new("2001:db8::/32").include?(IPAddr.new("2001:db8::1"))', true],
    ['SecureRandom.uuid.size', 36],
    ['OpenSSL::HMAC.hexdigest("MD5", "key", "")', '63530468a04e386459855da0063b6596'],
    ['Timeout.timeout(5) { 1 }', 1],
    ['Logger.new(STDOUT).info("x")', true],
    ['LogStash::Json.load("")', null],
    ['(BigDecimal("0.1") + 0.2).to_s', '0.3e0'],
    ['(1 - BigDecimal("2.50") * 3 / 4).to_s("F")', '-0.875'],
    ['[BigDecimal("2.5").round, BigDecimal("2.345").round(2, :half_even), BigDecimal("-1.1").floor]', [3, 2.34, -2]],
    ['[BigDecimal("1.0") == 1, 2 > "1.5x".to_d, BigDecimal("x", exception: false)]', [true, true, null]],
  ])('%s', async (expression, expected) => {
    expect(await valueOf(expression)).toEqual(expected);
  });
});
