import { describe, expect, it } from 'vitest';
import { hover } from '../../server/src/features';
import { toMarkup } from '../../server/src/lsp/markup';
import { locate } from '../../server/src/syntax/source';
import { type Files, grok, lines, open } from './marked';

const NO_TRIALS = { sampleCaptures: () => Promise.resolve([]), exampleMatch: () => Promise.resolve(undefined) };

/** The hover as plain text. A range in the files must be the hover's. */
async function hoverOn(files: Files, { settings = {}, trials = {} } = {}) {
  const { file, offset, expected, withRanges } = open(files, settings);
  const found = await hover(file, offset, { ...NO_TRIALS, ...trials });
  if (JSON.stringify(files).includes('«'))
    expect(withRanges(found ? [locate(file.source, found.span)] : [])).toEqual(expected);
  return found && toMarkup(found.contents, false, String).value;
}

describe('a pattern', () => {
  const PATTERNS = lines(
    'DIGITS \\d+',
    '# A key and its count.',
    '# Example: a=12',
    'PAIR (?<key>\\w)=%{DIGITS:count:int}',
  );

  it('shows its definition, description, origin, example, fields and expansion', async () => {
    const files = {
      'main.conf': grok('«%{PA$0IR:pair}»', 'patterns_dir => "/etc/logstash/patterns"'),
      'patterns/own': PATTERNS,
    };
    expect((await hoverOn(files))?.split('\n\n')).toEqual([
      'PAIR (?<key>\\w)=%{DIGITS:count:int}',
      'A key and its count.',
      'Defined at own:4. /etc/logstash/patterns was found as the closest match in the project.',
      'Example',
      'a=12',
      'Fields (ECS on)',
      '- pair\n- key\n- count (int)',
      'Expands to',
      '(?<key>\\w)=(?<DIGITS:count:int>\\d+)',
    ]);
  });

  it('shows the fields of the ECS mode in force, under the target', async () => {
    expect(await hoverOn(grok('%{COMMONAPACHE$0LOG}'))).toContain('- [source][address]');
    expect(await hoverOn(grok('%{COMMONAPACHE$0LOG}'), { settings: { logstash: 7 } })).toContain(
      '(ECS off)\n\n- clientip',
    );
    expect(await hoverOn(grok('%{I$0P:a}', 'ecs_compatibility => disabled target => "in"'))).toContain(
      '(ECS off)\n\n- [in][a]',
    );
  });

  it('takes the mode, in a pattern file, of the filter that loads it', async () => {
    const files = {
      'patterns/own': 'LI$0NE %{COMMONAPACHELOG}\n',
      'main.conf': grok('%{LINE}', 'patterns_dir => "patterns" ecs_compatibility => disabled'),
    };
    expect(await hoverOn(files)).toContain('(ECS off)\n\n- clientip');
  });

  it('shortens a long expansion', async () => {
    expect(await hoverOn(grok('%{I$0P}'))).toMatch(
      /Built in: .*Expands to \(the start of [\d,]+ characters\)\n\n.{299}…$/s,
    );
  });

  it('shows what running it found', async () => {
    const trials = {
      sampleCaptures: () =>
        Promise.resolve([
          { text: '10.0.0.1', count: 7 },
          { text: '', count: 1 },
        ]),
      exampleMatch: () => Promise.resolve({ text: '192.0.2.9', captures: [{ field: 'client', text: '192.0.2.9' }] }),
    };
    const text = await hoverOn(grok('%{IP:cli$0ent}'), { trials });
    expect(text).toContain('In your samples\n\n- 10.0.0.1 × 7\n- nothing × 1\n\nExample\n\n192.0.2.9');
    expect(text).toContain('- client: 192.0.2.9');
  });

  it('works on the names in a pattern file and in pattern_definitions', async () => {
    expect(await hoverOn({ 'own.patterns': PATTERNS.replace('PAIR', '«P$0AIR»') })).toContain('- count (int)');
    expect(await hoverOn({ 'own.patterns': PATTERNS.replace('%{DIG', '%{D$0IG') })).toContain(
      'Defined at own.patterns:1',
    );
    expect(await hoverOn('filter { grok { pattern_definitions => { "«O$0WN»" => "%{INT:n}" } } }')).toContain('- n');
  });

  it('says why there is no more to show', async () => {
    expect(await hoverOn(grok('%{NUM$0BR}'))).toBe('NUMBR is not defined. Did you mean NUMBER?');
    expect(await hoverOn(grok('%{QQ$0QQQQ}', 'patterns_dir => "/nowhere"'))).toContain('folder that cannot be found');
    expect(await hoverOn({ 'own.patterns': 'LO$0OP a%{LOOP}\n' })).toContain(
      'Cannot be expanded: LOOP is defined through itself',
    );
  });
});

