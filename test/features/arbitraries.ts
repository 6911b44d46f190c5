/** Configs made from the grammar, with any gaps between their tokens, and broken versions of texts. */
import fc from 'fast-check';

const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const several = (item: fc.Arbitrary<string>, separator: string | fc.Arbitrary<string>, maxLength = 3) =>
  fc
    .array(fc.tuple(joined(separator), item), { maxLength })
    .map((pairs) => pairs.map(([before, text], index) => (index > 0 ? before + text : text)).join(''));

const blank = oneOf(' ', ' ', '  ', '\t', '\n', '\r\n', '\n\n\n  ', ' # note { "\n', '\n#\t\r\n\n');
const gap = fc.oneof(oneOf('', ' '), blank);
const spaced = (...parts: (string | fc.Arbitrary<string>)[]) =>
  joined(...parts.flatMap((part) => [gap, part]).slice(1));

const string = oneOf('"a"', "'b c'", '""', '"%{IP:x} # \\" }"', '"two\n  lines"', '"${VAR:x}"');
const number = oneOf('0', '-12', '1.5');
const selector = oneOf('[a]', '[a][b c]', '["x"]', '[@metadata][#]');

export const configs = fc.letrec<Record<string, string>>((tie) => ({
  config: joined(gap, several(spaced(oneOf('input', 'filter', 'output'), tie('block')), gap), gap),
  block: spaced('{', several(tie('statement'), gap), '}'),
  statement: fc.oneof({ maxDepth: 2 }, tie('plugin'), tie('conditional')),
  plugin: spaced(
    oneOf('grok', 'mutate', 'iffy', 'a-b'),
    '{',
    several(spaced(oneOf('match', 'add_field', '"id"', 'pattern_definitions'), '=>', tie('value')), blank),
    '}',
  ),
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(string, number, oneOf('true', 'word')),
    tie('list'),
    tie('hash'),
    tie('plugin'),
  ),
  list: spaced('[', several(tie('value'), joined(gap, ',', gap)), ']'),
  hash: spaced('{', several(spaced(fc.oneof(string, oneOf('key', 'other')), '=>', tie('value')), blank), '}'),
  conditional: spaced(
    spaced('if', tie('condition'), tie('block')),
    several(spaced('else', 'if', tie('condition'), tie('block')), gap, 1),
    several(spaced('else', tie('block')), gap, 1),
  ),
  condition: spaced(tie('operand'), several(spaced(oneOf('and', 'or'), tie('operand')), gap, 2)),
  operand: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      selector,
      spaced('!', selector),
      spaced(selector, oneOf('==', '<=', '!='), fc.oneof(string, number)),
      spaced(selector, '=~', oneOf('/a b#/', '"x"')),
      spaced(selector, fc.oneof(oneOf('in'), joined('not ', gap, 'in')), spaced('[', string, ',', number, ']')),
      spaced('call', '(', selector, ',', string, ')'),
    ),
    spaced(oneOf('', '!'), '(', tie('condition'), ')'),
  ),
})).config;

const JUNK = oneOf(
  ...'{ } [ ] ( ) " \' / \\ # , => = ! %{ ${ : if else and <% “ \uFEFF \uD83D a'.split(' '),
  '',
  ' ',
  '\n',
  '\r',
);

/** The text with a few pieces dropped or replaced, and perhaps cut short. */
export function mutationsOf(texts: fc.Arbitrary<string>) {
  const change = fc.tuple(fc.nat(), fc.nat(3), JUNK);
  return fc
    .tuple(texts, fc.array(change, { maxLength: 3 }), fc.option(fc.nat(), { freq: 2 }))
    .map(([text, changes, cut]) => {
      const changed = changes.reduce((result, [place, length, junk]) => {
        const start = place % (result.length + 1);
        return result.slice(0, start) + junk + result.slice(start + length);
      }, text);
      return cut === null ? changed : changed.slice(0, cut % (changed.length + 1));
    });
}
