import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exampleOf } from '../../server/src/grok/example';
import { expand, originOf } from '../../server/src/grok/expand';
import { proposeRepair } from '../../server/src/grok/explain/repair';
import { suggestPattern } from '../../server/src/grok/suggest/suggest';
import { applyEdits, SourceError } from '../../server/src/syntax/source';
import { regexSource, text } from '../regex/arbitraries';
import { LOGS } from './logs';
import { ecs, explained, fieldsOf, grokOf, legacy, withOwn, written } from './support';

const options = { numRuns: Number(process.env.GROK_FUZZ_RUNS ?? 300), seed: Number(process.env.GROK_FUZZ_SEED ?? 1) };
const joined = (item, maxLength, separator = '') => fc.array(item, { maxLength }).map((items) => items.join(separator));

const library = withOwn('OWN %{INT:n}-[a-z]+\nLOOP a%{LOOP}\nOPEN (a\nEMPTY \n');
const reference = fc
  .tuple(
    fc.constantFrom(...'INT WORD IP DATA GREEDYDATA QS TIME NOTSPACE SYSLOGPROG OWN OWN EMPTY LOOP OPEN'.split(' ')),
    fc.constantFrom('', ':a', ':b:int', ':[c][d]'),
  )
  .map(([name, label]) => `%{${name}${label}}`);
const sign = fc.constantFrom(' ', ' ', ' ', ',', 'ab', '^', '$', '|', '?', '(', ')', '\\', '%{', '}', '%{X=a+}', '😀');
const expression = joined(fc.oneof(reference, reference, sign, sign, regexSource), 6);
const value = fc.constantFrom('12', '1.5', '-', 'ab', 'a-b', '7-x', '10.0.0.1', '"a b"', '12:00:01', 'a[1]', 'é', '');
const line = fc.oneof(text, joined(value, 4, ' '));

function compiled(source) {
  try {
    return grokOf(source, library);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

function expectInside({ start, end }, whole) {
  expect([0, start, end, whole.length].toSorted((a, b) => a - b)).toEqual([0, start, end, whole.length]);
}

it('expands any expression, and finds the origin of every place in it', () => {
  const property = fc.property(expression, fc.nat(), (source, place) => {
    const expansion = expand(written(source), library);
    const start = place % (expansion.regex.length + 1);
    const { location } = originOf(expansion, { start, end: Math.min(start + 1, expansion.regex.length) });
    expectInside(location, location.source.text);
  });
  fc.assert(property, options);
});

it('explains every miss, and offers only repairs that work', () => {
  const property = fc.property(expression, fc.array(line, { minLength: 4 }), (source, lines) => {
    const grok = compiled(source);
    if (!grok) return;
    const matching = lines.filter((one) => grok.regex.test(one));
    const failing = lines.filter((one) => !matching.includes(one));
    for (const one of failing) {
      const miss = explained(grok, one);
      for (const span of [miss.matched, miss.met]) expectInside(span, one);
      expectInside(miss.location, source);
    }
    const repair = proposeRepair(grok, library, failing, matching);
    if (repair?.location.source.text !== source) return;
    const { regex } = grokOf(applyEdits(source, [{ ...repair.location, text: repair.replacement }]), library);
    expect([failing[0], ...matching].filter((one) => !regex.test(one))).toEqual([]);
  });
  fc.assert(property, options);
});

it('gives only examples that match', () => {
  const property = fc.property(expression, (source) => {
    const example = exampleOf(written(source), library);
    if (example) expect(grokOf(source, library).regex.test(example.text)).toBe(true);
  });
  fc.assert(property, options);
});

it('suggests a pattern that matches its lines and can stand between quotes', () => {
  const junk = fc.oneof(
    value,
    fc.string({ maxLength: 4 }),
    fc.string({ unit: 'binary', maxLength: 2 }),
    fc.constant(' '),
  );
  const damaged = (lines) =>
    fc
      .tuple(fc.constantFrom<string>(...lines), fc.nat(150), fc.nat(6), junk)
      .map(([one, at, length, insert]) => one.slice(0, at) + insert + one.slice(at + length));
  const samples = fc.oneof(
    fc.constantFrom(...Object.values(LOGS)).chain((lines) => fc.array(damaged(lines))),
    fc.array(damaged(Object.values(LOGS).flat())),
    fc.array(joined(junk, 8)),
  );
  const property = fc.property(samples, fc.constantFrom(legacy, ecs), (lines, patterns) => {
    const { pattern } = suggestPattern(lines, patterns, patterns === ecs);
    expect(pattern).not.toMatch(/(?<!\\)["']|\\\\|\$\{|\p{Cc}/u);
    for (const one of lines.filter((candidate) => candidate.trim() !== '')) {
      expect(fieldsOf(pattern, one, patterns)).not.toHaveProperty('message');
    }
  });
  fc.assert(property, options);
});
