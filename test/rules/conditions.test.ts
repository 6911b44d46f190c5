import { describe, test } from 'vitest';
import { diagnoses, fixes } from '../support/diagnoses';

const when = (condition) => `filter { if ${condition} { drop { } } }`;

describe('one-item-list', () => {
  test('finds a quoted or numeric item that is read as a field', () => {
    diagnoses(`
      filter { if [a] in ["x"] or ([b] not in [404]) or [c] in ["x", "y"] or [d] in [e] { drop { } } }
      #                  ^^^^^ warning one-item-list
      #                                       ^^^^^ one-item-list`);
  });

  test.each([
    ['[a] in ["x"]', '[a] == "x"'],
    [`[a] not in [ 'x' ]`, `[a] != 'x'`],
    ['"x" in ["tags"]', '"x" in [tags]'],
  ])('mends %s', (before, after) => fixes(when(before), when(after)));
});

describe('ambiguous-precedence', () => {
  test.each([
    ['[a] and [b] and [c] or [d]', '([a] and [b] and [c]) or [d]'],
    ['[e] or [a] and [b] and [c] or [d]', '[e] or ([a] and [b] and [c]) or [d]'],
    ['!([a] and [b] and [c] or [d])', '!(([a] and [b] and [c]) or [d])'],
  ])('mends %s', (before, after) => fixes(when(before), when(after), { isSafe: false }));

  test.each(['[a] and [b] or [c] and [d]', '[a] or [b] and [c] and [d]', '[a] and [b] and ([c] or [d])'])(
    'accepts %s, which Logstash reads as usual',
    (condition) => diagnoses(when(condition)),
  );
});

describe('conditional-in-input', () => {
  test('marks each conditional once', () => {
    diagnoses(`
      input { if [a] == 1 { stdin { } } else { stdin { } } }
      #       ^^^^^^^^^^^ warning conditional-in-input`);
  });
});
