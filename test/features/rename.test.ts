import { describe, expect, it } from 'vitest';
import { prepareRename, rename } from '../../server/src/features';
import { type Files, grok, lines, open } from './marked';

/** The files that change, or why none does. */
function renamed(files: Files, newName: string) {
  const { file, offset, after } = open(files);
  const result = rename(file, offset, newName);
  return 'refusal' in result ? result.refusal : after(result);
}

const LOADS = 'patterns_dir => "/etc/patterns"';
const defines = (name: string) => `pattern_definitions => { "${name}" => "x" }`;

describe('renaming a pattern', () => {
  it('starts from the name alone', () => {
    const { file, offset, selection } = open(grok('%{«OWN»:fi$0eld}', defines('OWN')));
    expect(prepareRename(file, offset)).toMatchObject(selection);
  });

  it('changes its definition and its uses, and no other pattern of that name', () => {
    const files = {
      'a/main.conf': grok('%{O$0LD:a}', LOADS),
      'patterns/own': lines('OLD x', 'OUTER %{OLD}'),
      'b/main.conf': grok('%{OLD}', defines('OLD')),
    };
    expect(renamed(files, 'NEW')).toEqual({
      'a/main.conf': grok('%{NEW:a}', LOADS),
      'patterns/own': lines('NEW x', 'OUTER %{NEW}'),
    });
  });

  it('changes every definition that a shared pattern file leans on', () => {
    const files = {
      'patterns/own': 'OUTER %{OLD}\n',
      'a/main.conf': grok('%{OUTER}', `${LOADS} ${defines('O$0LD')}`),
      'b/main.conf': grok('%{OUTER}', `${LOADS} ${defines('OLD')}`),
    };
    const changed = grok('%{OUTER}', `${LOADS} ${defines('NEW')}`);
    expect(renamed(files, 'NEW')).toEqual({
      'patterns/own': 'OUTER %{NEW}\n',
      'a/main.conf': changed,
      'b/main.conf': changed,
    });
  });

  it('frees a built-in name that an own pattern has taken', () => {
    const files = { 'a/main.conf': grok('%{WO$0RD}', defines('WORD')), 'b/main.conf': grok('%{WORD}') };
    expect(renamed(files, 'NEW')).toEqual({ 'a/main.conf': grok('%{NEW}', defines('NEW')) });
  });

  it.each([
    [grok('%{WO$0RD}'), 'NEW', 'WORD is built in, so it cannot be renamed.'],
    [grok('%{NO$0NE}'), 'NEW', 'NONE is not defined, so it cannot be renamed.'],
    ['filter { gr$0ok {} }', 'NEW', 'Only grok patterns can be renamed.'],
    [grok('%{O$0LD}', defines('OLD')), 'two words', 'A pattern name is made of letters, digits and _.'],
    [grok('%{O$0LD}', defines('OLD')), 'WORD', 'There is already a built-in pattern WORD.'],
    [{ 'own.patterns': lines('O$0LD x', 'TAKEN y') }, 'TAKEN', 'There is already a pattern TAKEN.'],
  ])('refuses %j', (files, newName, reason) => expect(renamed(files, newName)).toBe(reason));

  it('refuses a name that only one of the filters that load the file has taken', () => {
    const files = {
      'patterns/own': 'O$0LD x\n',
      'a/main.conf': grok('x', LOADS),
      'b/main.conf': grok('%{NEW}', `${LOADS} ${defines('NEW')}`),
      'c/main.conf': grok('x', LOADS),
    };
    expect(renamed(files, 'NEW')).toBe('There is already a pattern NEW.');
  });

  it('refuses where a shared use also means the built-in', () => {
    const files = {
      'patterns/own': 'OUTER %{WORD}\n',
      'a/main.conf': grok('%{OUTER}', `${LOADS} ${defines('WO$0RD')}`),
      'b/main.conf': grok('%{OUTER}', LOADS),
    };
    expect(renamed(files, 'NEW')).toMatch(/^WORD also stands for the built-in pattern/);
  });
});
