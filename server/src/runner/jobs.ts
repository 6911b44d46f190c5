import type { JobContext } from './job';
import { exampleMatch, loadedDiagnostics, sampleCaptures, suggest } from './insight-jobs';
import { rowDetail } from './row-detail';
import { runSamples } from './run-samples';
import { acceptResults, findTests, recordCases, runTests } from './test-jobs';

export const JOBS = {
  runSamples,
  rowDetail,
  suggest,
  sampleCaptures,
  exampleMatch,
  loadedDiagnostics,
  findTests,
  runTests,
  acceptResults,
  recordCases,
};

export type JobName = keyof typeof JOBS;
export type JobParams<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type JobProgress<Name extends JobName> =
  Parameters<(typeof JOBS)[Name]>[1] extends JobContext<infer Progress> ? Progress : never;
