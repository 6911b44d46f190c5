import type { JobName } from './jobs';

/** A message without a job cancels the call with its id. */
export interface ToWorker {
  readonly id: number;
  readonly job?: JobName;
  readonly params?: unknown;
}

export type FromWorker = { readonly id: number } & (
  { readonly kind: 'progress' | 'result'; readonly value: unknown } | { readonly kind: 'error'; readonly value: string }
);
