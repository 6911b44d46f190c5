import { describe, expect, it } from 'vitest';
import { formatConfig } from '../../server/src/features';
import { parseConfig } from '../../server/src/syntax/parse-config';
import { applyEdits } from '../../server/src/syntax/source';
import { lines } from './marked';

function format(text: string, indent?: string) {
  return applyEdits(text, formatConfig(parseConfig({ path: 'main.conf', text }), indent));
}

function formats(before: string, after: string) {
  expect(format(before)).toBe(after);
  expect(format(after)).toBe(after);
}

describe('the formatter', () => {
  it('indents, and gives each member of a broken block its line', () => {
    formats(
      'filter\n{mutate{add_field=>{"a"   =>"b"\n"c"=>1} id=>"x"}}',
      lines(
        'filter {',
        '  mutate {',
        '    add_field => {',
        '      "a" => "b"',
        '      "c" => 1',
        '    }',
        '    id => "x"',
        '  }',
        '}',
      ),
    );
  });

  it('keeps on one line what was on one, but for several statements', () => {
    formats(
      'input{stdin{ codec=>json{ } }}filter{drop{ }if[a]{mutate{strip=>[ "a","b" ] rename=>{ab=>cd}}}}',
      lines(
        'input { stdin { codec => json {} } }',
        'filter {',
        '  drop {}',
        '  if [a] { mutate { strip => ["a", "b"] rename => { ab => cd } } }',
        '}',
      ),
    );
  });

  it("keeps the author's lines in a list", () => {
    formats(
      'filter {\nmutate {\ngsub => ["a","b","c",\n            "d","e","f"]\n}\n}',
      lines(
        'filter {',
        '  mutate {',
        '    gsub => [',
        '      "a", "b", "c",',
        '      "d", "e", "f"',
        '    ]',
        '  }',
        '}',
      ),
    );
  });

  it('keeps the lines of a long condition, and spaces its operators', () => {
    formats(
      'filter {\nif ! ( [a]=="x" or[b]not  in["c","d"] )\nand [e]=~/ f /\n{\ndrop {}\n}\n}',
      lines(
        'filter {',
        '  if !([a] == "x" or [b] not in ["c", "d"])',
        '      and [e] =~ / f / {',
        '    drop {}',
        '  }',
        '}',
      ),
    );
  });

  it('indents a broken list or group in a condition by one level', () => {
    const text = lines(
      'filter {',
      '  if [a] in [',
      '    "b",',
      '    "c"',
      '  ] and (',
      '    [d] or',
      '    [e]',
      '  ) {',
      '    drop {}',
      '  }',
      '}',
    );
    formats(text.replace(/^ +/gm, ''), text);
  });

  it('puts else beside the brace, but not after a one-line branch', () => {
    formats(
      'filter {\nif [a] {\n}\nelseif [b] { drop {} }\nelse { drop {} }\n}',
      lines('filter {', '  if [a] {', '  } else if [b] { drop {} }', '  else { drop {} }', '}'),
    );
  });

  it('keeps single blank lines, except just inside brackets', () => {
    formats(
      '\n\nfilter {\n\n  drop {}  \n\n\n\n  drop {}\n\n}\n\n\n',
      lines('filter {', '  drop {}', '', '  drop {}', '}'),
    );
  });

  it('moves comments, and changes none of their bytes', () => {
    formats(
      '  #top \t\nfilter {#a\n#b\n\n\nif [x] {\n      #   c\n}\n#d\nelse {}\n}#end',
      lines('#top \t', 'filter { #a', '  #b', '', '  if [x] {', '    #   c', '  }', '  #d', '  else {}', '} #end'),
    );
  });

  it('leaves strings, regexes and fields as they are', () => {
    const code = '"\n\t a  =>  b # c\r\n"';
    formats(
      `filter { if [ a b ] in [ "x" ] { ruby { code => ${code} } } }`,
      lines('filter {', '  if [ a b ] in [ "x" ] {', '    ruby {', `      code => ${code}`, '    }', '  }', '}'),
    );
  });

  it('keeps line ends, mixed ones too', () => {
    formats('filter {\r\ndrop {} drop {}}', 'filter {\r\n  drop {}\r\n  drop {}\r\n}\r\n');
    formats('filter {\ndrop {}\r\n}\n', 'filter {\n  drop {}\r\n}\n');
  });

  it('takes the indentation that it is given', () => {
    expect(format('filter {\ndrop {}\n}', '\t')).toBe('filter {\n\tdrop {}\n}\n');
  });

  it.each(['filter{drop{}', 'filter{ <%= x %> }', 'drop{}', '\uFEFFfilter{}', ''])('leaves %j alone', (text) =>
    formats(text, text),
  );
});
