import { describe, expect, it } from 'vitest';
import { completions } from '../../server/src/features';
import { applyEdits } from '../../server/src/syntax/source';
import { type Files, grok, lines, open } from './marked';

function complete(files: Files, settings = {}, isAsked = true) {
  const { file, offset } = open(files, settings);
  const found = completions(file, offset, isAsked);
  return {
    labels: found.map(({ label }) => label),
    item: (label: string) => found.find((completion) => completion.label === label),
    /** The text once the label is chosen, with ‸ where there is more to fill in. */
    choose: (label: string) => {
      const completion = found.find((each) => each.label === label);
      if (!completion) throw new Error(`${label} is not among ${found.map((each) => each.label).join(' ')}`);
      const parts = completion.insertion.map((part) =>
        typeof part === 'string' ? part : `‸${part.choices.join('|')}`,
      );
      return applyEdits(file.source.text, [{ ...completion.span, text: parts.join('') }]);
    },
  };
}

const completes = (cases: [before: string, label: string, after: string][]) =>
  it.each(cases)('%j with %s', (before, label, after) => expect(complete(before).choose(label)).toBe(after));

describe('pattern names', () => {
  completes([
    [grok('%{$0}'), 'IP', grok('%{IP}')],
    [grok('%{NUM$0'), 'NUMBER', grok('%{NUMBER‸}')],
    [grok('%{NU$0MBR:bytes}'), 'NUMBER', grok('%{NUMBER:bytes}')],
    [grok('%{$0ms'), 'INT', grok('%{INT‸}ms')],
    [grok('%{IP:a} %{WO$0 %{INT:b}'), 'WORD', grok('%{IP:a} %{WORD‸} %{INT:b}')],
    [grok('${PREFIX:x} %{I$0}'), 'IP', grok('${PREFIX:x} %{IP}')],
    [grok('%{INT:n:$0}'), 'int', grok('%{INT:n:int}')],
    [grok('%{NUMBER:[a][b]:f$0'), 'float', grok('%{NUMBER:[a][b]:float}')],
    ['filter { grok { match => { "message" => "%{I$0', 'IP', 'filter { grok { match => { "message" => "%{IP‸}'],
    ['filter { grok { match => ["m", "%{I$0 ] } }', 'IP', 'filter { grok { match => ["m", "%{IP‸} ] } }'],
  ]);

  it('are offered in an unclosed string that other options follow', () => {
    const text = lines('filter {', '  grok {', '    match => { "message" => "%{$0', '    add_tag => ["a"]', '  }', '}');
    expect(complete(text).labels).toContain('IP');
  });

  it('start with the own patterns', () => {
    const options = 'patterns_dir => "/etc/patterns" pattern_definitions => { "INLINE" => "x" }';
    const { labels } = complete({ 'main.conf': grok('%{$0', options), 'patterns/own': 'ZEBRA \\d+\n' });
    expect(labels.slice(0, 2)).toEqual(['INLINE', 'ZEBRA']);
    expect(labels).toContain('WORD');
  });

  it('are offered in a pattern file, but for the one being defined', () => {
    const { labels, choose } = complete({ 'own.patterns': 'FIRST \\d\nSECOND %{$0' });
    expect(labels[0]).toBe('FIRST');
    expect(labels).not.toContain('SECOND');
    expect(choose('FIRST')).toBe('FIRST \\d\nSECOND %{FIRST‸}');
  });

  it.each([
    'filter { grok { pattern_definitions => { "OWN" => "%{$0" } } }',
    'input { file { codec => multiline { pattern => "^%{$0" } } }',
  ])('are offered in %s', (text) => expect(complete(text).labels).toContain('IP'));

  it.each([
    'filter { grok { add_field => { "a" => "%{$0" } } }',
    'filter { dissect { mapping => { "message" => "%{$0" } } }',
    'filter { grok { match => { "%{$0" => "x" } } }',
    grok('%{IP} $0'),
    grok('%{IP:$0'),
    '# %{$0',
  ])('are not offered in %s', (text) => expect(complete(text).labels).not.toContain('IP'));
});