describe('plugins and options', () => {
  it.each([
    ['filter { «js$0on» { } }', /^json filter\n\n.+\n\nNeeds source\.\n\nReference: https:\S+plugins-filters-json$/],
    ['filter { «gr$0ok»', /^grok filter/],
    ['filter { a$0ge { } }', /has to be installed/],
    ['output { stdout { codec => «ruby$0debug» } }', /^rubydebug codec/],
    ['input { stdin { codec => «multi$0line» { } } }', /^multiline codec/],
    ['input { stdin { codec => multiline { wh$0at => next } } }', /^what: string, required.*One of previous, next/s],
    [
      'filter { grok { «break_on$0_match» => false } }',
      /^break_on_match: boolean\n\n.+\n\nDefault: true\n\n.*#plugins-filters-grok-break_on_match$/,
    ],
    ['filter { grok { add_$0tag } }', /^add_tag: array\n\n\w/],
    ['filter { mutate { rem$0ove => "a" } }', /Logstash 9 no longer takes it: use remove_field/],
  ])('%s', async (text, expected) => expect(await hoverOn(text)).toMatch(expected));

  it.each(['filter { unheard$0_of { } }', 'filter { grok { $0 } }', '# gr$0ok'])('shows nothing in %s', async (text) =>
    expect(await hoverOn(text)).toBeUndefined(),
  );
});

describe('a field', () => {
  const after = (text: string) => ({
    '1.conf': grok('%{NUMBER:bytes} %{WORD:[user][name]}'),
    '2.conf': `filter {\n${text}\n}`,
  });

  it('shows where it is set, and its type here', async () => {
    expect(await hoverOn(after('if «[by$0tes]» {}'))).toBe(
      'field [bytes]: string\n\nSet by:\n\n- grok at 1.conf:1, as string',
    );
    const converted = await hoverOn(after('mutate { convert => { "bytes" => "integer" } add_tag => "%{«by$0tes»}" }'));
    expect(converted).toBe(
      'field [bytes]: integer\n\nSet by:\n\n- mutate at 2.conf:2, as integer\n- grok at 1.conf:1, as string',
    );
  });

  it('has several types where a branch may change it', async () => {
    const text = 'if [a] { mutate { convert => { "bytes" => "float" } } } if [by$0tes] {}';
    expect(await hoverOn(after(text))).toMatch(/^field \[bytes\]: float or string/);
  });

  it.each([
    ['if [us$0er] {}', 'field [user]: hash\n\nIt holds:\n\n- [user][name] by grok'],
    ['geoip { source => "a" target => "geo" } if [geo][ci$0ty] {}', 'It may be inside:\n\n- [geo] by geoip'],
    ['if [la$0te] {} uuid { target => "late" }', 'Nothing sets it on the way here. Elsewhere it is set by:\n\n- uuid'],
    ['if [unkn$0own] {}', 'It may come with the event'],
    ['if [@time$0stamp] {}', 'field [@timestamp]: timestamp'],
    ['if "_grokparse$0failure" in [tags] {}', 'tag _grokparsefailure\n\nSet by:\n\n- grok at 1.conf:1'],
  ])('%s', async (text, expected) => expect(await hoverOn(after(text))).toContain(expected));
});

describe('date formats and paths', () => {
  it.each([
    [
      'filter { date { match => ["t", «"dd/M$0MM"»] } }',
      'such as 19/Mar\n\n- dd: day of the month (1-31)\n- MMM: month name',
    ],
    ['filter { date { match => ["t", "UNI$0X_MS"] } }', 'UNIX_MS reads milliseconds since 1970.'],
    ['filter { date { match => ["t", "yyyy$0THH"] } }', 'T means nothing in a date format'],
    ['output { file { path => "a-«%{+yyyy$0.MM}»-b" } }', 'writes @timestamp in UTC, such as 2025.03'],
    ['output { file { path => "«%{{uu$0uu}}»" } }', '- uuuu: 2025'],
    ['filter { translate { dictionary_path => "/no/wh$0ere.yml" } }', 'cannot be found here'],
  ])('%s', async (text, expected) => expect(await hoverOn(text)).toContain(expected));

  it('shows how a deployed path was found', async () => {
    const files = { 'main.conf': 'filter { ruby { path => "/etc/scripts/a$0.rb" } }', 'scripts/a.rb': '' };
    expect(await hoverOn(files)).toMatch(/^Found as the closest match in the project:\n\n- scripts.a\.rb$/);
  });
});
