import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/syntax/source';
import { diagnoses, fixes, open } from '../support/diagnoses';
import { eventsOf, lsw } from '../support/lsw';

const filter = (text) => `filter { ${text} }`;

describe('unknown-plugin', () => {
  test('covers codecs, and spares plugins that are known or declared', () => {
    diagnoses(
      `
      input { stdin { codec => jsno } }
      #                        ^^^^ warning unknown-plugin: did you mean json?
      filter { mine { any => 1 } json_encode { source => "a" } }
      output { stdout { codec => "\${CODEC}" } }`,
      { settings: { extraPlugins: ['mine'] } },
    );
  });

  test.each([
    [undefined, '{\n  "extraPlugins": [\n    "mine"\n  ]\n}\n'],
    [
      '{\r\n\t// ours\r\n\t"extraPlugins": [\r\n\t\t"old"\r\n\t]\r\n}\r\n',
      '{\r\n\t// ours\r\n\t"extraPlugins": [\r\n\t\t"old",\r\n\t\t"mine"\r\n\t]\r\n}\r\n',
    ],
    ['\uFEFF{\n  "logstash": 8\n}\n', '\uFEFF{\n  "logstash": 8,\n  "extraPlugins": [\n    "mine"\n  ]\n}\n'],
  ])('adds it to the settings file %j', (before, after) => {
    const { check, at } = open(filter('mine { }'), { beside: before ? { 'logstash-workbench.json': before } : {} });
    const fix = check()[0].fixes.at(-1);
    expect(fix?.path).toBe(at('logstash-workbench.json'));
    expect(applyEdits(before ?? '', fix?.edits ?? [])).toBe(after);
  });
});

describe('unknown-option and missing-option', () => {
  test('report a misspelt required option once', () => {
    diagnoses(`
      filter { json { sorce => "a" } translate { sorce => "a" } }
      #               ^^^^^ error unknown-option: did you mean source?
      #                                          ^^^^^ error unknown-option`);
  });

  test('are warnings for a plugin known only from its manual', () => {
    diagnoses(`
      filter { yaml { whatever => "a" } }
      #        ^^^^ warning missing-option: source
      #               ^^^^^^^^ warning unknown-option`);
  });

  test("include what only a filter's own check knows", () => {
    diagnoses(`
      filter { translate { dictionary => { "a" => "b" } } }
      #        ^^^^^^^^^ error missing-option: needs the option source`);
  });

  test('add all that is missing', () => {
    fixes('output { tcp {} }', 'output { tcp { host => "" port => 0 } }');
  });
});

describe('invalid-value', () => {
  test('finds every fault of a filter, not only the first', () => {
    diagnoses(`
      filter {
        mutate {
          convert => { "a" => "int" "b" => "float" "c" => "long" }
          #                   ^^^^^ error invalid-value: must be one of
          #                                               ^^^^^^ invalid-value
          gsub => ["d", "x"]
          #       ^^^^^^^^^^ invalid-value: in threes
        }
        grok { break_on_match => "no" }
        #                        ^^^^ invalid-value: true, false
        if [a] == "x" or "y" { drop { } }
        #                ^^^ invalid-value: a constant cannot stand alone
      }`);
  });

  test('does not judge a value with a variable, set or not', () => {
    const config = 'input { tcp { port => "${PORT}" } } filter { mutate { convert => { "a" => "${TYPE}" } } }';
    diagnoses(config);
    diagnoses(config, { settings: { variables: { PORT: 'none', TYPE: 'none' } } });
  });

  test('fixes a sure slip safely, and a guess unsafely', () => {
    const converting = (type) => filter(`mutate { convert => { "a" => ${type} } }`);
    fixes(converting('"int"'), converting('"integer"'), { isSafe: true });
    fixes(converting('flaot'), converting('float'), { isSafe: false });
  });
});

