/** From the editor's URIs and open texts to what a worker is given. */
import type { Connection } from 'vscode-languageserver/node';
import type { Requests, RunSpec, Samples, UnsavedText } from '../protocol';
import type { RunParams } from '../runner/prepared-run';
import type { SampleSource } from '../runner/samples';
import type { Snapshot } from '../runner/snapshot';
import type { Session } from './session';

/** Registers a handler under the types that protocol.ts gives its method. */
export type Answer = <Method extends keyof Requests>(
  method: Method,
  handler: (params: Requests[Method]['params']) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
) => void;

/** A request may be what started the server, and must not be answered by the default settings. */
export function answering(connection: Connection, session: Session): Answer {
  return (method, handler) => {
    connection.onRequest(method, (params: Parameters<typeof handler>[0]) =>
      session.settled.then(() => handler(params)),
    );
  };
}

export function snapshotOf(session: Session, unsaved: readonly UnsavedText[] = []): Snapshot {
  const followed = session.documents.all().map((document) => ({ uri: document.uri, text: document.getText() }));
  return {
    options: session.workspace.options,
    texts: [...followed, ...unsaved].map((open) => ({ ...open, path: session.pathOf(open.uri) })),
    builtInScheme: session.builtInScheme,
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
