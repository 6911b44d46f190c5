import { describe, expect, test } from 'vitest';
import { fieldAccessesIn } from '../../server/src/project/fields/accesses';
import { diagnoses, fixes, open } from '../support/diagnoses';

const filter = (...parts) => `filter { ${parts.join(' ')} }`;
const grok = (expression, more = '', field = 'message') =>
  `grok { match => { "${field}" => "^${expression}" }${more} }`;
const codesOf = (config, surroundings = {}) =>
  open(config, surroundings)
    .check()
    .map(({ code }) => code);

describe('the accesses of a file', () => {
  const accessesIn = (text, settings = {}) => {
    const { workspace, path } = open(text, { settings });
    const config = workspace.config(path);
    return (config ? fieldAccessesIn(workspace, config) : [])
      .filter(({ subject, isImplied }) => subject === 'field' || !isImplied)
      .map(({ kind, name, type, isImplied, location: { start, end } }) =>
        [kind, name, type, isImplied ? 'by' : 'at', text.slice(start, end)].filter(Boolean).join(' '),
      );
  };

  test('are implied where a default happens to be the name of the plugin', () => {
    expect(accessesIn('filter { geoip { source => "ip" } }', { ecs: 'disabled' })).toContainEqual(
      expect.stringMatching(/^set \[geoip\].* by geoip$/),
    );
  });

  test('come in running order, each on its written name', () => {
    const config = `
      output { file { path => "%{[a][b]}" } }
      filter { if "t" in [tags] { mutate { add_tag => "u" convert => { "c" => "integer" } rename => { "[[a][b]]" => c } } } }
      input { beats { port => 1 add_field => { "a" => "1" } } }`;
    expect(accessesIn(config)).toEqual([
      'set [a] string at a',
      'read t at t',
      'read [tags] at [tags]',
      'read [a][b] at [[a][b]]',
      'remove [a][b] at [[a][b]]',
      'set [c] at c',
      'read [c] at c',
      'set [c] integer at c',
      'set u at u',
      'read [a][b] at [a][b]',
    ]);
  });

  test('hold grok captures for the ECS mode', () => {
    const config = filter(grok('%{INT:n:int} (?<w>x) %{SYSLOGPROG}'));
    const written = ['read [message] at message', 'set [n] integer at n', 'set [w] string at w'];
    expect(accessesIn(config)).toEqual([
      ...written,
      'set [process][name] string by %{SYSLOGPROG}',
      'set [process][pid] integer by %{SYSLOGPROG}',
    ]);
    expect(accessesIn(config, { ecs: 'disabled' })).toContain('set [program] string by %{SYSLOGPROG}');
  });

  test('hold the fields of dissect, csv and Ruby', () => {
    const setBy = (plugin) => accessesIn(filter(plugin)).filter((access) => !access.includes('[message]'));
    expect(setBy('dissect { mapping => { "message" => "%{a->} %{?b} %{+c/2}" } }')).toEqual([
      'set [a] string at a',
      'set [c] string at c',
    ]);
    expect(setBy('csv { columns => ["a"] target => "t" convert => { "a" => "float" } }')).toEqual([
      'set [t] hash at t',
      'set [t][a] float at a',
    ]);
    expect(setBy(`ruby { code => "event.set('a', event.get('[b][c]')); event.get('d' + e)" }`)).toEqual([
      'set [a] at a',
      'read [b][c] at [b][c]',
    ]);
  });

  test('move with a plugin that an edit leaves as it was', () => {
    const plugin = 'mutate { strip => ["name"] }';
    const { workspace, path } = open('');
    for (const text of [filter(plugin), filter('drop { }', plugin)]) {
      workspace.setOpenText(path, text);
      const config = workspace.config(path);
      expect(config && fieldAccessesIn(workspace, config)[0].location).toMatchObject({
        start: text.indexOf('name'),
        source: { text },
      });
    }
  });
});