describe('obsolete-option and deprecated-option', () => {
  test('go by the Logstash line', () => {
    const beats = 'input { beats { port => 5044 ssl => true } }';
    diagnoses(beats, { settings: { logstash: 7 } });
    diagnoses(`${beats}\n#                            ^^^ warning deprecated-option: use ssl_enabled`, {
      settings: { logstash: 8 },
    });
    diagnoses(`${beats}\n#                            ^^^ error obsolete-option: use ssl_enabled`);
    diagnoses(filter('grep { type => "a" match => { "b" => "c" } } kv { trim => "<" }'), { settings: { logstash: 1 } });
  });

  test.each([
    ['kv { trimkey => "<" }', 'kv { remove_char_key => "<" }', true],
    ['mutate { remove => ["a"] }', 'mutate { remove_field => ["a"] }', true],
    [
      'mutate { remove => ["a"] add_field => { "b" => "%{c}" } }',
      'mutate { remove_field => ["a"] add_field => { "b" => "%{c}" } }',
      false,
    ],
    ['grok { pattern => ["^a", "^b"] }', 'grok { match => { "message" => ["^a", "^b"] } }', true],
    ['grok { singles => true id => "a" }', 'grok { id => "a" }', true],
    [
      'drop { type => web tags => ["a", "b"] exclude_tags => "c" }',
      'if [type] == "web" and "a" in [tags] and "b" in [tags] and "c" not in [tags] { drop { } }',
      true,
    ],
    ['grep { match => { "a" => "x" "b" => "y" } }', 'if [a] !~ "x" or [b] !~ "y" { drop { } }', false],
    ['grep { match => ["a", "x"] negate => true ignore_case => true }', 'if [a] =~ "(?i)x" { drop { } }', false],
    ['grep { match => ["a", "x"] drop => false add_tag => "t" }', 'if [a] =~ "x" { mutate { add_tag => "t" } }', false],
  ])('migrate %s', (before, after, isSafe) => fixes(filter(before), filter(after), { isSafe }));

  test('translate the values of SSL options', () => {
    const output = (option) => `output { elasticsearch { ${option} } }`;
    fixes(output('ssl_certificate_verification => false'), output('ssl_verification_mode => "none"'));
    const input = (option) => `input { beats { port => 1 ${option} } }`;
    fixes(input('ssl_verify_mode => "force_peer"'), input('ssl_client_authentication => "required"'));
  });

  test('indent what they wrap, but not inside a string', () => {
    fixes(
      'filter {\n\tgrep {\n\t\ttype => "a"\n\t\tmatch => ["b", "c"]\n\t\tadd_tag => "x\n y"\n\t}\n}',
      'filter {\n\tif [type] == "a" {\n\t\tif [b] =~ "c" {\n\t\t\tmutate {\n\t\t\t\tadd_tag => "x\n y"\n\t\t\t}\n\t\t} else {\n\t\t\tdrop { }\n\t\t}\n\t}\n}',
    );
  });

  test('give a config that does on Logstash 9 what the old one did on Logstash 1', async () => {
    const old = `
      grep { type => "web" match => ["message", "health"] negate => true add_tag => "kept" }
      grok { tags => "kept" pattern => "^%{WORD:verb} %{GREEDYDATA:rest}" singles => true }
      kv { exclude_tags => "none" source => "rest" trim => "<>" }
      mutate { remove => ["rest"] }`;
    const { workspace } = open('');
    const { cwd } = await lsw('check main.conf --fix --unsafe-fixes', { files: { 'main.conf': filter(old) } });
    const migrated = workspace.source(`${cwd}/main.conf`)?.text.slice('filter {'.length, -1) ?? '';
    const samples = [
      { type: 'web', message: 'GET a=<b>' },
      { type: 'web', message: 'GET health' },
      { message: 'health' },
    ];
    const events = await eventsOf(migrated, samples);
    expect(events).toEqual(await eventsOf(old, samples, { flags: '--logstash 1' }));
    expect(events).toMatchObject([{ verb: 'GET', a: 'b' }, { message: 'health' }]);
  });
});

describe('duplicate-id', () => {
  const later = `
    output { stdout { id => "a" } }
    #                       ^^^ error duplicate-id: already used at 1.conf:1:23`;
  const earlier = 'input { stdin { id => "a" } }';

  test("looks across a pipeline's files, in running order", () => {
    diagnoses(later, { file: '0.conf', beside: { '1.conf': earlier } });
    diagnoses(earlier, { file: '1.conf', beside: { '0.conf': 'output { stdout { id => "a" } }' } });
  });

  test('does not look into other pipelines', () => {
    const declared = '- pipeline.id: a\n  path.config: 0.conf\n- pipeline.id: b\n  path.config: 1.conf\n';
    diagnoses('filter { drop { id => "a" } }', {
      file: '1.conf',
      beside: { '0.conf': earlier, 'pipelines.yml': declared },
    });
    diagnoses('filter { drop { id => "a" } }', { file: '1.conf', beside: { '0.conf': `${earlier} output { }` } });
  });

  test('follows edits of either file', () => {
    const { workspace, at, check } = open('filter { drop { id => "b" } }', {
      file: '2.conf',
      beside: { '1.conf': earlier },
    });
    const countAfter = (file, text) => (workspace.setOpenText(at(file), text), check().length);
    expect(check()).toEqual([]);
    expect(countAfter('2.conf', 'filter { drop { id => "a" } }')).toBe(1);
    expect(countAfter('1.conf', 'input { stdin { id => "c" } }')).toBe(0);
    expect(countAfter('2.conf', 'filter { drop { id => "c" } }')).toBe(1);
  });
});

