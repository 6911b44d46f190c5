import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileRegex, escapeRegex, withTimeLimit } from '../../server/src/regex';
import { everyGroup } from './support';

const r = String.raw;

/** The text with each match in «». */
function marked(source, text, flags?) {
  return compileRegex(source, flags)
    .matchAll(text)
    .reduceRight(
      (rest, { start, end }) => `${rest.slice(0, start)}«${rest.slice(start, end)}»${rest.slice(end)}`,
      text,
    );
}

describe('finds what Joni finds', () => {
  it.each([
    [r`\w+`, '«na»ï«ve» Ω'],
    [r`\d+|\s`, '«12»٣\u00a0«\v»'],
    [r`\h+`, '«c0ffee» t«ea»'],
    [r`\b\w+\b`, 'café «noir»'],
    [r`(?a)\b\w+\b`, '«caf»é'],
    [r`(?u:\w+)=(?a:[[:alpha:]]+)`, '«clé=caf»é'],
    ['[[:alpha:]]+', '«naïve» «東京»1'],
    ['[[:punct:]]+', 'a«$+<=>^`|~¡»€'],
    ['[[:word:]&&[:^ascii:]]', 'na«ï»ve'],
    ['[:digit:]+', '«dig» 1«:»'],
    [r`\p{Decimal Number}\P{L}\p{^Greek}`, '«٣ a» 1 ω'],
    [r`\p{Punct}|a\p{XPosixPunct}`, '$«!»«a$»'],
    ['(?i)straße', '«STRASSE» strase'],
    ['a(?i)b|c', '«aB» «aC» c'],
    ['((?i)a)b', '«Ab» AB'],
    [r`(?i)\w|[\w-]`, '\u212aſ«K»'],
    [r`(?i)[\Wa]`, 'ks« »ss«A»'],
    [r`(?i)[^\Wa]`, '«k»«s» A'],
    [r`(?i)\p{Lu}`, '«a»«A»1'],
    ['a.b', 'a\nb «a\rb» «a\u2028b»'],
    ['(?m)a.b', '«a\nb»'],
    ['(?x) a [ ] + # note\n \\  b', '«a   b»'],
    ['a(?#note)+', '«aa»'],
    ['^', '«»a\n«»b\rc\n'],
    ['$', 'a«»\nb\r«»\n«»'],
    [r`a\Z`, 'a\n«a»\n'],
    [r`\R`, 'a«\r\n»b«\u2028»'],
    [r`\X`, '«e\u0301»«🇯🇵»'],
    [r`\G `, '« »« »a b'],
    [r`id=\K\d+`, 'id=«12» id=«3»'],
    ['(?>a|ab)c', '«ac» abc'],
    ['a++a|b*+c', 'aa«bbc»'],
    ['a{2}+', '«aaaa»a'],
    ['xa{2}?', '«x»a «xaa»'],
    ['xa{,2}', '«x» «xaa»a'],
    ['a{,}|{"|}|]', '«a{,}» «{"»«}»«]»'],
    ['^*a$?(?=x)?', 'b«a»b'],
    ['(?<=id=|user=)a', 'id=«a» user=«a» a'],
    ['(?<=(?<!a)b)c', 'abc b«c»'],
    ['(?<=a).*b', 'a«ab»'],
    ['(?!a).*b', 'aa«b»'],
    [r`(a)?b\1`, '«aba» b'],
    [r`(a)(b)\k<-2>`, '«aba»'],
    [r`(?<q>x)(?<q>y)\k<q>`, '«xyx» «xyy»'],
    [r`(?<[a][b]>x)\k'[a][b]'`, '«xx»'],
    [r`(?<p>\((?:[^()]|\g<p>)*\))`, '(«(a(b))»'],
    ['(<)?a(?(1)>|;)', '«<a>» «a;» a>'],
    [r`/\*(?~\*/)\*/`, '«/* x */» */'],
    ['[a-c[x-z]]+|[0-9&&[^13]]+', '«abxy»d1«24»'],
    ['[]a]+', '«a]»b'],
    [r`[a-c-e]+|[\d-]`, '«a-e»d«1»'],
    [r`\x41\011\e\cB[\b]\xC3\xA9`, '«A\t\x1b\x02\bé»'],
    ['\\u00e9\\u{1F680}\\u{61 62}+', '«é🚀abb»'],
    [r`\Qa.b\E|\y\o\N`, '«QaxbE» a.b «yoN»'],
    ['b*', '«»a«bb»«»😀«»'],
    ['\0.', 'a«\0\ud800»b'],
    ['\ud800', 'é«\ud800»'],
  ])('%j in %j', (source, expected) => {
    const text = expected.replace(/[«»]/g, '');
    expect(marked(source, text)).toBe(expected);
    expect(withTimeLimit(60_000, () => marked(source, text))).toBe(expected);
  });

  it('takes flags from the caller, which the source can cancel', () => {
    expect(marked('a.(?-mi)b.', 'A\nbc A\nBc A\nb\n', { dotAll: true, ignoreCase: true })).toBe('«A\nbc» A\nBc A\nb\n');
  });
});

describe('groups', () => {
  it('numbers only the named ones when there are any', () => {
    expect(compileRegex('(a)(?<x>b)(?<@y z>c)(?<x>d)').groupNames).toEqual([undefined, 'x', '@y z', 'x']);
    expect(compileRegex('(a)(?:b)(c)').groupNames).toHaveLength(3);
  });

  it('gives UTF-16 offsets, tells an unset group from an empty one, and outlives later matches', () => {
    const regex = compileRegex('(?=.(.))(é)(x)?()');
    const match = regex.exec('😀é東');
    regex.exec('éa');
    expect(everyGroup([match], 6)[0]).toEqual([
      [[2, 3], 'é'],
      [[3, 4], '東'],
      [[2, 3], 'é'],
      [undefined, undefined],
      [[3, 3], ''],
      [undefined, undefined],
    ]);
  });

  it('keeps a capture through later rounds of a repeat', () => {
    expect(
      compileRegex(r`(?:([a-z])|(\d))+`)
        .exec('a1')
        ?.group(1),
    ).toBe('a');
  });

  it('matches with as many groups, and as deep, as the limits allow', () => {
    expect(compileRegex('(a)'.repeat(999)).exec('a'.repeat(999))?.span(999)).toEqual([998, 999]);
    expect(compileRegex(`${'(?i:x|b'.repeat(199)}[a]${')*+'.repeat(199)}`).exec(`${'b'.repeat(199)}A`)?.end).toBe(200);
  });
});

it('finds every match of a long text', () => {
  const matches = compileRegex('(a)').matchAll('é😀a'.repeat(200_000));
  expect(matches).toHaveLength(200_000);
  expect(matches.at(-1)?.span(1)).toEqual([799_999, 800_000]);
});

it('ends when \\K reaches back before the search', () => {
  expect(
    compileRegex(r`(?<=\Ka)`)
      .matchAll('aa')
      .at(-1)
      ?.span(0),
  ).toEqual([1, 2]);
});

it('escapes any text so that it matches itself', () => {
  const anyText = fc.oneof(fc.string({ unit: 'binary-ascii' }), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(anyText, (text) => compileRegex(r`(?x)\A${escapeRegex(text)}\z`).test(text)),
    { seed: 1, numRuns: 500 },
  );
});