describe('capture-makes-array', () => {
  test('finds captures into what is sure to exist', () => {
    diagnoses(
      `
      input { stdin { type => "app" } }
      filter {
        mutate { add_field => { "team" => "web" } }
        grok { match => { "message" => "^%{WORD:type} %{WORD:team} %{IP:ip} %{GREEDYDATA:rest}" } }
        #                                       ^^^^ capture-makes-array: add it to overwrite
        #                                                    ^^^^ capture-makes-array
        grok { match => { "rest" => "^%{IP:ip} %{WORD:host} %{WORD:rest}" } overwrite => ["[rest]"] }
        #                                  ^^ capture-makes-array
        #                                             ^^^^ capture-makes-array
        #                                                          ^^^^ capture-makes-array: must spell it rest, not [rest]
        grok { match => { "message" => "%{SYSLOGLINE}" } }
        #                               ^^^^^^^^^^^^^ capture-makes-array: message
      }`,
      { settings: { ecs: 'disabled' } },
    );
  });

  test.each([
    ['it is overwritten', filter(grok('%{WORD:message}', ' overwrite => "message"'))],
    ['it goes under a target', filter(grok('%{WORD:message}', ' target => "t"'))],
    ['it was renamed', filter('mutate { rename => { "message" => "raw" } }', grok('%{WORD:message}', '', 'raw'))],
    ['an earlier grok may have failed', filter(grok('a %{IP:ip}'), grok('b %{IP:ip}'))],
    [
      'it is set in another branch',
      filter('if [a] { mutate { add_field => { "b" => "c" } } } else {', grok('%{WORD:b}'), '}'),
    ],
    ['only some inputs set it', `input { stdin { type => "a" } udp { port => 1 } } ${filter(grok('%{WORD:type}'))}`],
    ['the input brings JSON', `input { stdin { codec => json } } ${filter(grok('%{WORD:message}', '', 'log'))}`],
  ])('is silent where %s', (_why, config) => diagnoses(config));

  test('sees earlier files, and not later ones', () => {
    const setter = filter('mutate { add_field => { "team" => "web" } }');
    expect(codesOf(filter(grok('%{WORD:team}')), { file: '2.conf', beside: { '1.conf': setter } })).toEqual([
      'capture-makes-array',
    ]);
    expect(codesOf(filter(grok('%{WORD:team}')), { file: '2.conf', beside: { '3.conf': setter } })).toEqual([]);
  });

  test.each([
    ['', ' overwrite => ["message"]'],
    [' overwrite => "a"', ' overwrite => ["a", "message"]'],
    [' overwrite => ["a"]', ' overwrite => ["a", "message"]'],
    [' overwrite => ["[message]"]', ' overwrite => ["message"]'],
  ])('mends%s', (before, after) =>
    fixes(filter(grok('%{WORD:message}', before)), filter(grok('%{WORD:message}', after))),
  );
});

describe('mutate-order', () => {
  test('finds an operation that runs before the one it needs', () => {
    diagnoses(`
      filter {
        mutate { add_field => { "a" => "1" } convert => { "a" => "integer" } }
        #                                                  ^ mutate-order: convert runs before add_field
        mutate { copy => { "b" => "c" } lowercase => ["c"] }
        #                                              ^ mutate-order: lowercase runs before copy
        mutate { split => { "d" => "," } replace => { "e" => "%{[d][0]}" } }
        #                                                       ^^^^^^ mutate-order: replace runs before split
        mutate { add_field => { "f" => "%{g}" } rename => { "g" => "h" } }
        #                                                    ^ mutate-order: g is gone
      }`);
  });

  test('finds entries of one hash that depend on each other', () => {
    diagnoses(`
      filter {
        mutate { rename => { "b" => "a" "a" => "c" } }
        #                                ^ mutate-order: do not run as written
        date { match => ["t", "UNIX"] add_field => { "a" => "1" "b" => "%{a}" } }
        #                                                                 ^ mutate-order: no promised order
      }`);
  });

  test.each([
    'mutate { rename => { "a" => "b" } convert => { "b" => "integer" } }',
    'mutate { add_field => { "c" => "%{[a][0]}" } split => { "a" => "," } }',
    'mutate { rename => ["b", "a", "a", "c"] }',
    'mutate { replace => { "a" => "%{a}!" } }',
    'mutate { rename => { "host" => "[host][name]" } }',
    'mutate { strip => ["a"] lowercase => ["a"] gsub => ["b", "x", "", "b", "y", ""] }',
    'mutate { strip => ["a"] gsub => ["a", "x", ""] }',
    'mutate { remove_field => ["a"] add_field => { "b" => "%{a}" } }',
  ])('accepts %s', (plugin) => diagnoses(filter(plugin)));

  test('splits a hash in two', () => {
    fixes(
      filter('mutate { rename => { "b" => "a" "a" => "c" } }'),
      filter('mutate { rename => { "b" => "a" } } mutate { rename => { "a" => "c" } }'),
    );
  });
});

