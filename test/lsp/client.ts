/** A small editor, for driving the server over the protocol. */
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { expect, onTestFinished } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { startServer } from '../../server/src/lsp/server';
import { built } from '../support/built';
import { folderWith } from '../support/host';

/** What VS Code can do. An editor that gives no capabilities at all is the other extreme. */
export const CAPABLE = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'] },
  },
  textDocument: {
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    publishDiagnostics: { relatedInformation: true },
  },
};

/** Starts the built `lsw lsp --stdio`, or with a `host` a server in this process. `folders` lie under one root. */
export async function startEditor({
  files = {},
  folders = ['.'],
  capabilities = CAPABLE,
  initializationOptions = {},
  settings = {},
  host = undefined as Parameters<typeof startServer>[1] | undefined,
} = {}) {
  const root = folderWith(files);
  const uriOf = (name: string) => (name.includes(':') ? name : URI.file(join(root, name)).toString());
  const connection = host ? connectInProcess(host) : connectOverStdio();
  const published = new Map<string, lsp.Diagnostic[]>();
  const registrations: string[] = [];
  const log: string[] = [];
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }) => void published.set(uri, diagnostics),
  );
  connection.onNotification('window/logMessage', ({ message }) => void log.push(message));
  connection.onRequest(
    'client/registerCapability',
    (params) => void registrations.push(params.registrations[0].method),
  );
  connection.onRequest('workspace/configuration', ({ items }) =>
    items.map(({ scopeUri }) => Object.entries(settings).find(([name]) => uriOf(name) === scopeUri)?.[1] ?? {}),
  );
  connection.listen();

  const request = (method: string, params: object) => connection.sendRequest<Answer>(method, params);
  const notify = (method: string, params: object) => connection.sendNotification(method, params);
  const workspaceFolders = folders.map((name) => ({ name, uri: uriOf(name) }));
  const server = await request('initialize', {
    processId: null,
    capabilities,
    workspaceFolders,
    initializationOptions,
  });
  await notify('initialized', {});

  /** `$0` in a text is the cursor. */
  async function open(
    name: string,
    marked: string,
    languageId = name.includes('pattern') ? 'grok-patterns' : 'logstash',
  ) {
    const uri = uriOf(name);
    let document = TextDocument.create(uri, languageId, 1, marked.replace('$0', ''));
    const position = document.positionAt(marked.indexOf('$0'));
    await notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text: document.getText() } });
    return {
      uri,
      position,
      ask: (method: string, params = {}) =>
        request(`textDocument/${method}`, { textDocument: { uri }, position, ...params }),
      after: (edits) => TextDocument.applyEdits(document, edits),
      replace(old: string, text: string) {
        const start = document.getText().indexOf(old);
        const contentChanges = [
          { range: { start: document.positionAt(start), end: document.positionAt(start + old.length) }, text },
        ];
        document = TextDocument.update(document, contentChanges, document.version + 1);
        return notify('textDocument/didChange', { textDocument: { uri, version: document.version }, contentChanges });
      },
      close: () => notify('textDocument/didClose', { textDocument: { uri } }),
    };
  }

  return {
    root,
    uriOf,
    open,
    request,
    notify,
    registrations,
    log,
    capabilities: server.capabilities,
    diagnosticsOf: (name: string) => published.get(uriOf(name)) ?? [],
    /** Waits until the file's errors have these codes. */
    errorsBecome: (name: string, codes: string[]) =>
      expect
        .poll(() => published.get(uriOf(name))?.flatMap(({ severity, code }) => (severity === 1 ? code : [])), PATIENCE)
        .toEqual(codes),
  };
}

const PATIENCE = { timeout: 40_000, interval: 10 };

/** Whatever JSON came back. */
type Answer = ReturnType<typeof JSON.parse>;

function connectOverStdio() {
  const child = spawn(process.execPath, [built('lsw.js'), 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = lsp.createMessageConnection(
    new lsp.StreamMessageReader(child.stdout),
    new lsp.StreamMessageWriter(child.stdin),
  );
  onTestFinished(async () => {
    const exit = new Promise((resolve) => child.once('exit', resolve));
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    expect(await exit).toBe(0);
    connection.dispose();
  });
  return connection;
}

function connectInProcess(host) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  startServer(lsp.createConnection(new lsp.StreamMessageReader(up), new lsp.StreamMessageWriter(down)), host);
  const connection = lsp.createMessageConnection(new lsp.StreamMessageReader(down), new lsp.StreamMessageWriter(up));
  onTestFinished(() => connection.dispose());
  return connection;
}
