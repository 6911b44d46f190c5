import { setImmediate } from 'node:timers/promises';
import type { RunStatus } from '../../server/src/protocol';
import { JOBS } from '../../server/src/runner/jobs';
import { LiveRun } from '../../server/src/runner/live-run';
import { folderWith, host } from '../support/host';
import { NOW } from '../support/lsw';

/** Does a worker's jobs in this thread. */
const worker = {
  call: (job, params, { onProgress }) =>
    JOBS[job](params, { host, report: (progress) => onProgress(structuredClone(progress)), pause: setImmediate }),
};

/** The results panel's server side, on a folder of files. */
export function liveIn(files: Record<string, string> = {}) {
  const root = folderWith(files);
  const path = `${root}/main.conf`;
  const statuses: RunStatus[] = [];
  const live = new LiveRun(worker, (status) => statuses.push(status));
  let isRerun = false;
  return {
    live,
    /** Runs main.conf with this unsaved text, in which « and » mark a selection and $0 a cursor. */
    run: async (marked: string, lines: string[], options = {}) => {
      const selected = marked.replace('$0', '«»');
      const [start, end] = [selected.indexOf('«'), selected.indexOf('»') - 1];
      const target = start < 0 ? { kind: 'pipeline' } : { kind: 'filters', start, end };
      const texts = [{ path, uri: `file://${path}`, text: selected.replace(/[«»]/g, '') }];
      const request = {
        path,
        target,
        samples: { kind: 'text', text: lines.join('\n') },
        isAlone: false,
        now: NOW,
        ...options,
      };
      await live.start(
        { snapshot: { options: { folders: [{ path: root }], isTrusted: true }, texts }, request },
        isRerun,
      );
      isRerun = true;
      return statuses[statuses.length - 1];
    },
    rows: (query = {}) => live.store?.query({ search: '', start: 0, count: 100, withCells: false, ...query }).rows,
  };
}
