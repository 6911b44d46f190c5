import { describe, expect, it } from 'vitest';
import { folds, outline, type OutlineItem, selectionRanges, workspaceSymbols } from '../../server/src/features';
import { textOf } from '../../server/src/syntax/source';
import { type Files, grok, lines, open } from './marked';

describe('the outline', () => {
  const shown = (items: readonly OutlineItem[]): string[] =>
    items.flatMap(({ name, detail, children }) => [
      detail ? `${name}: ${detail}` : name,
      ...shown(children).map((line) => `  ${line}`),
    ]);
  const outlineOf = (files: Files) => shown(outline(open(files).file));

  it('nests sections, branches, plugins and inline patterns', () => {
    const text = `input { stdin { id => "keys" } }
      filter {
        if [a] ==
          1 { grok { pattern_definitions => { "OWN" => "\\d" } match => {} } } else { drop {} }
      }`;
    expect(outlineOf(text)).toEqual([
      'input',
      '  stdin: keys',
      'filter',
      '  if [a] == 1',
      '    grok: pattern_definitions, match',
      '      OWN: \\d',
      '  else',
      '    drop',
    ]);
  });

  it('holds what can be read of half-typed text', () => {
    expect(outlineOf('filter { if [a] == { mutate { } } gro')).toEqual(['filter', '  if', '    mutate', '  gro']);
  });

  it("lists a pattern file's definitions", () => {
    expect(outlineOf({ 'own.patterns': lines('# Note', 'A \\d+', 'B %{A}') })).toEqual(['A: \\d+', 'B: %{A}']);
  });
});

describe('workspace symbols', () => {
  it('are the patterns, ids and addresses that hold the letters in order', () => {
    const { workspace } = open({
      'a.conf':
        'input { pipeline { address => "web-logs" } } filter { grok { id => "parse-weblog" pattern_definitions => ["WEB_LOG", "x"] } }',
      'own.patterns': lines('WEBLOG x', 'OTHER y'),
    });
    expect(workspaceSymbols(workspace, 'wlog').map(({ kind, name, container }) => [kind, name, container])).toEqual([
      ['pattern', 'WEBLOG', 'own.patterns'],
      ['pattern', 'WEB_LOG', 'a.conf'],
      ['address', 'web-logs', 'pipeline input'],
      ['plugin', 'parse-weblog', 'grok filter'],
    ]);
  });
});

describe('folding', () => {
  const foldsOf = (files: Files) =>
    folds(open(files).file).map(({ firstLine, lastLine, kind }) => `${firstLine}-${lastLine} ${kind ?? ''}`.trim());

  it('covers brackets, long strings, runs of comments and regions, and leaves closers in view', () => {
    const text = lines(
      '# one',
      '# two',
      'filter {',
      '  # region Ruby',
      '  if [a] {',
      '    ruby { code => "',
      '      # no comment of ours',
      '      # nor this',
      '    " }',
      '  } else {',
      '    drop {}',
      '  }',
      '  # endregion',
      '}',
    );
    expect(foldsOf(text)).toEqual(['1-2 comment', '3-13', '4-13 region', '5-9', '6-8', '10-11']);
  });

  it('works in unclosed text and in pattern files, and finds nothing on one line', () => {
    expect(foldsOf('filter {\n  mutate {\n    id => "a"')).toEqual(['1-3', '2-3']);
    expect(foldsOf({ 'own.patterns': lines('# a', '# b', 'A x # c', 'B y # d') })).toEqual(['1-2 comment']);
    expect(foldsOf(grok('x'))).toEqual([]);
  });
});

describe('a selection', () => {
  function growth(files: Files) {
    const { file, offset } = open(files);
    return selectionRanges(file, offset).map((span) => textOf(file.source, span));
  }

  it('grows through a grok expression and the tree around it', () => {
    expect(growth('filter { grok { match => ["m", "a(?:%{I$0P:b}|-)"] } }')).toEqual([
      'IP',
      '%{IP:b}',
      '%{IP:b}|-',
      '(?:%{IP:b}|-)',
      'a(?:%{IP:b}|-)',
      '"a(?:%{IP:b}|-)"',
      '"m", "a(?:%{IP:b}|-)"',
      '["m", "a(?:%{IP:b}|-)"]',
      'match => ["m", "a(?:%{IP:b}|-)"]',
      '{ match => ["m", "a(?:%{IP:b}|-)"] }',
      'grok { match => ["m", "a(?:%{IP:b}|-)"] }',
      '{ grok { match => ["m", "a(?:%{IP:b}|-)"] } }',
      'filter { grok { match => ["m", "a(?:%{IP:b}|-)"] } }',
    ]);
  });

  it('grows through field references, placeholders and conditions', () => {
    expect(growth('filter { if [a][b$0c] == 1 or [d] {} }').slice(0, 5)).toEqual([
      'bc',
      '[bc]',
      '[a][bc]',
      '[a][bc] == 1',
      '[a][bc] == 1 or [d]',
    ]);
    expect(growth('output { file { path => "x%{na$0me}" } }').slice(0, 3)).toEqual(['name', '%{name}', 'x%{name}']);
  });

  it('grows in a pattern file', () => {
    expect(growth({ 'own.patterns': 'A x%{IP:cli$0ent}\n' })).toEqual([
      'client',
      '%{IP:client}',
      'x%{IP:client}',
      'A x%{IP:client}',
    ]);
  });
});
