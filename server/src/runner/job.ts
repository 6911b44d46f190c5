import type { Host } from '../project/workspace';

/** What a job is given besides its parameters. Jobs run in the worker, and are listed in jobs.ts. */
export interface JobContext<Progress = never> {
  readonly host: Host;
  readonly report: (progress: Progress) => void;
  /** Lets other calls have their turn. Throws if this one has been cancelled. */
  readonly pause: () => Promise<void>;
}
