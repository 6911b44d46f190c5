import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/host';
import { outcomeOf, refusalOf } from './outcome';

const FAILURE = ['_xmlparsefailure'];
const store = (message: unknown, options = '') =>
  outcomeOf(`xml { source => "message" target => "doc" ${options} }`, { message });
const query = (message: string, expression: string, options = '') =>
  outcomeOf(
    `xml { source => "message" store_xml => false xpath => { '${expression}' => "found" } ${options} }`,
    message,
  );

describe('the stored document', () => {
  test.each([
    ['<r id="1"><a>x</a><a>2</a><b k="v">y</b></r>', '', { id: '1', a: ['x', '2'], b: [{ k: 'v', content: 'y' }] }],
    ['<r><a>x</a><a>y</a><b>z</b></r>', 'force_array => false', { a: ['x', 'y'], b: 'z' }],
    ['<r><a>x</a></r>', 'force_content => true', { a: [{ content: 'x' }] }],
    ['<r>\n <a/><b> </b><c><d/></c><e>x</e>\n</r>', '', { e: ['x'] }],
    ['<r><a/></r>', 'suppress_empty => false', { a: [{}] }],
    ['<r id="1"><a/></r>', '', { id: '1', a: [null] }],
    ['<r>one<a>x</a>two</r>', '', { a: ['x'], content: ['one', 'two'] }],
    ['<?xml version="1.0"?><r>a &lt;<![CDATA[ & ]]>&#233;<!-- & --></r>', '', 'a < & é'],
    ['<n:r xmlns:n="u"><n:a>x</n:a></n:r>', 'remove_namespaces => true', { 'xmlns:n': 'u', a: ['x'] }],
    [['<r><__proto__>x</__proto__></r>'], '', JSON.parse('{"__proto__":["x"]}')],
  ])('%j %s', async (message, options, doc) => {
    const { event } = await store(message, `${options} add_tag => "ok"`);
    expect(event).toEqual({ message, doc, tags: ['ok'] });
  });

  test.each([['<r><a></r>'], ['<r>'], ['<r a=1/>'], ['<r>a & b</r>'], ['<r/><r/>'], ['text'], [5], [['<r/>', '<r/>']]])(
    '%j is tagged, with the cause',
    async (message) => {
      const { event, causes } = await store(message);
      expect(event).toEqual({ message, tags: FAILURE });
      expect(causes).toEqual([expect.stringMatching(/malformed: \w|must be one string/)]);
    },
  );

  test('a text of nothing but faults is given up', async () => {
    expect((await store('<a "'.repeat(100_000))).event.tags).toEqual(FAILURE);
  });

  test.each([null, false, ' \n'])('nothing happens on %j', async (message) => {
    expect((await store(message, 'add_tag => "ok"')).event).toEqual({ message });
  });
});

