import { describe, expect, it } from 'vitest';
import { explainMiss } from '../../server/src/grok/explain/miss';
import { textOf } from '../../server/src/syntax/source';
import { ecs, explained, grokOf, legacy, withOwn } from './support';

const r = String.raw;
const APACHE =
  '203.0.113.9 - frank [10/Oct/2025:13:55:36 -0700] "GET /a.html HTTP/1.1" 200 2326 "https://example.com/" "Mozilla/5.0 (Intel Mac OS X 10)"';

function missOf(pattern, line, library = legacy) {
  const miss = explained(grokOf(pattern, library), line);
  const at = ({ start, end }) => line.slice(start, end);
  return { ...miss, matched: at(miss.matched), met: at(miss.met) };
}

describe.each([
  ['legacy', legacy],
  ['ECS', ecs],
])('in a COMBINEDAPACHELOG line with the %s patterns', (_, library) => {
  const missAfter = (good, bad) => missOf('%{COMBINEDAPACHELOG}', APACHE.replace(good, bad), library);

  it('points at MONTH for a bad month, and says how it got there', () => {
    const miss = missAfter('Oct', 'Foo');
    expect(miss).toMatchObject({
      matched: '203.0.113.9 - frank [10/',
      piece: '%{MONTH}',
      met: 'Foo',
      route: ['COMBINEDAPACHELOG', 'HTTPD_COMBINEDLOG', 'HTTPD_COMMONLOG', 'HTTPDATE', 'MONTH'],
      cause: 'expected %{MONTH} in HTTPDATE',
    });
    expect(miss.pieceLocation.source.path).toMatch(/grok-patterns\.patterns$/);
    expect(textOf(miss.location.source, miss.location)).toBe('%{COMBINEDAPACHELOG}');
  });

  it.each([
    ['the opening quote of the request', '"GET', 'GET', '"', 'GET'],
    ['its closing quote, though DATA could run on to a later one', '1.1"', '1.1', '"', ' 200'],
    ['the last quote', '10)"', '10)', '"', ''],
    ['the hour, not the colon after its first digit', '13:55', '25:55', '%{HOUR}', '25'],
    ['a name with a foreign letter', 'frank', 'fränk', '%{USER}', 'fränk'],
  ])('blames %s', (_, good, bad, piece, met) => {
    expect(missAfter(good, bad)).toMatchObject({ piece, met });
  });

  it('blames a bad first value, and not words further on that fit by chance', () => {
    expect(missAfter('203.0.113.9', '-')).toMatchObject({
      matched: '',
      met: '-',
      piece: expect.stringContaining('IPORHOST'),
    });
  });

  it('gives lines with the same fault the same cause, and others another', () => {
    expect(missAfter('Oct', 'Foo').cause).toBe(missAfter('Oct', '10').cause);
    expect(missAfter('"GET', 'GET').cause).not.toBe(missAfter('1.1"', '1.1').cause);
  });
});

it.each([
  ['^%{INT:a}$', '12 ms', '12', '$', ' ms', 'expected the end of the line but found more text'],
  ['^%{INT:a}$', '12\r', '12', '$', '\r', 'expected the end of the line but found a carriage return'],
  ['%{WORD:a} %{IP:b}', 'ann ', 'ann ', '%{IP:b}', '', 'the line ends before %{IP:b}'],
  ['^%{WORD:a} %{INT:b}', 'ann-marie 4', 'ann', ' ', '-marie', 'expected a space after %{WORD:a}'],
  ['%{WORD:a} %{WORD:b}$', '😀 un café', 'un ', '%{WORD:b}', 'café', 'expected %{WORD:b}'],
  ['^x (?:GET|POST) y', 'x PUT y', 'x ', '(?:GET|POST)', 'PUT', 'expected (?:GET|POST)'],
  [r`^(?:in \d+|out \w+;)`, 'out b', 'out b', ';', '', 'the line ends before ";"'],
  [r`^(?<id>[A-Z]{3}-\d+)`, 'ABC-x', 'ABC-', r`\d+`, 'x', r`expected \d+`],
  ['(?i)^error: %{INT}', 'ERROR: x', 'ERROR: ', '%{INT}', 'x', 'expected %{INT}'],
  [r`^(?<q>['"])\w+\k<q>$`, `"ab'`, '"ab', r`\k<q>`, "'", r`expected \k<q>`],
  ['Failed password for', 'sshd: Failed publickey for', 'Failed ', 'password', 'publickey', 'expected "password"'],
  [r`\[%{LOGLEVEL:a}\]`, '12:00 [LOUD] x', '[', '%{LOGLEVEL:a}', 'LOUD', 'expected %{LOGLEVEL:a}'],
  ['%{TIMESTAMP_ISO8601}', 'Oct 10', '', '%{YEAR}', 'Oct', 'expected %{YEAR} in TIMESTAMP_ISO8601'],
  ['^%{DATA:a},%{INT:b},%{IP:c}', 'a,x,12345', 'a,', '%{INT:b}', 'x', 'expected %{INT:b}'],
  ['%{GREEDYDATA} port %{INT:p}', 'to port ssh now', 'to port ', '%{INT:p}', 'ssh', 'expected %{INT:p}'],
  ['^%{DATA} port %{INT:p}', 'to prot 22', 'to prot 22', 'port', '', 'the rest of the line lacks "port"'],
])('explains %s on %j', (pattern, line, matched, piece, met, cause) => {
  expect(missOf(pattern, line)).toMatchObject({ matched, piece, met, cause });
});

it("goes into the user's own patterns", () => {
  const miss = missOf('^id %{TICKET:id}', 'id AB_1', withOwn(r`TICKET [A-Z]+-\d+`));
  expect(miss).toMatchObject({ piece: '-', route: ['TICKET'], pieceLocation: { start: 13, end: 14 } });
  expect(miss.location).toMatchObject({ start: 4, end: 16 });
});

it('explains the pattern that got furthest', () => {
  const groks = ['^%{WORD} %{INT}', '^%{IP} %{WORD} %{INT}', '^%{IP}$'].map((pattern) => grokOf(pattern));
  expect(explainMiss(groks, '10.0.0.1 GET x')?.grok).toBe(groks[1]);
});

it('has nothing to say of a pattern that matches', () => {
  expect(explainMiss([grokOf('%{INT}')], 'a 1')).toBeUndefined();
  expect(explainMiss([], 'a')).toBeUndefined();
});
