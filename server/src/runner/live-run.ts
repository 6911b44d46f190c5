import { messageOf } from '../host/error-message';
import type { RowDetail, RunStatus } from '../protocol';
import type { RunParams } from './prepared-run';
import { ResultStore } from './result-store';
import type { RunProgress } from './run-samples';
import { Cancelled, type WorkerClient } from './worker-client';

/** Progress is passed on at most this often. */
const PUBLISH_MILLIS = 100;

let lastRunId = 0;

/** The one run that the results panel shows. A new one cancels the last, and the last good results stay meanwhile. */
export class LiveRun {
  store: ResultStore | undefined;
  private status: Omit<RunStatus, 'results'> = { phase: 'done', dependencies: [] };
  /** The results that a re-run's rows are compared with. */
  private lastFinished: ResultStore | undefined;
  private running = new AbortController();
  private detailing = new AbortController();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly worker: Pick<WorkerClient, 'call' | 'stop'>,
    private readonly onStatus: (status: RunStatus) => void,
  ) {}

  /** Resolves when this run has ended, in whatever way. */
  async start(params: RunParams, isRerun: boolean): Promise<void> {
    this.running.abort();
    const { signal } = (this.running = new AbortController());
    if (!isRerun) this.forget();
    this.update({ phase: 'starting' });
    try {
      await this.worker.call('runSamples', params, { signal, onProgress: (progress) => this.apply(progress, params) });
    } catch (error) {
      if (!(error instanceof Cancelled)) this.update({ phase: 'failed', error: { message: messageOf(error) } });
    }
  }

  /** The rows so far stay. */
  cancel(): void {
    this.running.abort();
    if (['starting', 'running', 'explaining'].includes(this.status.phase)) this.update({ phase: 'cancelled' });
  }

  close(): void {
    this.running.abort();
    this.detailing.abort();
    clearTimeout(this.timer);
    this.timer = undefined;
    this.forget();
    this.worker.stop();
  }

  /** Null if another row is asked for first. */
  async detail(index: number): Promise<RowDetail | null> {
    this.detailing.abort();
    const { signal } = (this.detailing = new AbortController());
    const { store } = this;
    if (!store || index >= store.results.rowCount) return null;
    try {
      return await this.worker.call('rowDetail', { ...store.params, runId: store.results.runId, index }, { signal });
    } catch (error) {
      if (error instanceof Cancelled) return null;
      throw error;
    }
  }

  private apply(progress: RunProgress, params: RunParams): void {
    switch (progress.kind) {
      case 'planned':
        this.status.setup = progress.setup;
        return;
      case 'failed': {
        // A run that stops early has not read all that it will need once it is mended.
        const dependencies = [...new Set([...this.status.dependencies, ...progress.dependencies])];
        this.update({ phase: 'failed', error: progress.problem, dependencies });
        return;
      }
      case 'started':
        this.store = new ResultStore(++lastRunId, params, progress, this.lastFinished);
        this.status = { ...this.status, phase: 'running', error: undefined, dependencies: progress.dependencies };
        this.publishSoon();
        return;
      default:
        this.store?.apply(progress);
        if (progress.kind === 'finished') [this.lastFinished, this.status.phase] = [this.store, 'explaining'];
        if (progress.kind === 'explained') this.update({ phase: 'done' });
        else this.publishSoon();
    }
  }

  private forget(): void {
    this.store = this.lastFinished = undefined;
    this.status = { phase: 'done', dependencies: [] };
  }

  private publishSoon(): void {
    this.timer ??= setTimeout(() => this.update({}), PUBLISH_MILLIS);
  }

  private update(change: Partial<RunStatus>): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.status = { ...this.status, ...change };
    this.onStatus({ ...this.status, results: this.store?.results });
  }
}