describe('sections, plugins and conditionals', () => {
  completes([
    ['fil$0', 'filter', 'filter {\n\t‸\n}'],
    ['input {}\n$0\noutput {}', 'filter', 'input {}\nfilter {\n\t‸\n}\noutput {}'],
    ['out$0 { }', 'output', 'output { }'],
    ['filter { mu$0 }', 'mutate', 'filter { mutate { ‸ } }'],
    ['filter {\ngr$0\n}', 'grok', 'filter {\ngrok {\n\tmatch => { "message" => "‸" }\n}\n}'],
    ['input { $0 }', 'file', 'input { file { path => ["‸"] } }'],
    ['input { beat$0', 'beats', 'input { beats {\n\tport => ‸\n}'],
    ['filter { mut$0at { id => "a" } }', 'mutate', 'filter { mutate { id => "a" } }'],
    ['filter { dr$0 mutate {} }', 'drop', 'filter { drop { ‸ } mutate {} }'],
    ['filter { if [a] { $0 } }', 'drop', 'filter { if [a] { drop { ‸ } } }'],
    ['filter { i$0 }', 'if', 'filter { if ‸ { ‸ } }'],
    ['filter { if [a] { } el$0 }', 'else', 'filter { if [a] { } else { ‸ } }'],
    ['filter { if [a] { } else$0 }', 'else if', 'filter { if [a] { } else if ‸ { ‸ } }'],
    ['mutate { }\n$0 ', 'drop', 'mutate { }\ndrop {\n\t‸\n} '],
  ]);

  it('offers each section its own plugins', () => {
    expect(complete('output { $0 }').labels).toContain('stdout');
    expect(complete('output { $0 }').labels).not.toContain('grok');
    expect(complete('input { $0 }').labels).not.toContain('if');
  });

  it('offers else only after a conditional that has none', () => {
    expect(complete('filter { drop {} $0 }').labels).not.toContain('else');
    expect(complete('filter { if [a] {} else {} $0 }').labels).not.toContain('else');
  });

  it('puts plugins that need installing last, and adds the extra ones', () => {
    const { labels, item } = complete('filter { $0 }', { extraPlugins: ['home_made'] });
    expect(labels.indexOf('age')).toBeGreaterThan(labels.indexOf('xml'));
    expect(item('age')?.detail).toBe('filter, installed separately');
    expect(labels).toContain('home_made');
  });

  it('offers nothing in a comment, nor unasked after a bracket', () => {
    expect(complete('filter { # $0\n}').labels).toEqual([]);
    expect(complete('filter {$0}', {}, false).labels).toEqual([]);
    expect(complete('filter { mutate { remove_field => [$0] } }', {}, false).labels).toEqual([]);
  });
});

describe('options', () => {
  completes([
    ['filter { grok { ov$0 } }', 'overwrite', 'filter { grok { overwrite => ["‸"] } }'],
    ['filter { grok { $0 } }', 'break_on_match', 'filter { grok { break_on_match => ‸false|true } }'],
    ['filter { mutate { ren$0 id => "a" } }', 'rename', 'filter { mutate { rename => { "‸" => "‸" } id => "a" } }'],
    ['filter { json { sor$0c => "a" } }', 'source', 'filter { json { source => "a" } }'],
    ['filter { json { source => "a" $0', 'target', 'filter { json { source => "a" target => "‸"'],
    ['input { stdin { codec => line { $0 } } }', 'delimiter', 'input { stdin { codec => line { delimiter => "‸" } } }'],
  ]);

  it('are those not given yet, the required first and the common after the own', () => {
    const { labels } = complete('filter { json { $0 target => "a" } }');
    expect(labels[0]).toBe('source');
    expect(labels).not.toContain('target');
    expect(labels.indexOf('add_tag')).toBeGreaterThan(labels.indexOf('tag_on_failure'));
  });

  it('follow the Logstash line', () => {
    const beats = 'input { beats { $0 } }';
    expect(complete(beats, { logstash: 8 }).item('ssl')?.isDeprecated).toBe(true);
    expect(complete(beats, { logstash: 9 }).labels).not.toContain('ssl');
  });
});

