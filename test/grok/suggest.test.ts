import { describe, expect, it } from 'vitest';
import { PatternLibrary } from '../../server/src/grok/library';
import { suggestPattern } from '../../server/src/grok/suggest/suggest';
import { LOGS } from './logs';
import { ecs, fieldsOf, legacy, withOwn } from './support';

const r = String.raw;
const patternFor = (lines, library = legacy) => suggestPattern(lines, library, library === ecs).pattern;

describe.each(Object.entries(LOGS))('for the %s log', (_, lines) => {
  it.each([
    ['legacy', legacy],
    ['ECS', ecs],
  ])('the %s pattern is anchored, matches every line, and captures no field twice', (_, library) => {
    for (const some of [lines, lines.slice(-1)]) {
      const pattern = patternFor(some, library);
      expect(pattern).toMatch(/^\^.*\$$/);
      // That is the last resort for lines which the pattern that was drawn from them misses.
      expect(pattern).not.toContain('>.*)');
      for (const line of some) {
        const fields = fieldsOf(pattern, line, library);
        expect(fields).not.toHaveProperty('message');
        expect(Object.values(fields).filter(Array.isArray)).toEqual([]);
      }
    }
  });
});

it.each([
  ['apache', '^%{COMBINEDAPACHELOG}$'],
  ['haproxy', '^%{HAPROXYHTTP}$'],
  ['syslog', '^%{SYSLOGBASE} %{GREEDYDATA:log_message}$'],
  ['nginxTimed', r`^%{COMBINEDAPACHELOG} \"(?:-|%{IP:client_ip})\" rt=%{NUMBER:rt:float}$`],
  ['pythonDefault', '^%{LOGLEVEL:level}:%{JAVACLASS:logger}:%{GREEDYDATA:log_message}$'],
  [
    'java',
    r`^%{TIMESTAMP_ISO8601:timestamp} %{LOGLEVEL:level}\s+\[%{DATA:thread}\] %{JAVACLASS:logger} - %{GREEDYDATA:log_message}$`,
  ],
  [
    'requests',
    '^%{IP:client_ip} %{WORD:http_method} %{URIPATHPARAM:request_path} %{INT:bytes:int} %{NUMBER:duration:float}$',
  ],
])('proposes for the %s log %s', (name, pattern) => {
  expect(patternFor(LOGS[name])).toBe(pattern);
});

it.each([
  ['sshd', 1, { user: 'admin', source_ip: '198.51.100.7', port: '40022' }],
  ['sshd', 3, { user: 'test', source_ip: '198.51.100.8', port: '3311' }],
  ['postfix', 2, { id: '4F2A81C0D3', to: 'bob@example.com', delay: '1.2', status: 'sent' }],
  ['nginxError', 0, { timestamp: '2025/10/10 13:55:36', level: 'error', pid: '1234' }],
  ['apacheError', 0, { module: 'core', level: 'error', client: '203.0.113.9', code: 'AH00128' }],
  ['iptables', 1, { src: '198.51.100.7', proto: 'UDP', dpt: '137' }],
  ['firewall', 0, { action: 'ALLOW', source_ip: '10.0.0.2', destination_port: '443', bytes: '1520' }],
  ['csv', 1, { user: 'alice', address: '203.0.113.9', amount: '12.50', note: 'first order' }],
  ['foreign', 1, { benutzer: '山田', grosse: '7', ort: '東京 😀' }],
  ['javaWithTrace', 2, { class: 'com.example.Cart', line: '81' }],
  ['mixed', 3, { level: 'ERROR', log_message: 'It broke again' }],
])('finds the values of the %s log in line %i', (name, index, fields) => {
  expect(fieldsOf(patternFor(LOGS[name]), LOGS[name][index])).toMatchObject(fields);
});

it('takes the values of a single line for values, so that the next line matches too', () => {
  const next = 'Nov  2 01:02:03 db sshd[9]: Failed password for ann.lee from ::1 port 22 ssh2';
  expect(fieldsOf(patternFor(LOGS.sshd.slice(0, 1)), next)).toMatchObject({ user: 'ann.lee', port: '22' });
});

it('makes keys that come and go optional, so that a new mix of them matches too', () => {
  const pattern = patternFor(['a=1 b=2 c=3', 'b=4 d=5', 'a=6 c=7 d=8']);
  expect(fieldsOf(pattern, 'a=9 d=10')).toEqual({ a: '9', d: '10' });
});

it('does not take the start of a version for a date', () => {
  expect(patternFor(['build 2025.10.3.7.1', 'build 2025.11.4.2.9'])).toBe('^build %{NOTSPACE:build}$');
});

it('uses ECS names in ECS mode, and none that an input sets', () => {
  const line = 'host=web user=ann message=hi type=login';
  expect(Object.keys(fieldsOf(patternFor([line], ecs), line, ecs))).toEqual([
    '[host][hostname]',
    '[user][name]',
    'log_message',
    'log_type',
  ]);
});

it('converts no number that an alternative would leave as text, or that has leading zeros', () => {
  expect(patternFor(LOGS.sshd)).not.toContain('port:int');
  expect(patternFor(['zip=01234 n=5'])).toBe('^zip=%{INT:zip} n=%{INT:n:int}$');
});

it('escapes what a regex or a config string would read otherwise', () => {
  expect(patternFor(['it\'s ${a} 5" %{b} \u001b \\'])).toBe(r`^it\'s \$\{a\} 5\" %\{b\} \x1B \x5C$`);
});

it('finds the one odd line among thousands', () => {
  const lines = Array.from(
    { length: 5000 },
    (_, n) => `10.0.${n % 250}.${n % 7} GET /item/${n} ${n === 2501 ? '-' : n + 600}`,
  );
  expect(patternFor(['', ...lines, '  '])).toMatch(/ \(\?:-\|%\{INT:bytes:int\}\)\$$/);
});

it('goes by what the library defines, not by its names', () => {
  expect(patternFor(['took 12 ms'], withOwn('INT x\n'))).toBe('^took %{NUMBER:duration_ms:float} ms$');
  expect(patternFor(['took 12 ms'], PatternLibrary.EMPTY)).toBe('^(?<log_message>.*)$');
});

it.each([
  ['json', 'json filter'],
  ['trailingJson', 'json { source => "json" }'],
  ['pairs', 'kv filter'],
  ['csv', 'csv filter'],
])('advises for the %s log the %s', (name, advice) => {
  expect(suggestPattern(LOGS[name], legacy, false).advice).toContain(advice);
});

it('gives no advice where grok suits', () => {
  expect(suggestPattern(LOGS.java, legacy, false)).not.toHaveProperty('advice');
});
