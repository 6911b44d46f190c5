import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { JobName, JobParams, JobProgress, JobResult } from './jobs';
import type { FromWorker, ToWorker } from './messages';

export class Cancelled extends Error {}

export interface CallOptions<Name extends JobName> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: JobProgress<Name>) => void;
}

interface Call {
  readonly onMessage: (message: FromWorker) => void;
  readonly onDeath: (error: Error) => void;
}

/** How long a cancelled job may take to notice, before its worker is stopped by force. */
const GRACE_MILLIS = 1500;
const HEAP_MEGABYTES = 2048;

/** A thread for users' regexes and Ruby. It starts on the first call, and another takes its place if it dies. */
export class WorkerClient {
  private worker: Worker | undefined;
  private readonly calls = new Map<number, Call>();
  private lastId = 0;

  constructor(private readonly script = join(import.meta.dirname, 'worker.js')) {}

  /** Rejects with Cancelled at once when the signal fires, whatever the worker is doing. */
  call<Name extends JobName>(
    job: Name,
    params: JobParams<Name>,
    options: CallOptions<Name> = {},
  ): Promise<JobResult<Name>> {
    const { signal, onProgress } = options;
    if (signal?.aborted) return Promise.reject(new Cancelled());
    const id = ++this.lastId;
    const request: ToWorker = { id, job, params };
    return new Promise((resolve, reject) => {
      const onAbort = (): void => {
        reject(new Cancelled());
        this.cancel(id);
      };
      const settle = (finish: () => void): void => {
        this.calls.delete(id);
        signal?.removeEventListener('abort', onAbort);
        finish();
      };
      signal?.addEventListener('abort', onAbort);
      this.calls.set(id, {
        onMessage: (message) => {
          if (message.kind === 'result') settle(() => resolve(message.value as JobResult<Name>));
          else if (message.kind === 'error') settle(() => reject(new Error(message.value)));
          else if (!signal?.aborted) onProgress?.(message.value as JobProgress<Name>);
        },
        onDeath: (error) => {
          // A job that only waited behind a stuck one deserves the next worker.
          if (error instanceof Cancelled && !signal?.aborted) this.start().postMessage(request);
          else settle(() => reject(error));
        },
      });
      this.start().postMessage(request);
    });
  }

  /** Frees all that the worker holds. */
  stop(): void {
    this.abandon(new Error('the worker was stopped'));
  }

  private cancel(id: number): void {
    const { worker } = this;
    worker?.postMessage({ id } satisfies ToWorker);
    setTimeout(() => {
      if (this.worker === worker && this.calls.has(id)) this.abandon(new Cancelled());
    }, GRACE_MILLIS).unref();
  }

  private start(): Worker {
    if (this.worker) return this.worker;
    // Its output must not reach ours, which may carry the protocol.
    const worker = new Worker(this.script, {
      stdout: true,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    });
    const onDeath = (cause: string): void => {
      if (this.worker === worker) this.abandon(new Error(`the worker died (${cause}); the next run gets a new one`));
    };
    worker.on('message', (message: FromWorker) => {
      if (this.worker === worker) this.calls.get(message.id)?.onMessage(message);
    });
    worker.on('error', (error) => onDeath(error.message));
    worker.on('exit', (code) => onDeath(`exit code ${code}`));
    return (this.worker = worker);
  }

  private abandon(reason: Error): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const call of [...this.calls.values()]) call.onDeath(reason);
  }
}
