import { describe, expect, it } from 'vitest';
import { expand, originOf } from '../../server/src/grok/expand';
import { PatternLibrary } from '../../server/src/grok/library';
import { textOf } from '../../server/src/syntax/source';
import { withOwn, written } from './support';

const expanded = (expression, file = '', options = {}) =>
  expand(written(expression), withOwn(file, PatternLibrary.EMPTY), options);
const shown = (location) => `${location.source.path}: ${textOf(location.source, location)}`;
const chain = (length, bodyOf) =>
  Array.from({ length }, (_, index) => `P${index} ${bodyOf(`%{P${index + 1}}`)}\n`).join('') + `P${length} x\n`;

it('makes a named group of a labelled reference, and a plain one of any other', () => {
  expect(expanded('%{A:n:int}-%{A}', 'A a+\n').regex).toBe('(?<A:n:int>a+)-(?:a+)');
  expect(expanded('%{A}', 'A a+\n', { captureAll: true }).regex).toBe('(?<A>a+)');
  expect(expanded('%{A=b{2}}%{A}', 'A a+\n').regex).toBe('(?:b{2})(?:b{2})');
});

describe('source positions', () => {
  const expansion = expanded('^%{OUTER:o} end', 'OUTER <%{INNER}>\nINNER abc\n');
  function origin(text) {
    const start = expansion.regex.lastIndexOf(text);
    const { location, route } = originOf(expansion, { start, end: start + text.length });
    return [shown(location), ...route.map(({ reference }) => reference.name.text)];
  }

  it('lead back to the expression', () => {
    expect(origin('^')).toEqual(['expression: ^']);
    expect(origin('end')).toEqual(['expression: end']);
  });

  it('lead into pattern files, with the way there', () => {
    expect(origin('bc')).toEqual(['own.patterns: bc', 'OUTER', 'INNER']);
    expect(origin('>')).toEqual(['own.patterns: >', 'OUTER']);
  });

  it("give the whole reference for a group's own brackets", () => {
    expect(origin('(?:')).toEqual(['own.patterns: %{INNER}', 'OUTER']);
    expect(origin('(?<OUTER:o>')).toEqual(['expression: %{OUTER:o}']);
  });

  it('place an undefined name where it is written', () => {
    const [problem] = expanded('a %{A}', 'A b%{NOPE:x}\n').problems;
    expect([problem.code, shown(problem.location), ...problem.route.map(({ location }) => shown(location))]).toEqual([
      'undefined-pattern',
      'own.patterns: NOPE',
      'expression: A',
    ]);
  });
});

describe('limits', () => {
  const causes = (...args: Parameters<typeof expanded>) => expanded(...args).problems.map(({ cause }) => cause);

  it('name the cycle of a recursive pattern', () => {
    expect(causes('%{A}', 'A %{B}\nB %{A}\n')).toEqual(['A is defined through itself (A → B → A)']);
  });

  it('stop at 10,000 references', () => {
    expect(causes('%{A}'.repeat(9999), 'A a\n')).toEqual([]);
    expect(
      causes(
        '%{P0}',
        chain(40, (next) => next + next),
      ),
    ).toEqual([expect.stringContaining('10,000 references')]);
  });

  it('stop at 1 MB', () => {
    const file = `A ${'a'.repeat(100_000)}\n`;
    expect(causes('%{A}'.repeat(10), file)).toEqual([]);
    expect(causes('%{A}'.repeat(5000), file)).toEqual([expect.stringContaining('more than 1 MB')]);
  });

  it('stop at a depth of 200', () => {
    expect(
      causes(
        '%{P0}',
        chain(199, (next) => next),
      ),
    ).toEqual([]);
    expect(
      causes(
        '%{P0}',
        chain(5000, (next) => next),
      ),
    ).toEqual([expect.stringContaining('200 patterns deep')]);
  });
});
