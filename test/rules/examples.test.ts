import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/assets.js';
import { rulePages } from '../../scripts/rule-docs.js';
import { silencingFix } from '../../server/src/rules/diagnose';
import { RULES } from '../../server/src/rules/index';
import { dedent, describeRule } from '../../server/src/rules/rule-page';
import { applyEdits } from '../../server/src/syntax/source';
import { open } from '../support/diagnoses';
import { lsw } from '../support/lsw';

describe.each(RULES)('$code', { timeout: 60_000 }, ({ code, severity, example, isFixed }) => {
  const { file = 'main.conf', beside } = example;
  const check = async (text, flags = '') => {
    const { stdout, cwd } = await lsw(`check ${file} --format json ${flags}`, { files: { ...beside, [file]: text } });
    return { found: JSON.parse(stdout), text: readFileSync(join(cwd, file), 'utf8') };
  };
  const bad = `${dedent(example.bad)}\n`;

  test('finds its bad example, and no other rule does', async () => {
    const { found } = await check(bad);
    expect(new Set(found.map((row) => `${row.severity} ${row.code}`))).toEqual(new Set([`${severity} ${code}`]));
  });

  test('has a good example in which no rule finds anything', async () => {
    expect((await check(`${dedent(example.good)}\n`)).found).toEqual([]);
  });

  test(isFixed ? 'cannot be switched off' : 'can be switched off', async () => {
    expect((await check(bad, `--rule ${code}=off`)).found.length > 0).toBe(isFixed === true);
  });

  test.each(['\n', '\r\n'])('has fixes that parse, settle and keep %j', async (lineEnd) => {
    const text = bad.replaceAll('\n', lineEnd);
    const once = await check(text, '--fix --unsafe-fixes');
    expect(once.found.filter((row) => row.code === 'syntax')).toEqual([]);
    expect(new Set(once.text.match(/\r?\n/g))).toEqual(new Set([lineEnd]));
    if (once.text !== text) expect(once.found.filter((row) => row.code === code)).toEqual([]);
    expect((await check(once.text, '--fix --unsafe-fixes')).text).toBe(once.text);
  });

  // These take no comment, or are not found by `diagnose`.
  if (['syntax', 'ruby-syntax', 'invalid-dictionary', 'invalid-settings'].includes(code)) return;

  test('is mended by each fix and silenced by its comment', () => {
    const surroundings = { file, beside };
    const before = open(bad, surroundings).check();
    const offered = before.flatMap((diagnostic) => [...diagnostic.fixes, silencingFix(diagnostic) ?? []].flat());
    expect(offered).not.toEqual([]);
    for (const { edits } of offered.filter(({ path }) => path === undefined)) {
      const codes = open(applyEdits(bad, edits), surroundings)
        .check()
        .map((diagnostic) => diagnostic.code);
      expect(codes).not.toContain('syntax');
      expect(codes.filter((other) => other === code).length).toBeLessThan(before.length);
    }
  });
});

test('the pages are up to date: if not, run node scripts/rule-docs.js', { timeout: 60_000 }, async () => {
  const pages = await rulePages(RULES, describeRule);
  for (const [path, text] of pages) expect(readFileSync(join(ROOT, path), 'utf8'), path).toBe(text);
  expect(readdirSync(join(ROOT, 'docs/rules')).sort()).toEqual(RULES.map(({ code }) => `${code}.md`).sort());
});

test('each file under checks/ is a listed rule of that name', () => {
  expect(readdirSync(join(ROOT, 'server/src/rules/checks')).sort()).toEqual(
    RULES.map(({ code }) => `${code}.ts`).sort(),
  );
});
