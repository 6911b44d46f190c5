import { describe, expect, it } from 'vitest';
import { definitions, editedFile, highlights, links, references } from '../../server/src/features';
import { locate, textOf } from '../../server/src/syntax/source';
import { type Files, grok, lines, open } from './marked';

const FINDERS = {
  definition: definitions,
  references: (file, offset) => references(file, offset).map(({ location }) => location),
  highlights: (file, offset) => highlights(file, offset).map(({ location }) => location),
};

/** From the cursor, exactly the marked ranges are found. */
function finds(what: keyof typeof FINDERS, files: Files) {
  const { file, offset, expected, withRanges } = open(files);
  expect(withRanges(FINDERS[what](file, offset))).toEqual(expected);
}

const LOADS = 'patterns_dir => "/etc/patterns"';

describe('patterns', () => {
  it('are defined in a file, in pattern_definitions or in a reference', () => {
    finds('definition', { 'main.conf': grok('%{O$0WN:a}', LOADS), 'patterns/own': 'OTHER x\n«OWN» y\n' });
    finds('definition', grok('%{O$0WN}', 'pattern_definitions => { "«OWN»" => "x" }'));
    finds('definition', grok('%{«OWN»:a=\\d+} %{O$0WN:b}'));
    finds('definition', { 'a.patterns': 'A %{$0B}\n', 'b.patterns': '«B» x\n' });
  });

  it('lead to the definition that wins', () => {
    const options = `${LOADS} pattern_definitions => { "«OWN»" => "x" }`;
    finds('definition', { 'main.conf': grok('%{O$0WN}', options), 'patterns/own': 'OWN y\n' });
  });

  it('lead into the built-in files, and on from there', () => {
    const { file, offset, workspace } = open(grok('%{IPOR$0HOST}'));
    const [found] = definitions(file, offset);
    expect(textOf(found.source, found)).toBe('IPORHOST');
    const builtIn = editedFile(workspace, found.source.path, 'patterns');
    const [next] = builtIn ? definitions(builtIn, found.source.text.indexOf('%{IP}', found.end) + 2) : [];
    expect(textOf(next.source, next)).toBe('IP');
  });

  it('are found across pipelines and pattern files, but not where the name means another', () => {
    finds('references', {
      'patterns/own': lines('«O$0WN» x', 'OUTER %{«OWN»:a} %{OWNER}', '# %{OWN}'),
      'a/main.conf': grok('%{«OWN»} ${HOME:x}', `${LOADS} add_tag => "%{OWN}"`),
      'b/main.conf': grok('%{OWN}', 'pattern_definitions => { "OWN" => "y" }'),
    });
  });

  it('are found in an expression that is given twice', () => {
    const match = 'match => { "message" => "%{«OWN»}" }';
    finds('references', `filter { grok { pattern_definitions => { "«O$0WN»" => "x" } ${match} ${match} } }`);
  });

  it('are found in both ECS modes when built in', () => {
    finds('references', {
      'a.conf': grok('%{«SYSLOG$0BASE»}'),
      'b.conf': grok('%{«SYSLOGBASE»}', 'ecs_compatibility => disabled'),
    });
  });

  it('are highlighted in the one file', () => {
    finds('highlights', { 'a.conf': grok('%{«I$0NT»} %{«INT»:n} %{WORD}'), 'b.conf': grok('%{INT}') });
    finds('highlights', { 'own.patterns': lines('«A» x', 'B %{«$0A»}') });
  });
});

describe('fields and tags', () => {
  it('are defined where they are set on the way', () => {
    finds('definition', {
      '1.conf': grok('%{IP:«client»}'),
      '2.conf': 'filter { if [cli$0ent] {} mutate { add_field => { "client" => "x" } } }',
    });
    finds('definition', `${grok('«%{COMMONAPACHELOG}»')} output { if [source][add$0ress] {} }`);
  });

  it('are found however they are spelt, in their own pipeline only', () => {
    finds('references', {
      'a/1.conf': grok('%{IP:«cli$0ent»}'),
      'a/2.conf':
        'filter { if «[client]» { mutate { rename => { "«client»" => "b" } add_tag => ["client", "%{«[client]»}"] } } }',
      'b/1.conf': 'filter { if [client] {} }',
    });
  });

  it('are followed through pipeline addresses', () => {
    finds('references', {
      'a/a.conf': 'filter { uuid { target => "«k$0ey»" } } output { pipeline { send_to => "next" } }',
      'b/b.conf': 'input { pipeline { address => "next" } } filter { if «[key]» {} }',
    });
  });

  it('are found from a label in a pattern file', () => {
    finds('references', {
      'patterns/own': 'OWN %{INT:«si$0ze»:int}\n',
      'main.conf': `${grok('«%{OWN}»', LOADS)} output { if «[size]» {} }`,
    });
  });

  it('are highlighted, with those that set them told apart', () => {
    const text = 'filter { mutate { add_tag => "«seen»" } if "«se$0en»" in [tags] and [seen] {} }';
    finds('highlights', text);
    const { file, offset } = open(text);
    expect(highlights(file, offset).map(({ defines }) => defines)).toEqual([true, false]);
  });
});

describe('pipeline addresses', () => {
  it('lead from an output to the input', () => {
    finds('definition', {
      'a/a.conf': 'output { pipeline { send_to => ["other", "w$0eb"] } }',
      'b/b.conf': 'input { pipeline { address => «web» } }',
    });
  });

  it('are found in every pipeline', () => {
    finds('references', {
      'a/a.conf': 'output { pipeline { send_to => ["other", "«web»"] } }',
      'b/b.conf': 'input { pipeline { address => "«w$0eb»" } }',
    });
  });
});

describe('paths', () => {
  const files = {
    'main.conf': `filter {
      grok { patterns_dir => ["«/etc/patterns»", "«/etc/single»"] }
      translate { dictionary_path => "«/etc/codes$0.yml»" }
      ruby { path => "«clean.rb»" }
      ruby { path => "/etc/missing.rb" }
    }`,
    'patterns/a': '',
    'patterns/b': '',
    'single/only': '',
    'data/codes.yml': '',
    'clean.rb': '',
  };

  it('are links where they can be found', () => {
    const { file, nameOf, expected, withRanges } = open(files);
    const found = links(file);
    expect(withRanges(found.map(({ span }) => locate(file.source, span)))).toEqual(expected);
    expect(found.map(({ path }) => nameOf(path))).toEqual(['patterns', 'single/only', 'data/codes.yml', 'clean.rb']);
    expect(found[3].tooltip).toBe('Open clean.rb, found as written');
  });

  it('have their files as definitions', () => {
    const { file, offset, nameOf } = open(files);
    expect(definitions(file, offset).map(({ source }) => nameOf(source.path))).toEqual(['data/codes.yml']);
  });
});
