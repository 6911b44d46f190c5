import { join } from 'node:path';
import type { Connection } from 'vscode-languageserver/node';
import { pipelinesAmong } from '../project/pipelines';
import { SETTINGS_FILE } from '../project/settings-file';
import type { Notifications } from '../protocol';
import { LiveRun } from '../runner/live-run';
import { runnablesInConfig, runnablesInPatternFile } from '../runner/runnables';
import { WorkerClient } from '../runner/worker-client';
import { type Answer, answering, snapshotOf, toRunParams, toSampleSource } from './run-context';
import { RunInsights } from './run-insights';
import { serveTests } from './run-tests';
import type { Session } from './session';

/** Answers the requests of protocol.ts. */
export function serveRuns(connection: Connection, session: Session): RunInsights {
  const answer = answering(connection, session);
  const insights = new RunInsights(session);
  const live = new LiveRun(new WorkerClient(), (status: Notifications['logstash/results']) => {
    void connection.sendNotification('logstash/results', status);
  });
  serveResults(answer, session, live);
  serveTests(connection, session, live);
  serveProjectFacts(answer, session);
  answer('logstash/attachSamples', ({ uri, options }) => {
    insights.attached.set(uri, options);
    return null;
  });
  answer('logstash/suggest', ({ uri, samples, unsaved }) => {
    const path = session.pathOf(uri ?? 'untitled:suggestion');
    return insights.worker.call('suggest', {
      snapshot: snapshotOf(session, unsaved),
      path,
      samples: toSampleSource(session, samples),
    });
  });
  return insights;
}

function serveResults(answer: Answer, session: Session, live: LiveRun): void {
  answer('logstash/run', ({ spec, isRerun, unsaved }) => {
    void live.start(toRunParams(session, spec, unsaved), isRerun);
    return null;
  });
  answer('logstash/cancelRun', () => {
    live.cancel();
    return null;
  });
  answer('logstash/closeRun', () => {
    live.close();
    return null;
  });
  answer('logstash/rows', (query) => live.store?.query(query) ?? { total: 0, start: 0, rows: [] });
  answer('logstash/rowDetail', ({ index }) => live.detail(index));
  answer('logstash/allEvents', () => live.store?.allEvents() ?? { text: '', isCut: false });
}

function serveProjectFacts(answer: Answer, session: Session): void {
  answer('logstash/runnables', ({ uri }) => {
    const file = session.openFile(uri);
    const config = file?.kind === 'pipeline' ? session.workspace.config(file.path) : undefined;
    const source = file && session.workspace.source(file.path);
    return config ? runnablesInConfig(config) : source ? runnablesInPatternFile(source) : [];
  });
  answer('logstash/pipelines', () => {
    const { workspace, documents } = session;
    const open = documents.keys().flatMap((uri) => session.openFile(uri) ?? []);
    const paths = [
      ...open.flatMap(({ kind, path }) => (kind === 'pipeline' ? path : [])),
      ...workspace.projects().flatMap((project) => project.filesOfKind('pipeline')),
    ];
    return pipelinesAmong(workspace, paths).flatMap(({ id, configs: [first] }) =>
      first ? { id, uri: session.uriOf(first.source.path) } : [],
    );
  });
  answer('logstash/dialect', ({ uri }) => {
    const { workspace } = session;
    const path = session.pathOf(uri);
    const { line, ecs } = workspace.settingsFor(path);
    const settingsFile = workspace.source(join(workspace.projectOf(path).root, SETTINGS_FILE));
    return { line, ecs, settingsUri: settingsFile && session.uriOf(settingsFile.path) };
  });
  answer('logstash/language', ({ uri }) => {
    const { workspace } = session;
    const path = session.pathOf(uri);
    const kind = workspace.projectOf(path).kindOf(path);
    if (kind === 'pipeline') return 'logstash';
    return kind === 'patterns' || session.survey.usersOfPatternFile(path).length > 0 ? 'grok-patterns' : null;
  });
}
