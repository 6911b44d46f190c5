import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cut, parseDissectPattern } from '../../server/src/engine/filters/dissect-pattern';
import { SourceError, verbatim } from '../../server/src/syntax/source';
import { FUZZING, outcomeOf, refusalOf } from './outcome';

const dissect = (pattern: string, rest = '') => `dissect { mapping => { "message" => "${pattern}" } ${rest} }`;

test('a delimiter at the very start is not passed', async () => {
  expect((await outcomeOf(dissect('%{a},%{b},%{c}'), ',2,3')).event).toMatchObject({ a: '', b: '', c: ',2,3' });
});

test('@timestamp takes a plain string, which breaks what needs the time later', async () => {
  expect((await outcomeOf(dissect('%{@timestamp}'), 'noon')).event['@timestamp']).toBe('noon');
  const later = `${dissect('%{@timestamp}')} uuid { target => "id" add_tag => "%{+YYYY}" }`;
  expect((await outcomeOf(later, 'noon')).crash).toContain('@timestamp is a string');
});

test('an indirect field takes its name from a plain field too', async () => {
  expect((await outcomeOf(dissect('%{&k}=%{k}'), 'v=name')).event).toMatchObject({ k: 'name', name: 'v' });
});

test('an error while setting abandons the conversions', async () => {
  const { event } = await outcomeOf(dissect('%{n} %{[message][x]}', 'convert_datatype => { "n" => int }'), '1 2');
  expect(event).toEqual({ message: '1 2', n: '1', tags: ['_dissectfailure'] });
});

test('mappings written as a list still run in the order of a Java hash table', async () => {
  const { event } = await outcomeOf('dissect { mapping => ["b", "%{c}", "a", "%{b}"] }', { a: 'x' });
  expect(event).toEqual({ a: 'x', b: 'x', c: 'x' });
});

test.each([
  ['<%{a}', 'x', 'message does not start with "<"'],
  ['%{a} %{b}: %{c}', 'x y', 'message has no ": " to end %{b}, from character 3 on'],
  ['%{a}%{b}', 'xy', 'no text can match, because no delimiter follows %{a}'],
])('a miss of %s names its cause', async (pattern, text, cause) => {
  expect((await outcomeOf(dissect(pattern), text)).causes).toEqual([cause]);
});

test.each(['%{+&b}', '%{&+b}', '%{&}'])('%s is refused at its place', async (written) => {
  expect(await refusalOf(dissect(`%{a} ${written}`))).toContain('main.conf:2:43');
});

describe('fuzzing', () => {
  const parse = (text: string) => parseDissectPattern(verbatim({ path: 'pattern', text }));
  const joined = (pieces: string[]) => fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));

  test('values joined by delimiters are found again', () => {
    const piece = fc.record({ value: fc.stringMatching(/^[a-z]{1,4}$/), after: fc.stringMatching(/^[ ,|%]{1,3}$/) });
    const findsAgain = (pieces: { value: string; after: string }[]) => {
      const fields = parse(pieces.map(({ after }, index) => `%{f${index}}${after}`).join(''));
      const text = pieces.map(({ value, after }) => value + after).join('');
      expect(cut(text, fields)).toEqual([...pieces.map(({ value }) => value), '']);
    };
    fc.assert(fc.property(fc.array(piece, { minLength: 1 }), findsAgain), FUZZING);
  });

  test('any pattern is refused within its text, or cuts any text into a part for each field', () => {
    const pattern = joined(['%{', '%{a}', '%{a->}', '}', 'a', ' ', ',', '+', '&', '?', '->', '/1']);
    const behaves = (written: string, text: string) => {
      let fields;
      try {
        fields = parse(written);
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        expect(error.location.end).toBeLessThanOrEqual(written.length);
        return;
      }
      const values = cut(text, fields);
      if (!Array.isArray(values)) expect(values.position).toBeLessThanOrEqual(text.length);
      else expect(values.map((value) => text.includes(value))).toEqual(fields.map(() => true));
    };
    fc.assert(fc.property(pattern, joined(['a', ' ', ',', '}']), behaves), FUZZING);
  });
});
