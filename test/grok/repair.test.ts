import { expect, it } from 'vitest';
import { proposeRepair } from '../../server/src/grok/explain/repair';
import { applyEdits } from '../../server/src/syntax/source';
import { grokOf, legacy, withOwn } from './support';

const r = String.raw;
const COMMON = '10.0.0.1 - - [10/Oct/2025:13:55:36 -0700] "GET / HTTP/1.1" 200 1';

const repairOf = (pattern, failing, matching: string[] = [], library = legacy) =>
  proposeRepair(grokOf(pattern, library), library, failing, matching);

/** The text that holds the piece, after the swap. */
function mended(...args: Parameters<typeof repairOf>) {
  const repair = repairOf(...args);
  return repair && applyEdits(repair.location.source.text, [{ ...repair.location, text: repair.replacement }]);
}

it.each([
  ['^%{IP:a} x', 'web.example.com x', '10.0.0.1 x', '^%{IPORHOST:a} x'],
  ['^%{INT:a:int} x', '1.5 x', '1 x', '^%{NUMBER:a:float} x'],
  ['^%{INT:a:int} x', '- x', '1 x', '^(?:%{INT:a:int}|-) x'],
  ['^%{INT:a:int} x', 'none x', '1 x', '^%{WORD:a} x'],
  ['^%{WORD:a} %{INT:b}', 'ann-marie 1', 'ann 1', '^%{USERNAME:a} %{INT:b}'],
  ['^%{WORD:a} %{INT:b}', 'ann   1', 'ann 1', r`^%{WORD:a}\s+%{INT:b}`],
  ['^from %{INT:a}', 'from a.b/c', 'from 1', '^from %{NOTSPACE:a}'],
  ['^%{INT:a}$', '1 ms', '1', r`^%{INT:a}(?:\s+%{GREEDYDATA:rest})?$`],
  ['^by password %{INT}', 'by key 1', 'by password 1', '^by (?:password|key) %{INT}'],
  ['^(?<m>GET|POST) /', 'PUT /', 'GET /', '^(?<m>GET|POST|PUT) /'],
  [r`^(?<n>\d+) x`, '-1 x', '1 x', '^(?<n>%{INT}) x'],
  [
    '^%{TIMESTAMP_ISO8601:t} x',
    'Oct 10 13:55:36 x',
    '2025-10-10 13:55:36 x',
    '^(?:%{TIMESTAMP_ISO8601:t}|%{SYSLOGTIMESTAMP:t}) x',
  ],
  ['%{COMBINEDAPACHELOG}', COMMON, `${COMMON} "-" "curl"`, '(?:%{COMBINEDAPACHELOG}|%{COMMONAPACHELOG})'],
])('mends %s for %j, while %j still matches', (pattern, failing, matching, expected) => {
  expect(mended(pattern, [failing], [matching])).toBe(expected);
});

it('takes a narrower swap where no matching line stands against it', () => {
  expect(mended('^%{INT:a} x', ['10.0.0.1 x'])).toBe('^%{IP:a} x');
  expect(mended('^%{INT:a} x', ['10.0.0.1 x'], ['7 x'])).toBe('^%{USERNAME:a} x');
});

it('counts the failing lines that it fixes', () => {
  expect(repairOf('^%{INT:a} x', ['1.5 x', '2.5 x', 'no'])).toMatchObject({
    title: 'Replace %{INT:a} with %{NUMBER:a}',
    fixed: 2,
  });
});

it("swaps a piece inside the user's own pattern, for all its uses", () => {
  const library = withOwn('SIZE %{INT:size}kB\n');
  expect(mended('^%{SIZE} %{SIZE}$', ['1.5kB 2.5kB'], ['1kB 2kB'], library)).toBe('SIZE %{NUMBER:size}kB\n');
});

it('neither edits a built-in pattern nor gives up its fields', () => {
  expect(repairOf('%{COMMONAPACHELOG}', [COMMON.replace('Oct', 'Foo')])).toBeUndefined();
  expect(repairOf('%{COMBINEDAPACHELOG}', [`${COMMON} "-" "curl`])).toBeUndefined();
});

it('offers nothing where one swap is not enough, or nothing fails', () => {
  expect(repairOf('^%{INT:a} and %{IP:b} end$', ['x or y'])).toBeUndefined();
  expect(repairOf('^%{INT:a}$', [])).toBeUndefined();
});
