import { basename, join, parse } from 'node:path';
import { type Connection, type InitializeParams, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { isRecord, readSettingsLayer, type SettingsLayer } from '../project/settings';
import { type Host, Workspace } from '../project/workspace';
import type { FileKind } from '../syntax/recognize';

/** An open pipeline or pattern file. */
export interface OpenFile {
  readonly path: string;
  readonly kind: FileKind;
  readonly document: TextDocument;
}

const SECTION = 'logstashWorkbench';
const KINDS = new Map<string, FileKind>([
  ['logstash', 'pipeline'],
  ['grok-patterns', 'patterns'],
]);

/** Keeps the workspace in step with the editor: its folders, its settings, its open texts and the disk. */
export class Session {
  workspace: Workspace;
  readonly documents = new TextDocuments(TextDocument);

  private readonly listeners: ((path?: string) => void)[] = [];
  private readonly urisByPath = new Map<string, string>();
  private folders: string[];
  private readonly isTrusted: boolean;
  /** For editors that cannot be asked, and send their settings instead. */
  private sentSettings: unknown;

  constructor(
    private readonly connection: Connection,
    readonly host: Host,
    readonly params: InitializeParams,
    private readonly flags: SettingsLayer | undefined,
  ) {
    const options: unknown = params.initializationOptions;
    this.isTrusted = !isRecord(options) || options.isTrusted !== false;
    this.sentSettings = isRecord(options) ? options.settings : undefined;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- some editors still send only the root
    this.folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    this.workspace = this.createWorkspace([]);
    this.followDocuments();
  }

  /** Call once the editor has said that it is ready. */
  async followEditor(): Promise<void> {
    const { connection } = this;
    connection.onDidChangeConfiguration(({ settings }: { settings: unknown }) => {
      if (isRecord(settings) && SECTION in settings) this.sentSettings = settings[SECTION];
      void this.loadSettings();
    });
    connection.onDidChangeWatchedFiles(() => this.noticeDiskChange());
    if (this.params.capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        this.folders = [
          ...this.folders.filter((folder) => !removed.some(({ uri }) => uri === folder)),
          ...added.map(({ uri }) => uri),
        ];
        void this.loadSettings();
      });
    }
    await this.loadSettings();
  }

  /** The listener gets the path of an edited text, or nothing where anything may have changed. */
  onChange(listener: (path?: string) => void): void {
    this.listeners.push(listener);
  }

  openFile(uri: string): OpenFile | undefined {
    const document = this.documents.get(uri);
    if (!document) return undefined;
    const path = this.pathOf(uri);
    const kind = KINDS.get(document.languageId) ?? this.workspace.projectOf(path).kindOf(path);
    return kind && { path, kind, document };
  }

  /** A text that is no file gets a hidden folder of its own in the first workspace folder. */
  pathOf(uri: string): string {
    const parsed = URI.parse(uri);
    if (parsed.scheme === 'file') return parsed.fsPath;
    const home = this.workspace.options.folders[0]?.path ?? parse(process.cwd()).root;
    return join(home, `.${encodeURIComponent(uri)}`, basename(parsed.path));
  }

  uriOf(path: string): string {
    return this.urisByPath.get(path) ?? URI.file(path).toString();
  }

  private followDocuments(): void {
    const { documents } = this;
    const follow = ({ uri }: TextDocument, text: string | undefined): void => {
      const path = this.pathOf(uri);
      if (text === undefined) this.urisByPath.delete(path);
      else this.urisByPath.set(path, uri);
      this.workspace.refresh();
      this.workspace.setOpenText(path, text);
      this.notify(path);
    };
    documents.onDidChangeContent(({ document }) => follow(document, document.getText()));
    documents.onDidClose(({ document }) => follow(document, undefined));
    // Not every editor watches files, so a save is taken as a sign that some may have come or gone.
    documents.onDidSave(() => this.noticeDiskChange());
    documents.listen(this.connection);
  }

  private noticeDiskChange(): void {
    this.workspace.forgetLayout();
    this.shareOpenTexts();
  }

  private async loadSettings(): Promise<void> {
    const items = [undefined, ...this.folders].map((scopeUri) => ({ scopeUri, section: SECTION }));
    const canAsk = this.params.capabilities.workspace?.configuration === true;
    const answers: unknown[] = canAsk ? await this.connection.workspace.getConfiguration(items).catch(() => []) : [];
    this.workspace = this.createWorkspace(answers);
    this.shareOpenTexts();
  }

  /** `settings` holds those for no folder, and then those of each folder. */
  private createWorkspace(settings: readonly unknown[]): Workspace {
    const layerOf = (raw: unknown, folder: string): SettingsLayer => {
      const given = raw ?? this.sentSettings;
      return readSettingsLayer(isRecord(given) ? given : {}, folder, (_key, message) =>
        this.connection.console.warn(`Settings: ${message}`),
      );
    };
    const folders = this.folders.map((uri, index) => {
      const path = URI.parse(uri).fsPath;
      return { path, settings: layerOf(settings[index + 1], path) };
    });
    const { isTrusted, flags } = this;
    return new Workspace(this.host, { folders, isTrusted, flags, settings: layerOf(settings[0], process.cwd()) });
  }

  private shareOpenTexts(): void {
    for (const document of this.documents.all())
      this.workspace.setOpenText(this.pathOf(document.uri), document.getText());
    this.notify();
  }

  private notify(path?: string): void {
    for (const listener of this.listeners) listener(path);
  }
}
