import { describe, expect, test } from 'vitest';
import { parseConfig } from '../../server/src/syntax/parse-config';
import { lsw, NOW } from '../support/lsw';
import { parseLines, recordedIn, writeLines } from './recorded';

for (const { name, rows } of recordedIn('cases')) {
  describe(name, () => {
    for (const recorded of rows)
      test(recorded.name, () => (recorded.syntax ? checkSyntax(recorded) : checkRun(recorded)));
  });
}

function checkSyntax({ config, rejected }) {
  const { errors } = parseConfig({ path: 'pipeline.conf', text: config });
  if (rejected) expect(errors).not.toEqual([]);
  else expect(errors).toEqual([]);
}

async function checkRun({ config, ecs = 'v8', escapes, env, files, inputs, results, flushed = [], rejected }) {
  const { code, stdout, stderr } = await lsw(
    `run pipeline.conf --events --report --metadata --now ${NOW} --ecs ${ecs} ${escapes ? '--support-escapes' : ''}`,
    {
      files: { ...files, 'pipeline.conf': config },
      input: writeLines(inputs.map((input) => (typeof input === 'string' ? { message: input } : input))),
      env,
    },
  );
  if (rejected) {
    expect(code).toBe(2);
    expect(stderr).toMatch(/pipeline\.conf:\d+:\d+/);
    return;
  }
  expect(code, stderr).toBe(results.some((result) => 'crash' in result) ? 1 : 0);
  const rows = parseLines(stdout);
  const outcome = (row) => ('crash' in row ? 'crash' : row.events);
  expect(rows.filter((row) => 'line' in row).map(outcome)).toEqual(results.map(outcome));
  expect(rows.filter((row) => !('line' in row)).flatMap((row) => row.events)).toEqual(flushed);
}
