import { describe, expect, it } from 'vitest';
import { compileRegex, TimeLimitError, withTimeLimit } from '../../server/src/regex';
import { currentOniguruma } from '../../server/src/regex/oniguruma';
import './support';

function spin() {
  for (;;);
}

describe('withTimeLimit', () => {
  it('gives the result, and lets other exceptions through', () => {
    const failure = new RangeError('mine');
    const fail = () => {
      throw failure;
    };
    expect(withTimeLimit(60_000, () => 7)).toBe(7);
    expect(() => withTimeLimit(60_000, fail)).toThrow(failure);
  });

  it('throws an inner limit from the inner call', () => {
    withTimeLimit(60_000, () => expect(() => withTimeLimit(5, spin)).toThrow(TimeLimitError));
  });

  it('throws an outer limit past the inner call', () => {
    const inner = () => expect(() => withTimeLimit(60_000, spin)).not.toThrow();
    expect(() => withTimeLimit(5, inner)).toThrow('time limit of 5 ms');
  });

  it('loses no outer limit that expires together with an inner one', () => {
    const retryForever = () => {
      for (;;) {
        try {
          withTimeLimit(1, spin);
        } catch (error) {
          if (!(error instanceof TimeLimitError)) throw error;
        }
      }
    };
    for (let round = 0; round < 50; round++) expect(() => withTimeLimit(4, retryForever)).toThrow('limit of 4 ms');
  });
});

describe('Oniguruma', () => {
  const backtracking = compileRegex('^(?:a|aa)+$|(b)');

  it('is sound after hundreds of stops in searches and compiles', () => {
    const search = () => backtracking.test(`${'a'.repeat(99)}b`);
    const compile = () => {
      for (;;) compileRegex(String.raw`(?i)\p{L}+[[:alpha:]]`).test('ab');
    };
    for (let round = 0; round < 300; round++) {
      expect(() => withTimeLimit(1 + (round % 3), round % 2 ? search : compile)).toThrow(TimeLimitError);
      expect(backtracking.exec('éab')?.span(1)).toEqual([2, 3]);
    }
  });

  it('goes on past its retry limit, as Joni does', () => {
    expect(withTimeLimit(60_000, () => backtracking.exec(`${'a'.repeat(34)}b`))?.start).toBe(34);
  });

  it('never reports giving up as a miss, even outside any limit', () => {
    expect(() => backtracking.test(`${'a'.repeat(99)}b`)).toThrow(TimeLimitError);
  });

  it('keeps its memory bounded however many regexes are compiled', () => {
    const first = currentOniguruma();
    const early = compileRegex('a+');
    expect(early.test('a')).toBe(true);
    for (let count = 0; count < 20_000 && currentOniguruma() === first; count++) {
      compileRegex(String.raw`\p{L}\p{Lu}\p{Ll}|${count}`).test('');
    }
    expect(currentOniguruma().id).toBe(first.id + 1);
    expect(first.bytes.length).toBeLessThan(64 * 2 ** 20);
    expect(early.exec('baa')?.group(0)).toBe('aa');
  });
});
