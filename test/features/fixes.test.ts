import { describe, expect, it } from 'vitest';
import { fixAll, quickFixes } from '../../server/src/features';
import { diagnose } from '../../server/src/rules/diagnose';
import { grok, lines, open } from './marked';

function fixesIn(text: string) {
  const { file, workspace, offset, after } = open(text);
  const diagnostics = diagnose(workspace, file.source.path, 'pipeline');
  const offered = quickFixes(diagnostics, { start: offset, end: offset });
  return { diagnostics, offered, after, titles: offered.map(({ action }) => action.title) };
}

const TWO_SLIPS = lines('filter {', '  mutate { id =$0 "a" }', '  mutate { id = "b" }', '}');

describe('fixes', () => {
  it('are those at the cursor, with the way to silence the rule last', () => {
    const { offered, titles, after } = fixesIn(grok('%{NUM$0BR} %{WROD}'));
    expect(after(offered[0].action.changes)).toEqual({ 'main.conf': grok('%{NUMBER} %{WROD}') });
    expect(offered[0].isPreferred).toBe(true);
    expect(titles.at(-1)).toContain('undefined-pattern');
    expect(titles.join()).not.toContain('WORD');
  });

  it('include all safe ones at once where there are several', () => {
    const { offered, titles, after } = fixesIn(TWO_SLIPS);
    expect(titles).toEqual(['Write =>', 'Apply all safe fixes in this file']);
    expect(after(offered[1].action.changes)).toEqual({
      'main.conf': TWO_SLIPS.replace('$0', '').replaceAll(' = ', ' => '),
    });
  });

  it('never apply an unsafe fix unasked, nor two that overlap', () => {
    const { diagnostics, after } = fixesIn(TWO_SLIPS);
    const [first, second] = diagnostics;
    const unsafe = { ...second, fixes: second.fixes.map((fix) => ({ ...fix, isSafe: false })) };
    expect(fixAll([unsafe])).toBeUndefined();
    expect(after(fixAll([first, first, unsafe])?.changes ?? [])).toEqual({
      'main.conf': TWO_SLIPS.replace('=$0', '=>'),
    });
  });
});
