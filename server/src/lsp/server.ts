import { type Connection, type ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { TRIGGER_CHARACTERS } from '../features';
import type { SettingsLayer } from '../project/settings';
import type { Host } from '../project/workspace';
import type { Abilities } from './abilities';
import { CODE_ACTION_KINDS, serveCodeActions } from './code-actions';
import { serveCompletion } from './completion-requests';
import { DiagnosticsPublisher } from './diagnostics';
import { Editor } from './editor';
import { serveNavigation } from './navigation-requests';
import type { RunInsights } from './run-insights';
import { serveRuns } from './run-requests';
import { Session } from './session';
import { serveStructure } from './structure-requests';

export function startServer(connection: Connection, host: Host, flags?: SettingsLayer): void {
  connection.onInitialize((params) => {
    const session = new Session(connection, host, params, flags);
    serveLanguage(connection, session, serveRuns(connection, session));
    return { serverInfo: { name: 'Logstash Workbench' }, capabilities: capabilitiesFor(session.abilities) };
  });
  connection.listen();
}

function serveLanguage(connection: Connection, session: Session, insights: RunInsights): void {
  const editor = new Editor(session);
  const publisher = new DiagnosticsPublisher(connection, editor, insights);
  connection.onInitialized(() => void session.followEditor().then(() => publisher.start()));
  serveCompletion(connection, editor);
  serveNavigation(connection, editor, insights);
  serveStructure(connection, editor);
  serveCodeActions(connection, editor, publisher);
}

function capabilitiesFor({ preparesRename, codeActions }: Abilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: TRIGGER_CHARACTERS, resolveProvider: true },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: preparesRename ? { prepareProvider: true } : true,
    documentLinkProvider: {},
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    codeActionProvider: codeActions && { codeActionKinds: CODE_ACTION_KINDS },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
