import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkRegex, childrenOf, compileRegex, parseRegex, RegexError, someNode } from '../../server/src/regex';
import { compileError } from '../../server/src/regex/oniguruma';
import { toOniguruma } from '../../server/src/regex/to-oniguruma';
import { fuzzOptions, regexSource, syntaxSoup } from './arbitraries';
import './support';

const r = String.raw;

describe('refuses what Joni refuses, at the offending piece', () => {
  it.each([
    ['«*».log', 'nothing before * to repeat'],
    ['a|«{2}»', 'nothing before { to repeat'],
    ['a«(»b(c)', 'no closing )'],
    ['a«)»', 'closes no group'],
    ['a«[»bc', 'no closing ]'],
    ['[«[]»', 'is empty'],
    ['«(?#»note', 'comment has no closing'],
    ['a«\\»', 'escapes nothing'],
    ['a«{3,1}»', 'lower count is greater'],
    ['a«{100001}»', 'over 100000'],
    [r`[«\w-».]`, 'cannot start with a set'],
    [r`[«.-\w»]`, 'cannot end in a set'],
    ['[a«z-a»]', 'runs backwards'],
    ['[«[:letter:]»]', 'no POSIX class'],
    [r`[«\x80»-\xFF]`, 'must spell UTF-8'],
    [r`«\x»{e9}`, 'hex digits'],
    ['«\\u»12', 'four hex digits'],
    ['«\\ud83d»\\ude00', 'no Unicode character'],
    [r`«\400»`, 'octal'],
    [r`a«\c»`, 'incomplete'],
    [r`[a«\p{IsLatin}»]`, 'unknown character property'],
    [r`«\p{L»`, 'no closing }'],
    ['«(?s»).', '(?m)'],
    ['«(?P»<n>a)', 'without the P'],
    ['(?«<>»a)', 'cannot be empty'],
    ['(?<«1st»>a)', 'digit or a dash'],
    ['(?«<name»)', 'no closing >'],
    [r`(?<=a«\s+»)`, 'fixed length'],
    ['(?<=a(«b|cd»))', 'fixed length'],
    ['(?<=(?i)«b|cd»)', 'fixed length'],
    ['(?<=«(?=a)»a)', 'look-ahead'],
    ['(?<=«(?>a)»)', 'atomic'],
    ['(?<!«(a)»)', 'cannot capture'],
    [r`(a)«\2»`, 'no group has this number'],
    [r`(?<n>a)«\1»`, 'by its name'],
    [r`«\k<n>»(?<n>a)`, 'no earlier group'],
    [r`(?<n>a)(?<n>b)«\g<n>»`, 'several groups'],
    [r`(?<n>«\g<n>»)`, 'never ending recursion'],
    ['(a)(?(1)b|c«|»d)', 'two branches'],
  ])('%s', (marked, cause) => {
    const error = checkRegex(marked.replace(/[«»]/g, ''));
    expect(error?.message).toContain(cause);
    expect([error?.start, error?.end]).toEqual([marked.indexOf('«'), marked.indexOf('»') - 1]);
  });

  it('throws the same error from compileRegex', () => {
    expect(() => compileRegex('(')).toThrow(RegexError);
  });
});

describe('limits', () => {
  it('counts only groups that capture', () => {
    expect(checkRegex('(a)'.repeat(1000))).toMatchObject({ message: expect.stringContaining('999'), start: 2997 });
    expect(checkRegex(`${'(a)'.repeat(1000)}(?<n>b)`)).toBeUndefined();
  });

  it('allows 200 levels', () => {
    expect(checkRegex(`${'(?:'.repeat(200)}a${')+'.repeat(200)}`)).toBeUndefined();
  });

  it.each(['(', '[', '(?i)', '{1}'])('refuses a pile of %s', (piece) => {
    expect(checkRegex(`a${piece.repeat(100_000)}`)?.message).toContain('limit of 200');
  });
});

it('gives a tree with positions, resolved flags and the span of each name', () => {
  const { tree, groups } = parseRegex(r`ab+?(?<n>.\.x)`, { dotAll: true });
  expect(childrenOf(tree)).toMatchObject([
    { kind: 'literal', text: 'a', start: 0, end: 1 },
    { kind: 'repeat', min: 1, max: Infinity, mode: 'lazy', start: 1, end: 4, body: { text: 'b' } },
    { kind: 'group', start: 4, end: 14, body: { items: [{ kind: 'dot', dotAll: true }, { text: '.x' }] } },
  ]);
  expect(groups).toMatchObject([{ index: 1, name: { text: 'n', start: 7, end: 8 } }]);
});

it('never throws, keeps positions inside the source, and accepts only what Oniguruma compiles', () => {
  const property = fc.property(fc.oneof(syntaxSoup, regexSource, fc.string({ unit: 'binary-ascii' })), (source) => {
    const { tree, error } = parseRegex(source);
    const isOutside = ({ start, end }) => start < 0 || start > end || end > source.length;
    expect(error ? isOutside(error) : someNode(tree, isOutside)).toBe(false);
    if (!error) expect(compileError(toOniguruma(tree))).toBeUndefined();
  });
  fc.assert(property, fuzzOptions);
});