describe('invalid-field-reference', () => {
  test('is an error at start-up, and a warning where it fails on events', () => {
    diagnoses(`
      filter {
        json { source => "message" target => "[a][b]]" }
        #                                    ^^^^^^^^^ error invalid-field-reference
        mutate { add_field => { "c[0]" => "%{[d].[e]}" } }
        #                        ^^^^ warning invalid-field-reference
        #                                    ^^^^^^^ warning invalid-field-reference
        mutate { add_field => { "[f][%{g}]" => "%{[[h][i]]} %{+YYYY}" } }
      }`);
    fixes(filter('mutate { strip => ["a[0]"] }'), filter('mutate { strip => ["[a][0]"] }'));
  });
});

describe('invalid-date-format', () => {
  test('finds bad letters and grok names in each format, and only under this code', () => {
    diagnoses(`
      filter {
        date { match => ["t", "yyyy-MM-ddTHH", "%{TIMESTAMP_ISO8601}", "UNIX_MS"] }
        #                                ^ error invalid-date-format: write 'T'
        #                                       ^^^^^^^^^^^^^^^^^^^^ error invalid-date-format: is a grok pattern
        mutate { add_field => { "day" => "%{+yyyy-MM-ddTHH}" } }
        #                                              ^ warning invalid-date-format
        dissect { mapping => { "message" => "%{text} %{+text}" } }
      }`);
  });
});

describe('date-format-mixup', () => {
  const dating = (format) => filter(`date { match => ["t", "${format}"] }`);

  test.each([
    ['yyyy-MM-DD', 'yyyy-MM-dd'],
    ['yyyy-mm-dd HH:mm', 'yyyy-MM-dd HH:mm'],
    ['yyyy-MM-dd HH:MM:ss', 'yyyy-MM-dd HH:mm:ss'],
    ['hh:mm', 'HH:mm'],
    ['HH:mm:SS', 'HH:mm:ss'],
    ['HH:mm:ss.sss', 'HH:mm:ss.SSS'],
  ])('mends %s', (before, after) => fixes(dating(before), dating(after)));

  test.each([
    'yyyy-DDD',
    'hh:mm a',
    'HH:mm:ss MM/dd/yyyy',
    'mm:ss',
    'UNIX_MS',
    "yyyy-MM-dd'DD'",
    'MMM dd HH:mm:ss.SSS',
  ])('accepts %s', (format) => diagnoses(dating(format)));

  test('looks into templates', () => {
    diagnoses(`
      output { elasticsearch { index => "a-%{+YYYY.MM.DD}-%{{YYYY.MM}}" } }
      #                                               ^^ date-format-mixup: day of the year
      #                                                      ^^^^ date-format-mixup: year of the week`);
  });
});

describe('escape-not-enabled', () => {
  const config = String.raw`filter { split { terminator => "\n" } mutate { split => { "a" => "\t" } } }`;

  test('finds escapes in literal separators while they are off', () => {
    diagnoses(`${config}\n#${' '.repeat(31)}^^ escape-not-enabled\n#${' '.repeat(65)}^^ escape-not-enabled`);
    diagnoses(config, { settings: { supportEscapes: true } });
  });

  test('leaves regexes and paths alone', () => {
    diagnoses(String.raw`filter { kv { field_split => "\t" } mutate { gsub => ["a", "\n", " "] } }`);
    diagnoses(String.raw`filter { dissect { mapping => { "message" => "C:\temp%{a}" } } }`);
  });
});

describe('unresolved-path', () => {
  test('covers dictionaries and scripts, but no variable and no database', () => {
    diagnoses(`
      filter {
        translate { source => "a" dictionary_path => "/etc/a.yml" }
        #                                            ^^^^^^^^^^^^ warning unresolved-path: the dictionary
        ruby { path => "/etc/a.rb" }
        #              ^^^^^^^^^^^ unresolved-path: the script
        ruby { path => "\${SCRIPTS}/a.rb" }
        geoip { source => "[a][ip]" database => "/var/a.mmdb" }
      }`);
  });
});