describe('xpath', () => {
  const XML = '<r><a id="1">x &amp; y</a><b/><a id="2"><c>z</c></a></r>';

  test.each([
    ['/r/a/text()', ['x & y']],
    ['//a/@id', ['1', '2']],
    ['//c | //b | /r/a[1]', ['<a id="1">x &amp; y</a>', '<b/>', '<c>z</c>']],
    ['count(//a)', ['2.0']],
    ['name(/*)', ['r']],
    ['boolean(//a)', ['true']],
    ['boolean(//none)', undefined],
    ['//none', undefined],
  ])('%s gives %j, and succeeds if that is anything', async (expression, found) => {
    const { event } = await query(XML, expression, 'add_tag => "ok"');
    expect([event.found, event.tags]).toEqual([found, found && ['ok']]);
  });

  test('without force_array a single result is no array', async () => {
    expect((await query(XML, '//c/text()', 'force_array => false')).event.found).toBe('z');
    expect((await query(XML, '//@id', 'force_array => false')).event.found).toEqual(['1', '2']);
  });

  test.each([
    ['/r/a', '', undefined],
    ['/xmlns:r/n:a', '', ['<n:a n:k="v">x</n:a>']],
    ['//m:a/text()', 'namespaces => { "m" => "two" }', ['x']],
    ['/r/a[@k]', 'remove_namespaces => true', ['<a k="v">x</a>']],
  ])('with namespaces: %s %s', async (expression, options, found) => {
    const { event } = await query('<r xmlns="one" xmlns:n="two"><n:a n:k="v">x</n:a></r>', expression, options);
    expect([event.found, event.tags]).toEqual([found, undefined]);
  });

  test.each(['//[', '//m:a', 'nothing()'])('the bad expression %s is tagged', async (expression) => {
    const { event, causes } = await query(XML, expression);
    expect([event.tags, causes]).toEqual([FAILURE, [expect.stringContaining(`the XPath ${expression}`)]]);
  });

  test('parse_options can drop blanks and CDATA', async () => {
    const { event } = await query('<r> <a><![CDATA[<]]></a> </r>', '/r', 'parse_options => "NO_BLANKS | nocdata"');
    expect(event.found).toEqual(['<r><a>&lt;</a></r>']);
  });

  test('forgives a text that is cut off, unless it is strict; storing never does', async () => {
    const message = '<r><a>x</a><a>y';
    expect((await query(message, '//a/text()')).event).toEqual({ message, found: ['x', 'y'] });
    expect((await query(message, '//a', 'parse_options => "strict"')).event).toEqual({ message, tags: FAILURE });
    const { event } = await store(message, 'xpath => ["//a/text()", "found"]');
    expect(event).toEqual({ message, found: ['x', 'y'], tags: FAILURE });
  });

  test('says so where it could not read on', async () => {
    const { event, notSimulated } = await query('<r><a>x</a></b><a>y</a></r>', '//a/text()');
    expect([event.found, notSimulated]).toEqual([['x'], [expect.stringContaining('only up to its fault')]]);
  });

  test('gives 30,000 results in order', async () => {
    const numbers = Array.from({ length: 30_000 }, (_item, index) => String(index));
    const { event } = await query(`<r>${numbers.map((id) => `<a id="${id}"/>`).join('')}</r>`, '//@id');
    expect(event.found).toEqual(numbers);
  }, 30_000);
});

describe('entities', () => {
  test("a document's own are replaced", async () => {
    const message = `<!DOCTYPE r [<!ENTITY who 'the "lab"'><!ENTITY by "by &who;">]><r a="&who;">&by;</r>`;
    expect((await store(message)).event.doc).toEqual({ a: 'the "lab"', content: 'by the "lab"' });
  });

  test('an external one is never loaded', async () => {
    const url = pathToFileURL(join(folderWith({ 'note.txt': 'private' }), 'note.txt'));
    const message = `<!DOCTYPE r [<!ENTITY note SYSTEM "${url.href}">]><r>&note;</r>`;
    expect((await store(message, 'parse_options => "noent"')).event.doc).toBe('&note;');
  });

  const tenfold = Array.from({ length: 9 }, (_item, level) => `<!ENTITY e${level} "${`&e${level + 1};`.repeat(10)}">`);
  test.each([
    ['more than 10,000 times', `<!DOCTYPE r [${tenfold.join('')}<!ENTITY e9 "x">]><r>&e0;</r>`],
    ['more than a million characters', `<!DOCTYPE r [<!ENTITY e "${'x'.repeat(5000)}">]><r>${'&e;'.repeat(300)}</r>`],
    ['more than 200 levels deep', '<!DOCTYPE r [<!ENTITY e "&e;">]><r>&e;</r>'],
    ['more than 1000 levels deep', '<a>'.repeat(1001)],
  ])('the limit is named: %s', async (limit, message) => {
    const { event, causes } = await store(message);
    expect([event.tags, causes]).toEqual([FAILURE, [expect.stringContaining(`${limit}, which is the limit`)]]);
  });
});

test.each([
  ['', 'xml needs a target'],
  ['target => "doc" parse_options => "strikt"', 'must be one of strict'],
])('refuses to start: %s', async (options, message) => {
  expect(await refusalOf(`xml { source => "message" ${options} }`)).toContain(message);
});
