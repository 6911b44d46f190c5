/** What the extension and the panel's page say to each other. */
import type { Place, Repair, Requests, RunSpec, RunStatus } from '../../../server/src/protocol';

export type ToView =
  /** `isNew`: another thing is run, so the page forgets its filter and selection. */
  | { kind: 'spec'; spec: RunSpec; isNew: boolean }
  | { kind: 'status'; status: RunStatus }
  | { kind: 'answer'; id: number; result?: unknown; error?: string };

export type FromView = { kind: 'ready' } | Question | Action;

/** The requests that the page may have passed on to the server. */
export const QUESTIONS = ['logstash/rows', 'logstash/rowDetail'] as const;
export type QuestionMethod = (typeof QUESTIONS)[number];

export interface Question {
  kind: 'question';
  id: number;
  method: QuestionMethod;
  params: Requests[QuestionMethod]['params'];
}

export type SampleOrigin = 'beside' | 'file' | 'clipboard' | 'typed';

export type Action =
  | { kind: 'change'; change: Partial<RunSpec> }
  | { kind: 'chooseSamples'; origin?: SampleOrigin }
  | { kind: 'reveal'; uri: string; range?: Place['range'] }
  | { kind: 'repair'; repair: Repair }
  | { kind: 'copy'; text: string }
  | { kind: 'saveAsTest'; indexes: number[] }
  | { kind: 'rerun' | 'cancel' | 'openAll' | 'suggest' };
