import { describe, expect, test } from 'vitest';
import { parseConfig } from '../../server/src/syntax/parse-config';
import { applyEdits } from '../../server/src/syntax/source';
import { pluginsIn, statementsOf } from '../../server/src/syntax/walk';

const parse = (text: string, isLogstash7 = false) => parseConfig({ path: 'main.conf', text }, isLogstash7);

/** The text has exactly one error, on the part between « and ». */
function refuses(marked: string, cause: RegExp, isLogstash7 = false) {
  const { errors } = parse(marked.replace(/[«»]/g, ''), isLogstash7);
  expect(errors).toMatchObject([
    { start: marked.indexOf('«'), end: marked.indexOf('»') - 1, message: expect.stringMatching(cause) },
  ]);
}

describe('the cause is named', () => {
  test.each([
    ['filter { mutate { rename => { "a" => "b"«,» "c" => "d" } } }', /hash entries .* not by a comma/],
    ['filter { mutate { add_tag => [«"a"» "b"] } }', /comma is missing/],
    ['filter { mutate { add_tag => ["a"«,»] } }', /cannot end in a comma/],
    ['filter { mutate { «if» [a] { add_tag => ["x"] } } }', /conditional cannot stand inside a plugin/],
    ['filter { mutate { add_tag «=» ["a"] } }', /write => here/],
    ['filter { mutate { add_tag => «“»a” } }', /curly quote/],
    ['«\uFEFF»filter { }', /byte-order mark/],
    ['filter {\n  mutate { gsub => ["path", "\\«\\"», "/"] }\n}', /cannot end in a backslash/],
    ['filter {\n  kv { prefix => "C:«\\"» }\n  mutate { add_tag => ["a"] }\n}', /cannot end in a backslash/],
    ['filter {\n  kv { prefix => «"a» }\n  mutate { add_tag => ["a"] }\n}', /string is never closed/],
    ['filter { if [a] «&&» [b] { drop { } } }', /write and here/],
    ['filter { if [a] { drop { } } «elsif» [b] { drop { } } }', /write else if/],
    ['filter { drop { } } «}»', /closes nothing/],
  ])('%s', (marked, cause) => refuses(marked, cause));
});

describe('the brace that was never closed is found by its indentation', () => {
  test.each([
    'filter «{»\n  drop { }\n',
    'filter {\n  if [a] «{»\n    drop { }\n  mutate { }\n}\noutput {\n  stdout { }\n}\n',
    'filter {\n  mutate «{»\n    add_tag => ["a"]\n  drop { }\n}\n',
    'filter {\n  grok {\n    match => «{» "message" => "x"\n  }\n  drop { }\n}\n',
    'input «{»\n  stdin { }\nfilter {\n  drop { }\n}\n',
  ])('%j', (marked) => refuses(marked, /never closed/));
});

test('each error is reported, and the plugins around them are still read', () => {
  const config = parse('filter {\n  kv { source = "a" }\n  mutate { add_tag => ["a" "b"] }\n  drop { }\n}');
  expect(config.errors).toHaveLength(2);
  expect(pluginsIn(statementsOf(config, 'filter')).map(({ name }) => name.text)).toEqual(['kv', 'mutate', 'drop']);
});

test.each([
  ['filter { kv { source = "a" } }', 'filter { kv { source => "a" } }'],
  ['filter { kv { source => “a” } }', 'filter { kv { source => "a" } }'],
  ['filter { kv { source => [a][b] } }', 'filter { kv { source => "[a][b]" } }'],
  ['filter { if type == "a" { } }', 'filter { if [type] == "a" { } }'],
  ['drop { }\r\n', 'filter {\r\ndrop { }\r\n}\r\n'],
])('the fix for %j', (text, fixed) => {
  expect(applyEdits(text, parse(text).errors[0].fix?.edits ?? [])).toBe(fixed);
});

test('a value on the next line is missing only if that line is a whole entry', () => {
  refuses('filter { aa { bb => { "a" «=>»\n key => 2 } } }', /expected a value/);
  expect(parse('filter { aa { bb => { "a" =>\n 1key => 2 } } }').errors).toEqual([]);
  expect(parse('filter { aa { bb => { "a" =>\n word-1 => 2 } } }').errors).toEqual([]);
});

describe('a file that is no pipeline yet gets one error', () => {
  test('ERB', () =>
    refuses('input {\n«<%» @ports.each do |port| %>\n  tcp { port => <%= port %> }\n<% end %>\n}', /ERB template/));
  test('Jinja', () => refuses('input {\n  tcp { port => «{{» port }} }\n{% if tls %}\n}', /Jinja template/));
  test('bare filters', () => refuses('«grok» { match => { "a" => "b" } }\nif [a] { drop { } }', /no section/));
});

describe('Logstash 7 is stricter', () => {
  test('about a final comment', () => refuses('filter { } «# end»', /line end/, true));
  test('about comments in a hash', () =>
    refuses('filter { aa { bb => { "a" => 1 «# one»\n "b" => 2 } } }', /no comment/, true));
  test('but takes two codecs', () =>
    expect(parse('input { stdin { codec => json codec => line } }', true).errors).toEqual([]));
});

describe('limits', () => {
  const nested = (depth: number) => `filter {${' if [a] {'.repeat(depth - 1)}${'}'.repeat(depth)}`;
  test('nesting', () => {
    expect(parse(nested(200)).errors).toEqual([]);
    expect(parse(nested(201)).errors).toMatchObject([
      { isLimit: true, message: expect.stringContaining('200 levels') },
    ]);
  });
  test('size', () => {
    expect(parse('#'.repeat(10 * 1024 * 1024 + 1)).errors).toMatchObject([
      { isLimit: true, message: expect.stringContaining('10 MB') },
    ]);
  });
});
