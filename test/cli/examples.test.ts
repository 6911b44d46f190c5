import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/assets.js';
import { lsw } from '../support/lsw';

test('the example is free of findings, formatted, and passes its tests', async () => {
  expect(await lsw('check examples --format json', { cwd: ROOT })).toMatchObject({ code: 0, stdout: '[]\n' });
  expect(await lsw('format examples --check', { cwd: ROOT })).toMatchObject({ code: 0 });
  expect((await lsw('test examples', { cwd: ROOT })).stdout).toMatch(/^5 passed, 0 failed\n$/m);
});
