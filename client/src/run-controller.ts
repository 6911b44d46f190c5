import { commands, env, type TextDocumentChangeEvent, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import type { Repair, RunSpec, RunStatus, RunTarget, Samples } from '../../server/src/protocol';
import { chooseSamples } from './choose-samples';
import { debounce } from './debounce';
import { DependencyWatcher } from './dependency-watcher';
import { Owner } from './disposables';
import type { Action, SampleOrigin } from './panel/messages';
import { ResultsPanel } from './panel/results-panel';
import { rangeOf, reveal } from './places';
import type { ReadOnlyDocuments } from './read-only-documents';
import { RunNotes } from './run-notes';
import type { SampleMemory } from './sample-memory';
import { type Server, unsavedTexts } from './server';
import { trackSpan } from './track-span';

/** Long enough to span the gap between two keystrokes. */
const RERUN_MILLIS = 200;

/** The run on show: what it is, running it again as things change, and what the panel asks for. */
export class RunController extends Owner {
  /** Absent while the panel is closed. */
  spec: RunSpec | undefined;

  private panel: ResultsPanel | undefined;
  private readonly notes = new RunNotes();
  private readonly rerunSoon = debounce(() => void this.run(true), RERUN_MILLIS);
  private readonly watcher = new DependencyWatcher(this.rerunSoon);

  constructor(
    private readonly extensionUri: Uri,
    private readonly server: Server,
    private readonly memory: SampleMemory,
    private readonly documents: ReadOnlyDocuments,
  ) {
    super();
    server.on('logstash/results', (status) => this.show(status));
    this.own(
      this.notes,
      this.watcher,
      { dispose: () => this.panel?.dispose() },
      server.onDidStart(this.rerunSoon),
      workspace.onDidChangeTextDocument((event) => this.followEdit(event)),
    );
  }

  /** Without `samples`, those remembered for the file. */
  async start(uri: string, target: RunTarget, samples?: Samples): Promise<void> {
    const options =
      target.kind === 'test' ? {} : { ...(await this.memory.optionsFor(uri)), ...(samples && { samples }) };
    if (samples) await this.memory.remember(uri, options);
    const { line, ecs, isAlone = false } = this.spec?.uri === uri ? this.spec : {};
    this.spec = { ...options, uri, target, line, ecs, isAlone, now: new Date().toISOString() };
    this.panel ??= new ResultsPanel(this.extensionUri, this.server, {
      onAction: (action) => this.act(action),
      onClose: () => this.close(),
    });
    this.panel.reveal();
    this.panel.showSpec(this.spec, true);
    await this.run(false);
  }

  async chooseSamples(origin?: SampleOrigin): Promise<void> {
    const samples = this.spec && (await chooseSamples(this.spec.uri, this.spec.samples, origin));
    if (samples && this.spec) await this.start(this.spec.uri, this.spec.target, samples);
  }

  private async act(action: Action): Promise<void> {
    switch (action.kind) {
      case 'change':
        return this.change(action.change);
      case 'chooseSamples':
        return this.chooseSamples(action.origin);
      case 'rerun':
        return this.run(true);
      case 'cancel':
        await this.server.request('logstash/cancelRun', null);
        return;
      case 'reveal':
        return reveal(action.uri, action.range && rangeOf({ range: action.range }));
      case 'repair':
        return applyRepair(action.repair);
      case 'copy':
        await env.clipboard.writeText(action.text);
        window.setStatusBarMessage('Copied as JSON', 2000);
        return;
      case 'openAll':
        return this.openAll();
      case 'suggest':
        return commands.executeCommand('logstashWorkbench.suggest');
      case 'saveAsTest':
        return commands.executeCommand('logstashWorkbench.saveAsTest', action.indexes);
    }
  }

  private async change(change: Partial<RunSpec>): Promise<void> {
    if (!this.spec) return;
    const spec = (this.spec = { ...this.spec, ...change });
    this.panel?.showSpec(spec, false);
    this.rerunSoon();
    await this.memory.remember(spec.uri, spec);
  }

  private async run(isRerun: boolean): Promise<void> {
    if (this.spec) await this.server.request('logstash/run', { spec: this.spec, isRerun, unsaved: unsavedTexts() });
  }

  private show(status: RunStatus): void {
    if (!this.spec) return;
    const { uri, samples } = this.spec;
    this.panel?.showStatus(status);
    this.watcher.watch([uri, ...status.dependencies, ...(samples?.kind === 'file' ? [samples.uri] : [])]);
    // While a run is under way the last notes stay, and move with the text.
    if (status.error) this.notes.show(undefined);
    else if (status.phase !== 'starting' && status.phase !== 'running') this.notes.show(status.results);
  }

  private followEdit({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (this.spec?.uri !== document.uri.toString() || this.spec.target.kind !== 'filters') return;
    this.spec = { ...this.spec, target: { kind: 'filters', ...contentChanges.reduce(trackSpan, this.spec.target) } };
  }

  private async openAll(): Promise<void> {
    const { text, isCut } = await this.server.request('logstash/allEvents', null);
    if (isCut)
      void window.showWarningMessage('The document holds only the first 40 MB of events. lsw run prints them all.');
    await this.documents.showResults(text);
  }

  private close(): void {
    this.spec = this.panel = undefined;
    this.notes.show(undefined);
    this.watcher.watch([]);
    this.server.request('logstash/closeRun', null).catch(() => undefined);
  }
}

async function applyRepair({ place, oldText, newText }: Repair): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(place.uri));
  if (document.getText(rangeOf(place)) !== oldText) {
    void window.showInformationMessage('The pattern has changed since this replacement was found.');
    return;
  }
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, rangeOf(place), newText);
  await workspace.applyEdit(edit);
}
