import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Cancelled, WorkerClient } from '../../server/src/runner/worker-client';
import { folderWith } from '../support/host';

const SCRIPT = `const { parentPort } = require('node:worker_threads');
parentPort.on('message', ({ id, job, params }) => {
  if (job === 'die') process.exit(3);
  if (job === 'hang') { parentPort.postMessage({ id, kind: 'progress' }); for (;;); }
  if (job === 'echo') parentPort.postMessage({ id, kind: 'result', value: params });
});`;

function startClient() {
  const client = new WorkerClient(join(folderWith({ 'worker.cjs': SCRIPT }), 'worker.cjs'));
  onTestFinished(() => client.stop());
  return client;
}

test('a worker that dies fails its call, and is replaced', async () => {
  const client = startClient();
  await expect(client.call('die', 0)).rejects.toThrow('the worker died');
  expect(await client.call('echo', 1)).toBe(1);
});

test('a cancelled job that hangs is stopped, and the call behind it is still answered', async () => {
  const client = startClient();
  const controller = new AbortController();
  const hanging = client.call('hang', 0, { signal: controller.signal, onProgress: () => controller.abort() });
  const waiting = client.call('echo', 2);
  await expect(hanging).rejects.toBeInstanceOf(Cancelled);
  expect(await waiting).toBe(2);
});
