import { Disposable, RelativePattern, type TextDocument, Uri, workspace } from 'vscode';
import { Owner } from './disposables';

const PROJECT_FILES = /\/(?:logstash-workbench\.json|pipelines\.yml|logstash\.yml)$/;

/** Calls back when something that a run has read is edited or changes on disk. */
export class DependencyWatcher extends Owner {
  private files = new Set<string>();
  /** Whole folders are watched, since a new pattern file or fragment changes a run too. */
  private readonly folders = new Map<string, Disposable>();

  constructor(private readonly onChange: () => void) {
    super();
    this.own(
      new Disposable(() => this.watch([])),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.matters(document)) onChange();
      }),
      workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('logstashWorkbench')) onChange();
      }),
    );
  }

  watch(uris: readonly string[]): void {
    this.files = new Set(uris);
    const onDisk = uris.map((uri) => Uri.parse(uri)).filter(({ scheme }) => scheme === 'file');
    const wanted = new Set(onDisk.map((uri) => Uri.joinPath(uri, '..').toString()));
    for (const [folder, watcher] of this.folders)
      if (!wanted.has(folder) && this.folders.delete(folder)) watcher.dispose();
    for (const folder of wanted)
      if (!this.folders.has(folder)) this.folders.set(folder, this.watchFolder(Uri.parse(folder)));
  }

  private matters(document: TextDocument): boolean {
    return this.files.has(document.uri.toString()) || PROJECT_FILES.test(document.uri.path);
  }

  private watchFolder(folder: Uri): Disposable {
    const watcher = workspace.createFileSystemWatcher(new RelativePattern(folder, '*'));
    const onWrite = (uri: Uri): void => {
      // The edits of an open file have been run already, and running again on its save would unmark the changed rows.
      const isOpen = workspace.textDocuments.some((document) => document.uri.toString() === uri.toString());
      if (!isOpen && (this.files.has(uri.toString()) || PROJECT_FILES.test(uri.path))) this.onChange();
    };
    return Disposable.from(
      watcher,
      watcher.onDidChange(onWrite),
      watcher.onDidCreate(this.onChange),
      watcher.onDidDelete(this.onChange),
    );
  }
}
