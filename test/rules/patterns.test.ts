import { describe, expect, test } from 'vitest';
import { diagnoses, fixes, open } from '../support/diagnoses';

const grok = (expression, more = '') => `filter { grok { match => { "message" => "${expression}" }${more} } }`;
const usingFolder = (expression) => grok(expression, ' patterns_dir => "patterns"');
const PATTERNS = { file: 'patterns/app.patterns' };

describe('undefined-pattern', () => {
  test('offers the nearest name', () => {
    diagnoses(`
      filter { grok { match => { "message" => "%{NUMBR:bytes} %{ZZZZZ}" } } }
      #                                          ^^^^^ error undefined-pattern: did you mean NUMBER?
      #                                                         ^^^^^ error undefined-pattern: ZZZZZ is not defined
    `);
    fixes(grok('%{NUMBR:bytes}'), grok('%{NUMBER:bytes}'), { isSafe: false });
  });

  test('explains that a field cannot supply a pattern', () => {
    diagnoses(`
      filter {
        mutate { add_field => { "layout" => "x" } }
        grok { match => { "message" => "%{layout} %{[a][b]}" } }
        #                                 ^^^^^^ undefined-pattern: cannot take its pattern from the event
        #                                           ^^^^^^ undefined-pattern: is a field
      }`);
  });

  test('looks only where grok is meant', () => {
    diagnoses(`
      input { stdin { codec => multiline { pattern => "^%{STAMP}" what => "previous" } } }
      #                                                   ^^^^^ undefined-pattern
      filter { mutate { add_field => { "a" => "%{NOPE}" } } dissect { mapping => { "message" => "%{NONE} %{b}" } } }`);
  });

  test('is silent where the pattern folder is missing, and a warning where it is guessed', () => {
    const config = `filter { grok { patterns_dir => "/etc/gone" match => { "message" => "%{MINE}" } } }`;
    diagnoses(`
      ${config}
      #                               ^^^^^^^^^^^ warning unresolved-path: /etc/gone cannot be found`);
    diagnoses(
      `
      ${config}
      #                                                                      ^^^^ warning undefined-pattern`,
      { beside: { 'other.patterns': 'OTHER x\n' } },
    );
  });

  test('names a pattern file that has it and is not loaded', () => {
    diagnoses(
      `
      filter { grok { match => { "message" => "%{TICKET}" } } }
      #                                          ^^^^^^ error undefined-pattern: it is in app.patterns`,
      { beside: { 'app.patterns': 'TICKET T-[0-9]+\n' } },
    );
  });

  test('shows a fault of a pattern file on the reference that leads to it', () => {
    diagnoses(
      `
      filter { grok { patterns_dir => "patterns" match => { "message" => "%{LINE}" } } }
      #                                                                     ^^^^ error undefined-pattern: in LINE (app:1:8)`,
      { beside: { 'patterns/app': 'LINE %{WRD}\n' } },
    );
  });

  test('shows a fault of pattern_definitions once, where it is written', () => {
    diagnoses(`
      filter { grok { pattern_definitions => { "A" => "%{WRD}" } match => { "message" => "%{A} %{A}" } } }
      #                                                  ^^^ error undefined-pattern: did you mean WORD?`);
  });

  test('in a pattern file is an error unless its known users never reach it', () => {
    const marked = (severity) => `
      USED %{WRD}
      #      ^^^ error undefined-pattern
      SPARE %{USED} %{NMBER}
      #               ^^^^^ ${severity} undefined-pattern`;
    diagnoses(marked('error'), PATTERNS);
    diagnoses(marked('warning'), {
      ...PATTERNS,
      beside: { 'main.conf': usingFolder('%{USED}') },
      settings: { rules: { 'unused-pattern': 'off' } },
    });
  });

  test('does not judge a name that comes from a variable', () => {
    diagnoses(grok('(${UNSET}'));
    diagnoses(grok('${LAYOUT}'), { settings: { variables: { LAYOUT: '%{NOPE}' } } });
  });

  test('follows an edit of the pattern file', () => {
    const { workspace, at, check } = open(usingFolder('%{TICKET}'), { beside: { 'patterns/app': 'TICKET T-1\n' } });
    expect(check()).toEqual([]);
    workspace.setOpenText(at('patterns/app'), 'TICKETS T-1\n');
    expect(check()).toMatchObject([{ code: 'undefined-pattern' }]);
    workspace.setOpenText(at('patterns/app'), 'TICKET (T-1\n');
    expect(check()).toMatchObject([{ code: 'invalid-regex' }]);
    workspace.setOpenText(at('patterns/app'), undefined);
    expect(check()).toEqual([]);
  });
});

