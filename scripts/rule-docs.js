// Usage: node scripts/rule-docs.js     Writes docs/rules/ and the table in docs/rules.md from the rules themselves.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { ROOT } from './assets.js';

const OVERVIEW = 'docs/rules.md';
const TABLE_MARK = '<!-- The table below is written by scripts/rule-docs.js. -->';

/** The text that each page should have, by its path in the repository. */
export async function rulePages(rules, describeRule) {
  const [introduction] = readFileSync(join(ROOT, OVERVIEW), 'utf8').split(TABLE_MARK);
  const rows = rules.map(({ code, severity, summary }) => `| [${code}](rules/${code}.md) | ${severity} | ${summary} |`);
  const pages = [
    [
      OVERVIEW,
      [`${introduction}${TABLE_MARK}\n`, '| Rule | Severity | Finds |', '| --- | --- | --- |', ...rows].join('\n'),
    ],
    ...rules.map((rule) => [
      `docs/rules/${rule.code}.md`,
      `<!-- Written by scripts/rule-docs.js from server/src/rules/checks/${rule.code}.ts. -->\n\n` +
        `# ${rule.code}\n\n${describeRule(rule)}\n\n[All rules](../rules.md)`,
    ]),
  ];
  const options = { ...(await resolveConfig(join(ROOT, OVERVIEW))), parser: 'markdown' };
  return new Map(await Promise.all(pages.map(async ([path, text]) => [path, await format(text, options)])));
}

async function loadRules() {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    stdin: {
      contents: "export * from './index'; export * from './rule-page';",
      resolveDir: join(ROOT, 'server/src/rules'),
    },
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
    loader: { '.rb': 'text' },
    banner: { js: `const require = (await import('node:module')).createRequire(${JSON.stringify(import.meta.url)});` },
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

if (process.argv[1] === import.meta.filename) {
  const { RULES, describeRule } = await loadRules();
  const pages = await rulePages(RULES, describeRule);
  rmSync(join(ROOT, 'docs/rules'), { recursive: true, force: true });
  mkdirSync(join(ROOT, 'docs/rules'));
  for (const [path, text] of pages) writeFileSync(join(ROOT, path), text);
}