describe('mixed-type-comparison', () => {
  const comparing = 'if [n] > 1 { drop { } }';

  test('finds a string compared with a number', () => {
    diagnoses(`
      filter {
        if [type] == "web" { dissect { mapping => { "message" => "%{n} %{m}" } } }
        if 200 == [n] or [m] >= 1.5 { drop { } }
        #  ^^^^^^^^^^ mixed-type-comparison: never equals
        #                ^^^^^^^^^^ mixed-type-comparison: cannot be ordered
        mutate { convert => { "n" => "integer" } }
      }`);
    fixes(filter(grok('%{INT:n}'), comparing), filter(grok('%{INT:n:int}'), comparing));
  });

  test.each([
    ['nothing shows its type', filter(comparing)],
    ['it is converted', filter(grok('%{INT:n}'), 'mutate { convert => { "n" => "integer" } }', comparing)],
    ['it may be converted', filter(grok('%{INT:n}'), 'if [n] { mutate { convert => { "n" => "float" } } }', comparing)],
    ['JSON may have replaced it', filter(grok('%{INT:n}'), 'json { source => "a" }', comparing)],
    ['Ruby has set it', filter(grok('%{INT:n}'), `ruby { code => "event.set('n', 1)" }`, comparing)],
    ['it is a string only in another branch', filter('if [a] {', grok('%{INT:n}'), '} else', comparing)],
    ['both types are tried', filter(grok('%{INT:n}'), 'if [n] == 1 or [n] == "1" { drop { } }')],
  ])('is silent where %s', (_why, config) => diagnoses(config));

  test('sees earlier files', () => {
    const beside = { '1.conf': filter(grok('%{INT:n}')) };
    expect(codesOf(`output { if [n] > 1 { stdout { } } }`, { file: '0.conf', beside })).toEqual([
      'mixed-type-comparison',
    ]);
    const converting = { ...beside, '2.conf': filter('mutate { convert => { "n" => "integer" } }') };
    expect(codesOf(filter(comparing), { file: '3.conf', beside: converting })).toEqual([]);
  });
});

describe('ecs-field-name', () => {
  const apache = grok('%{COMBINEDAPACHELOG}');

  test('names the field that the pattern sets in this mode', () => {
    diagnoses(`
      filter {
        ${apache}
        geoip { source => "clientip" target => "geo" }
        #                  ^^^^^^^^ ecs-field-name: COMBINEDAPACHELOG sets [source][address], not clientip
        date { match => ["timestamp", "dd/MMM/yyyy:HH:mm:ss Z"] }
      }`);
    fixes(
      filter(apache, 'useragent { source => agent }'),
      filter(apache, 'useragent { source => "[user_agent][original]" }'),
    );
  });

  test('works the other way, and across files', () => {
    diagnoses(
      `
      output { if [url][original] { stdout { } } }
      #           ^^^^^^^^^^^^^^^ ecs-field-name: with ECS disabled, COMBINEDAPACHELOG sets [request]`,
      { beside: { 'parse.conf': filter(apache) }, settings: { logstash: 7 } },
    );
  });

  test.each([
    filter(grok('%{COMBINEDAPACHELOG}', ' ecs_compatibility => disabled'), 'if [verb] { drop { } }'),
    filter(apache, 'mutate { copy => { "[http][request][method]" => "verb" } }', 'if [verb] { drop { } }'),
    filter('if [verb] { drop { } }', apache),
  ])('accepts %s', (config) => diagnoses(config));
});

describe('field-typo', () => {
  const setting = (name) => `mutate { add_field => { "${name}" => "1" } }`;
  const reading = (name) => `mutate { strip => ["${name}"] }`;

  test.each([
    ['username', 'usrname'],
    ['username', 'usernmae'],
    ['username', 'Username'],
    ['client_ip', 'clientip'],
    ['[source][address]', '[source][adress]'],
    ['[source][ip]', 'source.ip'],
  ])('takes %s for what %s means', (set, read) =>
    fixes(filter(setting(set), reading(read)), filter(setting(set), reading(set))),
  );

  test.each([
    ['field1', 'field2'],
    ['sport', 'dport'],
    ['bytes_rx', 'bytes_tx'],
    ['uid', 'uuid1'],
    ['[source][ip]', 'source_ip'],
    ['[users][name]', '[users]'],
    ['messages', 'message'],
  ])('keeps %s apart from %s', (set, read) => diagnoses(filter(setting(set), reading(read))));

  test('covers tags, templates and other files', () => {
    diagnoses(
      `
      output { if "_grokparsefailur" in [tags] { file { path => "%{servise}" } } }
      #            ^^^^^^^^^^^^^^^^ field-typo: did you mean _grokparsefailure?
      #                                                            ^^^^^^^ field-typo: did you mean service?`,
      { beside: { 'parse.conf': filter(grok('%{WORD:service}')) } },
    );
  });

  test.each([
    ['a filter may have set it', filter(setting('username'), 'kv { }', reading('usrname'))],
    [
      'it is renamed to the near name',
      filter(setting('src_ip'), 'if [srcip] { mutate { rename => { "srcip" => "src_ip" } } }'),
    ],
    ['the near name is set only later', filter(reading('usrname'), setting('username'))],
    [
      'it lies in a parsed hash',
      filter(setting('[body][names]'), 'json { source => "message" target => "body" }', reading('[body][name]')),
    ],
  ])('is silent where %s', (_why, config) => diagnoses(config));

  test('forgets a name that an edit has taken out', () => {
    const { workspace, path, check } = open(filter(setting('username'), reading('usrname')));
    expect(check()).toHaveLength(1);
    workspace.setOpenText(path, filter(setting('other'), reading('usrname')));
    expect(check()).toEqual([]);
    workspace.setOpenText(path, filter(setting('usr_name'), reading('usrname')));
    expect(check()).toHaveLength(1);
  });
});
