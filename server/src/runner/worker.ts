import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../host/error-message';
import { createNodeHost } from '../host/node-host';
import type { JobContext } from './job';
import { type JobName, JOBS } from './jobs';
import type { FromWorker, ToWorker } from './messages';

const host = createNodeHost();
const wanted = new Set<number>();

parentPort?.on('message', ({ id, job, params }: ToWorker) => {
  if (job) void perform(id, job, params);
  else wanted.delete(id);
});

async function perform(id: number, job: JobName, params: unknown): Promise<void> {
  const send = (message: FromWorker): void => parentPort?.postMessage(message);
  const context: JobContext<unknown> = {
    host,
    report: (value) => send({ id, kind: 'progress', value }),
    async pause() {
      await setImmediate();
      if (!wanted.has(id)) throw new Error('cancelled');
    },
  };
  wanted.add(id);
  try {
    await context.pause();
    // WorkerClient.call has matched the parameters to the job.
    send({ id, kind: 'result', value: await JOBS[job](params as never, context) });
  } catch (error) {
    send({ id, kind: 'error', value: messageOf(error) });
  } finally {
    wanted.delete(id);
  }
}
