import {
  type CancellationToken,
  type FileCoverage,
  type FileCoverageDetail,
  type TestController,
  type TestItem,
  TestRunProfileKind,
  TestRunRequest,
  tests,
  type Uri,
  workspace,
} from 'vscode';
import type { TestOutcome } from '../../../server/src/protocol';
import { debounce } from '../debounce';
import { Owner } from '../disposables';
import { type Server, unsavedTexts } from '../server';
import { reportOutcome, toCoverage } from './test-report';
import { caseId, choicesOf, itemsOf, showFiles } from './test-tree';

/** Names that are reason enough to start the server. Once it runs, it finds tests under other names too. */
const SIGNS_OF_TESTS = '**/{*.logstash-test.yaml,logstash-filter-verifier.yml,*.filter.conf}';
const SETTLE_MILLIS = 300;

/** Tests of all three formats in VS Code's Testing view, which appears only once there are some. */
export class TestExplorer extends Owner {
  private controller: TestController | undefined;
  private readonly listeners = new Map<number, (outcome: TestOutcome) => void>();
  private readonly coverage = new WeakMap<FileCoverage, FileCoverageDetail[]>();
  private lastKey = 0;

  constructor(private readonly server: Server) {
    super();
    const discoverSoon = debounce(() => void this.discover(), SETTLE_MILLIS);
    const onChange = ({ path }: Uri): void => {
      if (path.endsWith('.logstash-test.yaml') || (server.isStarted && /\.(?:ya?ml|json)$/.test(path))) discoverSoon();
    };
    const watcher = workspace.createFileSystemWatcher('**/*.{yaml,yml,json}');
    server.on('logstash/testOutcomes', ({ key, outcomes }) =>
      outcomes.forEach((outcome) => this.listeners.get(key)?.(outcome)),
    );
    this.own(
      watcher,
      watcher.onDidCreate(onChange),
      watcher.onDidChange(onChange),
      watcher.onDidDelete(onChange),
      workspace.onDidChangeTextDocument(({ document }) => {
        if (this.controller?.items.get(document.uri.toString())) discoverSoon();
      }),
      workspace.onDidChangeWorkspaceFolders(discoverSoon),
      server.onDidStart(discoverSoon),
    );
    void workspace.findFiles(SIGNS_OF_TESTS, '**/node_modules/**', 1).then(([found]) => found && discoverSoon());
  }

  async discover(): Promise<void> {
    const files = await this.server.request('logstash/tests', { unsaved: unsavedTexts() });
    if (files.length > 0) this.controller ??= this.createController();
    if (this.controller) showFiles(this.controller, files);
  }

  /** Runs the items, as if the user had asked. */
  async runItems(items: readonly TestItem[]): Promise<void> {
    await this.run(new TestRunRequest(items));
  }

  private createController(): TestController {
    const controller = tests.createTestController('logstashWorkbench', 'Logstash');
    this.own(controller);
    controller.refreshHandler = () => this.discover();
    const handler = (request: TestRunRequest, token: CancellationToken) =>
      request.continuous ? this.runOnChanges(request, token) : this.run(request);
    controller.createRunProfile('Run', TestRunProfileKind.Run, handler, true, undefined, true);
    const withCoverage = controller.createRunProfile('Coverage', TestRunProfileKind.Coverage, handler, true);
    withCoverage.loadDetailedCoverage = (_run, file) => Promise.resolve(this.coverage.get(file) ?? []);
    return controller;
  }

  private runOnChanges(request: TestRunRequest, token: CancellationToken): void {
    const runSoon = debounce(() => void (token.isCancellationRequested || this.run(request)), SETTLE_MILLIS);
    const onChange = ({ path }: Uri): void => {
      if (!/\/(?:\.git|node_modules)\/|\.log$/.test(path)) runSoon();
    };
    const watcher = workspace.createFileSystemWatcher('**/*');
    for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(onChange);
    token.onCancellationRequested(() => void watcher.dispose());
  }

  private async run(request: TestRunRequest): Promise<void> {
    // Cases are known by their position, which an edit may have moved.
    await this.discover();
    if (!this.controller) return;
    const run = this.controller.createTestRun(request);
    const items = itemsOf(this.controller, request);
    const byId = new Map(items.map((item) => [item.id, item]));
    const key = ++this.lastKey;
    for (const item of items) run.enqueued(item);
    this.listeners.set(key, (outcome) => {
      const { uri, index } = outcome;
      const concerned =
        index === undefined
          ? items.filter(({ id, parent }) => (parent?.id ?? id) === uri)
          : [byId.get(caseId(uri, index))];
      for (const item of concerned) if (item) reportOutcome(run, item, outcome);
    });
    run.token.onCancellationRequested(() => this.server.request('logstash/cancelTests', { key }));
    try {
      const withCoverage = request.profile?.kind === TestRunProfileKind.Coverage;
      const covered = await this.server.request('logstash/runTests', {
        key,
        files: choicesOf(items),
        withCoverage,
        unsaved: unsavedTexts(),
      });
      for (const { summary, details } of covered.map(toCoverage)) {
        this.coverage.set(summary, details);
        run.addCoverage(summary);
      }
    } finally {
      this.listeners.delete(key);
      run.end();
    }
  }
}
