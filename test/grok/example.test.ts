import { expect, it } from 'vitest';
import { exampleOf } from '../../server/src/grok/example';
import { ecs, legacy, withOwn, written } from './support';

const r = String.raw;
const bodyOf = (name, library) => library.get(name).body;

it("gives a definition's own example", () => {
  const library = withOwn('# Example: OPS-17\nTICKET %{WORD:team}-%{INT:number}\n');
  const captures = [
    { field: 'team', text: 'OPS' },
    { field: 'number', text: '17' },
  ];
  expect(exampleOf(bodyOf('TICKET', library), library)).toEqual({ text: 'OPS-17', captures });
  expect(exampleOf(written('see %{TICKET}'), library)).toEqual({ text: 'see OPS-17', captures });
});

it('passes over an example that does not match', () => {
  const library = withOwn('# Example: none\nCODE [A-C]{2}\n');
  expect(exampleOf(bodyOf('CODE', library), library)?.text).toBe('AB');
});

it('builds on the examples of the parts, and prefers the alternative that captures', () => {
  const [ip, int] = ['IP', 'INT'].map((name) => legacy.get(name)?.example);
  expect(exampleOf(written(r`^\[%{IP:client}\]\s+(?:-|%{INT:size})$`), legacy)).toEqual({
    text: `[${ip}] ${int}`,
    captures: [
      { field: 'client', text: ip },
      { field: 'size', text: int },
    ],
  });
});

it.each([
  [r`\d{4}-[a-f]+`, /^1234-abc$/],
  [r`(?<q>['"])\w+\k<q>`, /^(['"])\w+\1$/],
  [r`(?<=id=)\w+(?=;)`, /^id=\w+;$/],
  [r`^(?!a)[a-c]$`, /^[bc]$/],
  [r`\p{Greek}[ж-я]`, /^α[ж-я]$/],
])('writes a text for %s', (regex, text) => {
  expect(exampleOf(written(regex), legacy)?.text).toMatch(text);
});

it.each(['%{NOPE}', '(', r`a\bb`, '(?:x{9000}){9000}'])('has none for %s', (expression) => {
  expect(exampleOf(written(expression), legacy)).toBeUndefined();
});

it('has one for every built-in pattern', () => {
  for (const library of [legacy, ecs]) {
    expect(library.all().flatMap(({ name, body }) => (exampleOf(body, library) ? [] : name))).toEqual([]);
  }
});