describe('values', () => {
  completes([
    ['filter { grok { break_on_match => $0 } }', 'false', 'filter { grok { break_on_match => false } }'],
    ['filter { grok { break_on_match => t$0 } }', 'true', 'filter { grok { break_on_match => true } }'],
    [
      'filter { grok { timeout_scope => $0\n id => "a" } }',
      'event',
      'filter { grok { timeout_scope => "event"\n id => "a" } }',
    ],
    ['filter { grok { timeout_scope => "p$0at" } }', 'event', 'filter { grok { timeout_scope => "event" } }'],
    ['filter { grok { timeout_scope => "$0 } }', 'event', 'filter { grok { timeout_scope => "event" } }'],
    [
      'filter { mutate { convert => { "a" => "$0" } } }',
      'float',
      'filter { mutate { convert => { "a" => "float" } } }',
    ],
    ['filter { mutate { convert => ["a", $0] } }', 'float', 'filter { mutate { convert => ["a", "float"] } }'],
    ['output { stdout { codec => js$0 } }', 'json_lines', 'output { stdout { codec => json_lines } }'],
    ['output { stdout { codec => "$0" } }', 'json', 'output { stdout { codec => "json" } }'],
    [
      'input { stdin { codec => $0 } }',
      'multiline',
      'input { stdin { codec => multiline { pattern => "‸" what => "‸previous|next" } } }',
    ],
    ['filter { date { match => ["t", "$0"] } }', 'ISO8601', 'filter { date { match => ["t", "ISO8601"] } }'],
    [
      'filter { date { match => ["t", "UNIX", $0] } }',
      'MMM dd HH:mm:ss',
      'filter { date { match => ["t", "UNIX", "MMM dd HH:mm:ss"] } }',
    ],
    ['filter { date { timezone => "Eu$0" } }', 'Europe/Paris', 'filter { date { timezone => "Europe/Paris" } }'],
    ['output { file { path => "log-%{+$0" } }', 'yyyy.MM.dd', 'output { file { path => "log-%{+yyyy.MM.dd}" } }'],
  ]);

  it('leaves out the date formats whose quotes would end the string', () => {
    const { labels } = complete("filter { date { match => ['t', '$0'] } }");
    expect(labels).toContain('UNIX');
    expect(labels.join('')).not.toContain("'");
  });

  it('offers the addresses that pipelines listen on', () => {
    const files = {
      'a/a.conf': 'output { pipeline { send_to => ["$0"] } }',
      'b/b.conf': 'input { pipeline { address => web } }',
    };
    expect(complete(files).labels).toEqual(['web']);
  });
});

