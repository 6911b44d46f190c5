import { EventEmitter, Uri, ViewColumn, window, workspace } from 'vscode';
import { Owner } from './disposables';

export const BUILT_IN_SCHEME = 'logstash-built-in';
const RESULTS = Uri.parse('logstash-results:/results.jsonl');

/** Texts that can be read but not edited: the built-in pattern files, and a run's events. */
export class ReadOnlyDocuments extends Owner {
  private results = '';
  private readonly changed = new EventEmitter<Uri>();

  constructor() {
    super();
    this.own(
      this.changed,
      workspace.registerTextDocumentContentProvider(RESULTS.scheme, {
        onDidChange: this.changed.event,
        provideTextDocumentContent: () => this.results,
      }),
      workspace.registerTextDocumentContentProvider(BUILT_IN_SCHEME, {
        provideTextDocumentContent: async ({ path }) =>
          new TextDecoder().decode(await workspace.fs.readFile(Uri.file(path))),
      }),
    );
  }

  async showResults(text: string): Promise<void> {
    this.results = text;
    this.changed.fire(RESULTS);
    await window.showTextDocument(RESULTS, { viewColumn: ViewColumn.One, preview: false });
  }
}
