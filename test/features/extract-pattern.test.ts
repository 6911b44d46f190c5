import { describe, expect, it } from 'vitest';
import { extractPattern } from '../../server/src/features';
import { type Files, grok, lines, open } from './marked';

/** For each way that is offered, the files that it changes. */
function extracted(files: Files, settings = {}) {
  const { file, selection, after } = open(files, settings);
  return extractPattern(file, selection).map(({ changes }) => after(changes));
}

const defines = (body: string, name = 'NEW_PATTERN') => `pattern_definitions => { "${name}" => "${body}" }`;

describe('extracting a pattern', () => {
  it.each([
    ['a «\\d+-%{WORD:w}» b', 'a %{NEW_PATTERN} b', '\\d+-%{WORD:w}'],
    ['(?:«GET|PUT»|HEAD)', '(?:%{NEW_PATTERN}|HEAD)', 'GET|PUT'],
    ['«[a-z]»+', '%{NEW_PATTERN}+', '[a-z]'],
    ['a«\\"b\\"»c', 'a%{NEW_PATTERN}c', '\\"b\\"'],
    ['«a\\\\»b', '%{NEW_PATTERN}b', '(?:a\\\\)'],
  ])('takes %s into pattern_definitions', (expression, rest, body) => {
    expect(extracted(grok(expression))).toEqual([{ 'main.conf': grok(rest, defines(body)) }]);
  });

  it('names it after a named group, whose field stays', () => {
    expect(extracted(grok('«(?<[queue][id]>\\h+)»:'))).toEqual([
      { 'main.conf': grok('%{QUEUE_ID:[queue][id]}:', defines('\\h+', 'QUEUE_ID')) },
    ]);
  });

  it('joins the definitions that are there, under a free name', () => {
    const plugin = (...middle: string[]) => lines('filter { grok {', '  pattern_definitions => {', ...middle, '} }');
    expect(extracted(plugin('    "NEW_PATTERN" => "x"', '  }', '  match => ["m", "«y»"]'))).toEqual([
      {
        'main.conf': plugin(
          '    "NEW_PATTERN_2" => "y"',
          '    "NEW_PATTERN" => "x"',
          '  }',
          '  match => ["m", "%{NEW_PATTERN_2}"]',
        ),
      },
    ]);
    expect(extracted(grok('«y»', 'pattern_definitions => ["A", "x"]'))).toEqual([
      { 'main.conf': grok('%{NEW_PATTERN}', 'pattern_definitions => ["NEW_PATTERN", "y", "A", "x"]') },
    ]);
  });

  it("offers a loaded file too, keeping the file's line ends, the blanks, and what escapes mean", () => {
    const loads = 'patterns_dir => "patterns"';
    const files = { 'main.conf': grok('\\\\[« \\\\d+»', loads), 'patterns/own': 'A x\r\nB y' };
    expect(extracted(files, { supportEscapes: true })[1]).toEqual({
      'main.conf': grok('\\\\[%{NEW_PATTERN}', loads),
      'patterns/own': 'A x\r\nB y\r\nNEW_PATTERN (?: \\d+)\r\n',
    });
  });

  it('goes above the definition and its comment in a pattern file', () => {
    expect(extracted({ 'own.patterns': lines('A x', '# About B.', 'B «\\d+»ms') })).toEqual([
      { 'own.patterns': lines('A x', 'NEW_PATTERN \\d+', '# About B.', 'B %{NEW_PATTERN}ms') },
    ]);
  });

  it.each([
    '%{WO«RD} a»',
    '«(a»b)',
    '[a«bc»d]',
    '«\\»d',
    '\\«.a»',
    '«ab»+',
    'a«b|c»d',
    'a«+»',
    '(?<«name»>a)',
    '«(»',
    'a«»b',
    '«a» ${HOME}',
  ])('is not offered for %s, whose meaning it would change', (expression) =>
    expect(extracted(grok(expression))).toEqual([]),
  );

  it('is not offered outside grok, nor where every pattern captures', () => {
    expect(extracted('filter { mutate { gsub => ["a", "«b»", "c"] } }')).toEqual([]);
    expect(extracted(grok('«a»', 'named_captures_only => false'))).toEqual([]);
  });
});
