import { existsSync } from 'node:fs';
import type { Connection } from 'vscode-languageserver/node';
import { writeFileAtomically } from '../host/write-file';
import type { Notifications, TestFileChange, UnsavedText } from '../protocol';
import type { LiveRun } from '../runner/live-run';
import type { Rewrite } from '../runner/test-jobs';
import { Cancelled, WorkerClient } from '../runner/worker-client';
import { answering, snapshotOf } from './run-context';
import type { Session } from './session';

/** Answers the Test Explorer, from a worker of its own. */
export function serveTests(connection: Connection, session: Session, live: LiveRun): void {
  const answer = answering(connection, session);
  const worker = new WorkerClient();
  const running = new Map<number, AbortController>();

  function save({ path, text, warnings }: Rewrite, unsaved: readonly UnsavedText[]): TestFileChange {
    const uri = session.uriOf(path);
    if (unsaved.some((open) => session.pathOf(open.uri) === path)) return { uri, warnings, unsavedText: text };
    writeFileAtomically(path, text);
    return { uri, warnings };
  }

  answer('logstash/tests', ({ unsaved }) => worker.call('findTests', { snapshot: snapshotOf(session, unsaved) }));

  answer('logstash/runTests', async ({ key, files, withCoverage, unsaved }) => {
    const controller = new AbortController();
    running.set(key, controller);
    const chosen = files.map(({ uri, cases }) => ({ path: session.pathOf(uri), cases }));
    const onProgress = (outcomes: Notifications['logstash/testOutcomes']['outcomes']): void => {
      void connection.sendNotification('logstash/testOutcomes', { key, outcomes });
    };
    try {
      return await worker.call(
        'runTests',
        { snapshot: snapshotOf(session, unsaved), files: chosen, withCoverage },
        { signal: controller.signal, onProgress },
      );
    } catch (error) {
      if (error instanceof Cancelled) return [];
      throw error;
    } finally {
      running.delete(key);
    }
  });

  answer('logstash/cancelTests', ({ key }) => {
    running.get(key)?.abort();
    return null;
  });

  answer('logstash/acceptResults', async ({ file: { uri, cases }, unsaved }) => {
    return save(
      await worker.call('acceptResults', { snapshot: snapshotOf(session, unsaved), path: session.pathOf(uri), cases }),
      unsaved,
    );
  });

  answer('logstash/saveAsTest', async ({ indexes, unsaved }) => {
    const { store } = live;
    if (!store) throw new Error('there are no results to save');
    const { request } = store.params;
    if (!existsSync(request.path)) throw new Error('save the pipeline as a file first, so that the test can name it');
    const samples = store.samplesAt(indexes);
    if (samples.length === 0) throw new Error('choose a row that has a sample line');
    return save(
      await worker.call('recordCases', { snapshot: snapshotOf(session, unsaved), request, samples }),
      unsaved,
    );
  });
}
