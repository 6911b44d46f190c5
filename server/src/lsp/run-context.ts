/** From the editor's URIs and open texts to what a worker is given. */
import type { Connection } from 'vscode-languageserver/node';
import { isRecord } from '../project/settings';
import type { Requests, RunSpec, Samples, UnsavedText } from '../protocol';
import type { RunParams } from '../runner/prepared-run';
import type { SampleSource } from '../runner/samples';
import type { Snapshot } from '../runner/snapshot';
import type { Session } from './session';

/** Registers a handler under the types that protocol.ts gives its method. */
export function answer<Method extends keyof Requests>(
  connection: Connection,
  method: Method,
  handler: (params: Requests[Method]['params']) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
): void {
  connection.onRequest(method, (params: Requests[Method]['params']) => Promise.resolve(handler(params)));
}

export function snapshotOf(session: Session, unsaved: readonly UnsavedText[] = []): Snapshot {
  const followed = session.documents.all().map((document) => ({ uri: document.uri, text: document.getText() }));
  const options: unknown = session.params.initializationOptions;
  return {
    options: session.workspace.options,
    texts: [...followed, ...unsaved].map((open) => ({ ...open, path: session.pathOf(open.uri) })),
    builtInScheme: isRecord(options) && typeof options.builtInScheme === 'string' ? options.builtInScheme : undefined,
  };
}

export function toRunParams(
  session: Session,
  { uri, samples, ...rest }: RunSpec,
  unsaved?: readonly UnsavedText[],
): RunParams {
  const request = { ...rest, path: session.pathOf(uri), samples: samples && toSampleSource(session, samples) };
  return { request, snapshot: snapshotOf(session, unsaved) };
}

export function toSampleSource(session: Session, samples: Samples): SampleSource {
  return samples.kind === 'text' ? samples : { kind: 'file', path: session.pathOf(samples.uri) };
}
