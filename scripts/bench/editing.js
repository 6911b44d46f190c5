import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import jsonService from 'vscode-json-languageservice';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { writeLargePipeline } from './project.js';

const WARM_UP = 30;
const ROUNDS = 200;

/** The milliseconds of each edit, completion and hover over stdio, and of the JSON service in this process. */
export async function measureEditing(lsw, root) {
  const path = writeLargePipeline(root);
  const text = readFileSync(path, 'utf8');
  const server = await openInServer(lsw, root, path, text);
  const document = TextDocument.create('', 'logstash', 0, text);
  const middleOf = (marker, shift) => document.positionAt(text.indexOf(marker, text.length / 2) + shift);
  const places = [middleOf('%{IPORHOST', 4), middleOf('if [service]', 6), middleOf('tag_on_failure', 3)];
  const editedAt = middleOf(' %{INT', 0);
  const validateJson = jsonValidator(text.length);

  const times = { diagnostics: [], completion: [], hover: [], baseline: [] };
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    const place = places.at(round % places.length);
    const steps = {
      diagnostics: () => server.type(editedAt, 'x'),
      completion: () => server.ask('textDocument/completion', place),
      hover: () => server.ask('textDocument/hover', place),
      baseline: validateJson,
    };
    for (const [name, step] of Object.entries(steps)) {
      const start = performance.now();
      await step();
      if (round >= 0) times[name].push(performance.now() - start);
    }
  }
  server.stop();
  return times;
}

async function openInServer(lsw, root, path, text) {
  const child = spawn(process.execPath, [lsw, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const uri = pathToFileURL(path).href;
  let version = 1;
  let onDiagnostics;
  const afterDiagnostics = async (method, params) => {
    const published = new Promise((resolve) => (onDiagnostics = resolve));
    await connection.sendNotification(method, params);
    await published;
  };
  connection.onNotification(
    'textDocument/publishDiagnostics',
    (params) => params.version === version && onDiagnostics(),
  );
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    capabilities: {},
    workspaceFolders: [{ uri: pathToFileURL(root).href, name: 'bench' }],
  });
  await connection.sendNotification('initialized', {});
  await afterDiagnostics('textDocument/didOpen', { textDocument: { uri, languageId: 'logstash', version, text } });
  return {
    type: (position, typed) =>
      afterDiagnostics('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range: { start: position, end: position }, text: typed }],
      }),
    async ask(method, position) {
      if (!(await connection.sendRequest(method, { textDocument: { uri }, position })))
        throw new Error(`${method} gave nothing`);
    },
    stop: () => child.kill(),
  };
}

/** Parses a JSON document of the same size, and validates it against a schema. */
function jsonValidator(bytes) {
  const items = [];
  for (let size = 0; size < bytes;) {
    const item = JSON.stringify(
      { name: `application ${items.length}`, took: items.length, tags: ['read', 'raw'], peer: { host: 'example.com' } },
      null,
      2,
    );
    size += item.length + 2;
    items.push(item);
  }
  const strings = { type: 'array', items: { type: 'string' } };
  const schema = {
    type: 'array',
    items: {
      type: 'object',
      properties: { name: { type: 'string' }, took: { type: 'integer' }, tags: strings, peer: { type: 'object' } },
    },
  };
  const service = jsonService.getLanguageService({});
  service.configure({ schemas: [{ uri: 'bench:schema', fileMatch: ['*.json'], schema }] });
  const text = `[${items.join(',\n')}]`;
  return () => {
    const document = TextDocument.create('bench.json', 'json', 1, text);
    return service.doValidation(document, service.parseJSONDocument(document));
  };
}
