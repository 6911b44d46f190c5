import { describe, expect, test } from 'vitest';
import { recordedIn } from '../conformance/recorded';
import { lsw } from '../support/lsw';

async function check({ config, ecs = 'v8', escapes, env, files }) {
  const flags = `--format json --ecs ${ecs} ${escapes ? '--support-escapes' : ''}`;
  const { stdout } = await lsw(`check pipeline.conf ${flags}`, { files: { ...files, 'pipeline.conf': config }, env });
  return JSON.parse(stdout);
}

describe.each(recordedIn('cases'))('the recorded $name cases', { timeout: 120_000 }, ({ rows }) => {
  test('have no error where Logstash started, and a syntax error exactly where it could not read the text', async () => {
    for (const recorded of rows.filter(({ syntax, rejected }) => Boolean(syntax) || !rejected)) {
      const errors = (await check(recorded)).filter(({ severity, code }) =>
        recorded.syntax ? code === 'syntax' : severity === 'error',
      );
      if (recorded.rejected) expect(errors, recorded.name).not.toEqual([]);
      else expect(errors, recorded.name).toEqual([]);
    }
  });
});
