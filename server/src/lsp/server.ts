import { type Connection, TextDocumentSyncKind } from 'vscode-languageserver/node';
import type { SettingsLayer } from '../project/settings';
import type { Host } from '../project/workspace';
import { serveRuns } from './run-requests';
import { Session } from './session';

export function startServer(connection: Connection, host: Host, flags?: SettingsLayer): void {
  connection.onInitialize((params) => {
    const session = new Session(connection, host, params, flags);
    connection.onInitialized(() => void session.followEditor());
    serveRuns(connection, session);
    return {
      serverInfo: { name: 'Logstash Workbench' },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.listen();
}