describe('fields and tags', () => {
  const SETS =
    'filter { grok { match => { "message" => "%{IP:client} %{INT:[http][status]:int}" } add_tag => "seen" } ';
  const after = (cases: [string, string, string][]) =>
    completes(cases.map(([before, label, result]) => [SETS + before, label, SETS + result]));

  after([
    ['if [$0] { } }', '[client]', 'if [client] { } }'],
    ['if [cl$0 { drop { id => ["a"] } } }', '[client]', 'if [client] { drop { id => ["a"] } } }'],
    ['if [http][$0', '[http][status]', 'if [http][status]'],
    ['if [ht$0tp][x] == 1 { } }', '[http][status]', 'if [http][status] == 1 { } }'],
    ['if [a] == "[" and ![$0]', '[client]', 'if [a] == "[" and ![client]'],
    ['if [a] { } else if ($0) { } }', '[client]', 'if [a] { } else if ([client]) { } }'],
    ['if $0 { } }', '[client]', 'if [client] { } }'],
    ['if [client] $0 { } }', 'in', 'if [client] in { } }'],
    ['if "$0" in [tags] { } }', '_grokparsefailure', 'if "_grokparsefailure" in [tags] { } }'],
    ['if [a] and "s$0', 'seen', 'if [a] and "seen"'],
    ['mutate { remove_tag => ["$0"] } }', 'seen', 'mutate { remove_tag => ["seen"] } }'],
    ['geoip { source => "cl$0" } }', 'client', 'geoip { source => "client" } }'],
    ['geoip { source => "[$0]" } }', '[client]', 'geoip { source => "[client]" } }'],
    ['geoip { source => $0 } }', 'client', 'geoip { source => "client" } }'],
    ['mutate { rename => { "$0" } } }', '[http][status]', 'mutate { rename => { "[http][status]" } } }'],
    ['mutate { rename => { $0 } } }', 'http', 'mutate { rename => { "http" } } }'],
    ['mutate { strip => ["cl$0] id => "a" } }', 'client', 'mutate { strip => ["client"] id => "a" } }'],
    ['date { match => ["$0", "UNIX"] } }', 'client', 'date { match => ["client", "UNIX"] } }'],
    [
      'mutate { add_field => { "a" => "from %{$0" } } }',
      'client',
      'mutate { add_field => { "a" => "from %{client}" } } }',
    ],
    [
      '} output { file { path => "%{[h$0t]}.log" } }',
      '[http][status]',
      '} output { file { path => "%{[http][status]}.log" } }',
    ],
  ]);

  it('shows their types', () => {
    expect(complete(`${SETS} if [$0] {} }`).item('[http][status]')?.detail).toBe('integer');
  });

  it.each(['if [a] == "$0" {} }', 'if "$0" in [message] {} }', 'if [a] =~ /[$0/ {} }', 'mutate { id => "$0" } }'])(
    'are not offered in %s',
    (text) => expect(complete(SETS + text).labels).toEqual([]),
  );

  const sets = (name: string) => `mutate { add_field => { "${name}" => "x" } }`;

  it('are those of earlier files and of all inputs, and not later ones', () => {
    const { labels } = complete({
      '1.conf': `filter { ${sets('earlier')} }`,
      '2.conf': `filter { if [$0] {} ${sets('below')} }`,
      '3.conf': `filter { ${sets('later')} } input { stdin { add_field => { "of_input" => "x" } } }`,
    });
    expect(labels).toEqual(expect.arrayContaining(['[earlier]', '[of_input]', '[message]']));
    expect(labels).not.toContain('[below]');
    expect(labels).not.toContain('[later]');
  });

  it('leave out what another branch sets, and what is surely removed', () => {
    const removals = 'mutate { remove_field => "gone" } if [x] { mutate { remove_field => "kept" } }';
    const start = `${sets('gone')} ${sets('[gone][child]')} ${sets('kept')} ${removals}`;
    const { labels } = complete(`filter { ${start} if [a] { ${sets('other')} } else { if [$0] {} } }`);
    expect(labels.filter((label) => /gone|kept|other/.test(label))).toEqual(['[kept]']);
  });

  it('are the nearest of very many, until typing narrows them', () => {
    const many = Array.from({ length: 500 }, (_, index) => sets(`field${index}`)).join(' ');
    const after = (typed: string) => complete(`filter { ${sets('first')} ${many} if [${typed}$0] {} }`);
    expect(after('').labels[0]).toBe('[field499]');
    expect(after('').labels).not.toContain('[first]');
    expect(after('').item('[field499]')?.isFromLongerList).toBe(true);
    expect(after('FRS').labels[0]).toBe('[first]');
  });

  it("include a filter's own captures in its common options", () => {
    expect(complete(grok('%{IP:client}', 'remove_field => "$0"')).labels).toContain('client');
    expect(complete(grok('%{IP:client}', 'target => "$0"')).labels).not.toContain('client');
  });

  it('include those of a pipeline that feeds this one', () => {
    const { labels } = complete({
      'a/a.conf': `filter { ${sets('upstream')} } output { pipeline { send_to => "web" } }`,
      'b/b.conf': 'input { pipeline { address => "web" } } filter { if [$0] {} }',
    });
    expect(labels).toContain('[upstream]');
  });
});
