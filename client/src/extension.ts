import { commands, type ExtensionContext } from 'vscode';
import { provideRunLenses } from './code-lenses';
import { ReadOnlyDocuments } from './read-only-documents';
import { recognizeLanguages } from './recognize-languages';
import { RunCommands } from './run-commands';
import { RunController } from './run-controller';
import { SampleMemory } from './sample-memory';
import { Server } from './server';
import { DialectStatus } from './status-item';
import { suggestPattern } from './suggest';
import { TestCommands } from './testing/test-commands';
import { TestExplorer } from './testing/test-explorer';

let server: Server | undefined;

/** Cheap, since it also happens for every plain text file. The server starts only when there is work for it. */
export function activate(context: ExtensionContext): void {
  server = new Server(context);
  const documents = new ReadOnlyDocuments();
  const samples = new SampleMemory(context.workspaceState, server);
  const runs = new RunController(context.extensionUri, server, samples, documents);
  const run = new RunCommands(context, server, runs);
  const status = new DialectStatus(server);
  const tests = new TestExplorer(server);
  const testFiles = new TestCommands(server, runs, tests);
  const suggestion = { server, samples, runs };

  const handlers = {
    run: () => run.atCursor(),
    runPipeline: () => run.wholePipeline(),
    runTarget: run.target.bind(run),
    runLines: () => run.selectedLines(),
    chooseSamples: () => run.withOtherSamples(),
    suggest: () => suggestPattern(suggestion),
    openExample: () => run.openExample(),
    saveAsTest: testFiles.saveRows.bind(testFiles),
    acceptTest: testFiles.accept.bind(testFiles),
    traceTest: testFiles.trace.bind(testFiles),
    chooseDialect: () => status.choose(),
  };
  context.subscriptions.push(
    server,
    documents,
    samples,
    runs,
    status,
    tests,
    recognizeLanguages(server),
    provideRunLenses(server),
    ...Object.entries(handlers).map(([name, handler]) =>
      commands.registerCommand(`logstashWorkbench.${name}`, handler),
    ),
  );
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