describe('recursive-pattern', () => {
  test('marks each definition in the cycle, and none that only uses it', () => {
    diagnoses(
      `
      ONE a%{TWO}
      #      ^^^ recursive-pattern: ONE → TWO → ONE
      TWO b%{ONE}
      #      ^^^ recursive-pattern: TWO → ONE → TWO
      USER_OF_IT %{ONE}`,
      PATTERNS,
    );
  });
});

describe('invalid-regex', () => {
  test('is shown where it is written, in grok, options and conditions', () => {
    const found = (config) =>
      open(config)
        .check()
        .map(({ code, location }) => `${code} ${config.slice(location.start, location.end)}`);
    expect(found(grok('%{IP:ip} [z-a] %{WORD}'))).toEqual(['invalid-regex z-a']);
    expect(found('filter { mutate { gsub => ["a", "x[z-a]", ""] } }')).toEqual(['invalid-regex z-a']);
    expect(found('filter { if [a] =~ /x[z-a]/ { drop { } } }')).toEqual(['invalid-regex z-a']);
  });

  test('accepts a fragment that is whole where it is used', () => {
    diagnoses('OPEN (?:a\nCLOSE b)\n', { ...PATTERNS, beside: { 'main.conf': usingFolder('%{OPEN}%{CLOSE}') } });
  });
});

describe('limit', () => {
  test('takes the place of syntax and invalid-regex for what is only too large', () => {
    const codes = (config) =>
      open(config)
        .check()
        .map(({ code }) => code);
    expect(codes(`filter { ${'if [a] { '.repeat(300)}${'}'.repeat(300)} }`)).toEqual(['limit']);
    expect(codes(grok('(?<a>x)'.repeat(1000)))).toEqual(['limit']);
    expect(codes(`filter { if [a] =~ /${'(x)'.repeat(1000)}/ { } }`)).toEqual(['limit']);
  });
});

describe('malformed-reference', () => {
  test('finds references that are read in another way', () => {
    diagnoses(`
      filter { grok { match => { "message" => [
        "^%WORD:a} {INT:b} %{ WORD}",
        # ^^^^^^^^ malformed-reference: did you mean %{WORD:a}?
        #          ^^^^^^^ malformed-reference: did you mean %{INT:b}?
        #                  ^^^^^^^^ malformed-reference: did you mean %{WORD}?
        "^%{WORD:two words} %{INT:n:long}",
        #        ^^^^^^^^^ malformed-reference: the field is called two
        #                           ^^^^ malformed-reference: n stays a string
        "^%{WORD:a %{INT:b} (?<n:int>[0-9]+) %{WORD:c"
        # ^^^^^^^^ malformed-reference: lacks its }
        #                      ^^^^^ malformed-reference: a field called int
        #                                    ^^^^^^^^ malformed-reference: lacks its }
      ] } } }`);
  });

  test('leaves alone what is meant as it stands', () => {
    diagnoses(grok(String.raw`^%ASA} 100%} \{WORD:x} \p{L} %{WORD:a:string} %{INT:[b][c]:float} x{2}`));
  });

  test.each([
    ['%WORD:a}', '%{WORD:a}'],
    ['%{WORD:two words}', '%{WORD:two_words}'],
    ['%{WORD: a}', '%{WORD:a}'],
    ['%{INT:n:long}', '%{INT:n:int}'],
    ['%{NUMBER:n:double}', '%{NUMBER:n:float}'],
  ])('mends %s', (before, after) => fixes(grok(before), grok(after)));
});

