import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { compileRegex, parseRegex, TimeLimitError, withFastPath, withTimeLimit } from '../../server/src/regex';
import { OnigurumaMatcher } from '../../server/src/regex/oniguruma-matcher';
import { V8Matcher } from '../../server/src/regex/v8-matcher';
import { fuzzOptions, regexSource, text } from './arbitraries';
import { everyGroup } from './support';

const r = String.raw;

afterEach(() => vi.restoreAllMocks());

function hot(source, line) {
  const regex = compileRegex(source);
  withFastPath(60_000, () => Array.from({ length: 2000 }, () => regex.test(line)));
  return regex;
}

function usesV8(work) {
  const oniguruma = vi.spyOn(OnigurumaMatcher.prototype, 'exec').mockClear();
  const v8 = vi.spyOn(V8Matcher.prototype, 'exec').mockClear();
  work();
  expect(oniguruma.mock.calls.length + v8.mock.calls.length).toBe(1);
  return v8.mock.calls.length === 1;
}

const isFast = (regex, line) => usesV8(() => withFastPath(60_000, () => regex.exec(line)));

it('agrees with Oniguruma on every group, and so does the test for required literals', () => {
  let comparedMatches = 0;
  const flags = fc.record({ dotAll: fc.boolean(), ignoreCase: fc.constantFrom(false, false, false, true) });
  const property = fc.property(regexSource, flags, fc.array(text, { minLength: 8 }), (source, flags, lines) => {
    const { tree, groups, error } = parseRegex(source, flags);
    if (error) return;
    const [oniguruma, v8, regex] = [new OnigurumaMatcher(tree), V8Matcher.from(tree), compileRegex(source, flags)];
    for (const line of lines) {
      const expected = everyGroup(oniguruma.matchAll(line), groups.length + 1);
      expect(regex.test(line)).toBe(expected.length > 0);
      if (!v8?.accepts(line)) continue;
      expect(everyGroup(v8.matchAll(line), groups.length + 1)).toEqual(expected);
      comparedMatches += expected.length;
    }
  });
  fc.assert(property, fuzzOptions);
  expect(comparedMatches).toBeGreaterThan(fuzzOptions.numRuns);
});

describe('is taken', () => {
  it.each([
    [r`^\b(?<word>\w+)\b (?<rest>.*)$`, 'get café'],
    [r`(?<![0-9.+-])(?>[+-]?(?:\d+(?:\.\d+)?|\.\d+))`, 'x 1.5'],
    [r`(?>"(?>\\.|[^\\"]+)+"|"")`, '"é"'],
    [r`((?:\\.|[^= ])++)=(?:"([^"]*)"|(\S*))?(?: |$)`, 'a=1'],
    ['(?i)error|[a-f]x', 'Error'],
  ])('for %s', (source, line) => {
    expect(isFast(hot(source, line), line)).toBe(true);
  });

  it('only once a regex is hot, and only inside withFastPath', () => {
    expect(isFast(compileRegex('a'), 'a')).toBe(false);
    const regex = hot('a', 'a');
    expect(usesV8(() => regex.exec('a'))).toBe(false);
    expect(usesV8(() => withTimeLimit(60_000, () => regex.exec('a')))).toBe(false);
  });

  it('under a longer inner limit, but not under one that could expire first', () => {
    const regex = hot('a', 'a');
    const under = (millis) => usesV8(() => withFastPath(60_000, () => withTimeLimit(millis, () => regex.exec('a'))));
    expect([under(90_000), under(30_000)]).toEqual([true, false]);
  });
});

describe('is not taken', () => {
  it.each(['(?:(a)|b)+', r`(a)\1`, '(?:a*)*', r`a\K`, '(?i)ß|a', r`\b.*a`])('for %s', (source) => {
    expect(isFast(hot(source, 'aa'), 'aa')).toBe(false);
  });

  it.each([
    ['a', 'a東'],
    ['^a', 'b\na'],
    ['(?i)a|ss', 'ß'],
  ])('for %s on %j', (source, line) => {
    const regex = hot(source, 'a');
    expect([isFast(regex, 'a'), isFast(regex, line)]).toEqual([true, false]);
  });

  it('again by a regex that was stopped in V8', () => {
    const [regex, bystander] = [hot(r`^(?:x+)+\d`, 'x1'), hot('x', 'x')];
    const line = 'x'.repeat(60);
    expect(() => withFastPath(200, () => regex.test(line))).toThrow(TimeLimitError);
    expect(withFastPath(60_000, () => regex.test(line))).toBe(false);
    expect([isFast(regex, 'x1'), isFast(bystander, 'x')]).toEqual([false, true]);
  });

  it('when V8 runs out of stack', () => {
    const regex = hot('^(?:a|ab)*c', 'ac');
    vi.spyOn(V8Matcher.prototype, 'test').mockImplementationOnce(() => {
      throw new RangeError('Maximum call stack size exceeded');
    });
    expect(withFastPath(60_000, () => regex.test('abc'))).toBe(true);
    expect(isFast(regex, 'ac')).toBe(false);
  });
});