describe('empty-capture', () => {
  test('finds a lazy capture at the end, or before what takes anything', () => {
    diagnoses(String.raw`filter { grok { match => { "message" => [
  "^%{DATA:a}\s*%{GREEDYDATA:b}",
  #        ^ empty-capture: a is always empty
  "^x %{DATA:c}",
  #          ^ empty-capture
  "^(?<d>.*?)(?: y)?%{DATA:e} z"
  #    ^ empty-capture
] } } }`);
    fixes(grok('^x %{DATA:c}'), grok('^x %{GREEDYDATA:c}'));
  });

  test.each(['^x %{DATA:a}$', String.raw`^%{DATA:a}\s+%{GREEDYDATA:b}`, '^%{DATA:a}(?:,|$)', '^(?:%{DATA:a},)+'])(
    'accepts %s',
    (expression) => diagnoses(grok(expression)),
  );

  test('knows that more may follow a definition', () => {
    diagnoses('HEAD x %{DATA:a}\n', PATTERNS);
  });
});

describe('slow-pattern', () => {
  test('finds several wildcards with no anchor, and nested repeats', () => {
    diagnoses(String.raw`filter { grok { match => { "message" => [
  "%{DATA:a} %{DATA:b} x",
  #^^^^^^^^^^^^^^^^^^^^^ hint slow-pattern: no ^
  "^x (\w+\s*)+!"
  #   ^^^^^^^^^ hint slow-pattern: a repeat of a repeat
] } } }`);
  });

  test.each([
    '^%{DATA:a} %{DATA:b} x',
    '%{DATA:a} %{GREEDYDATA:b}',
    '%{COMBINEDAPACHELOG}',
    String.raw`^(\w+,)+`,
    String.raw`^(?>\w+)+`,
  ])('accepts %s', (expression) => diagnoses(grok(expression)));
});

describe('unused-pattern', () => {
  const beside = { 'main.conf': usingFolder('%{LINE}') };

  test('follows uses through other patterns', () => {
    diagnoses('LINE %{PART}\nPART x\n  SPARE y\n# ^^^^^ hint unused-pattern', { ...PATTERNS, beside });
    fixes('LINE x\nSPARE y\n', 'LINE x\n', { ...PATTERNS, beside });
  });

  test('does not judge a file that no filter loads, or that grok_dynamic does', () => {
    diagnoses('SPARE y\n', PATTERNS);
    const dynamic = 'filter { grok_dynamic { patterns_dir => "patterns" match_field => "a" pattern_field => "b" } }';
    diagnoses('SPARE y\n', { ...PATTERNS, beside: { 'main.conf': dynamic } });
  });
});

describe('shadowed-pattern', () => {
  test('marks a replaced built-in, and a definition that is replaced', () => {
    diagnoses(
      '  WORD x\n# ^^^^ hint shadowed-pattern: built-in WORD\n  MINE a\n# ^^^^ shadowed-pattern: again at app.patterns:3\nMINE b',
      PATTERNS,
    );
  });

  test('marks a definition that a later file replaces', () => {
    diagnoses('  MINE a\n# ^^^^ shadowed-pattern: again at zoo:1', {
      ...PATTERNS,
      beside: { 'main.conf': usingFolder('%{MINE}'), 'patterns/zoo': 'MINE b\n' },
    });
  });
});

describe('pattern-file-whitespace', () => {
  test('finds blanks at the end, unless they are escaped', () => {
    diagnoses('ONE a  \n#    ^^ pattern-file-whitespace: part of ONE\nTWO a\\ \nTHREE a\r\n', PATTERNS);
    fixes('ONE a \r\n', 'ONE a[ ]\r\n', { ...PATTERNS, title: 'Write them as [ ]' });
  });

  test('finds a byte-order mark only where it spoils a name', () => {
    fixes('\uFEFFONE a\n', 'ONE a\n', { ...PATTERNS, isSafe: true });
    diagnoses('\uFEFF# notes \nONE a\n', PATTERNS);
  });
});
