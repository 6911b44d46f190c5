import { basename, join, parse } from 'node:path';
import {
  type Connection,
  DidChangeConfigurationNotification,
  type InitializeParams,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { isBuiltInFile } from '../features';
import { memo } from '../memo';
import { isRecord, readSettingsLayer, type SettingsLayer } from '../project/settings';
import { type Host, Workspace } from '../project/workspace';
import { Survey } from '../rules/survey';
import type { FileKind } from '../syntax/recognize';
import { type Abilities, abilitiesOf } from './abilities';
import { watchDisk } from './watch-disk';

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
  /** Shared by diagnostics and requests until anything changes. */
  survey: Survey;
  readonly documents = new TextDocuments(TextDocument);
  readonly abilities: Abilities;
  /** Resolves once the editor's latest settings are in force. */
  settled: Promise<void> = Promise.resolve();

  private readonly listeners: ((path?: string) => void)[] = [];
  private readonly urisByPath = new Map<string, string>();
  private readonly urisOfClosed = new Map<string, string>();
  private folders: string[];
  /** The scheme under which the editor opens built-in patterns read-only, if it has one. */
  readonly builtInScheme: string | undefined;
  private settingsRequests = 0;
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
    this.abilities = abilitiesOf(params.capabilities);
    this.builtInScheme =
      isRecord(options) && typeof options.builtInScheme === 'string' ? options.builtInScheme : undefined;
    this.sentSettings = isRecord(options) ? options.settings : undefined;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- some editors still send only the root
    this.folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    this.workspace = this.createWorkspace([]);
    this.survey = new Survey(this.workspace);
    this.followDocuments();
  }

  /** Call once the editor has said that it is ready. */
  async followEditor(): Promise<void> {
    const { connection } = this;
    connection.onDidChangeConfiguration(({ settings }: { settings: unknown }) => {
      if (isRecord(settings) && SECTION in settings) this.sentSettings = settings[SECTION];
      this.settled = this.loadSettings();
    });
    if (this.abilities.announcesSettings) {
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SECTION })
        .catch((error: unknown) => this.logFault(error));
    }
    watchDisk(connection, this);
    if (this.params.capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        this.folders = [
          ...this.folders.filter((folder) => !removed.some(({ uri }) => uri === folder)),
          ...added.map(({ uri }) => uri),
        ];
        this.settled = this.loadSettings();
      });
    }
    await (this.settled = this.loadSettings());
  }

  /** The listener gets the path of a text that changed in the editor or on disk, or nothing where anything may have changed. */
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
    if (parsed.scheme === 'file' || parsed.scheme === this.builtInScheme) return parsed.fsPath;
    const home = this.workspace.options.folders[0]?.path ?? parse(process.cwd()).root;
    return join(home, `.${encodeURIComponent(uri)}`, basename(parsed.path));
  }

  uriOf(path: string): string {
    return (
      this.urisByPath.get(path) ??
      memo(this.urisOfClosed, path, () => {
        const scheme = this.builtInScheme && isBuiltInFile(this.workspace, path) ? this.builtInScheme : 'file';
        return URI.file(path).with({ scheme }).toString();
      })
    );
  }

  isOpen(path: string): boolean {
    return this.urisByPath.has(path);
  }

  /** Files have come or gone, or settings files have changed. */
  noticeLayoutChange(): void {
    this.workspace.forgetLayout();
    this.shareOpenTexts();
  }

  /** Only the content of these files has changed on disk. */
  noticeContentChange(paths: Iterable<string>): void {
    this.workspace.refresh();
    for (const path of paths) {
      // How an open file is saved, with a byte-order mark say, matters to Logstash.
      const document = this.documents.get(this.urisByPath.get(path) ?? '');
      const before = document && this.workspace.source(path);
      if (document) this.workspace.setOpenText(path, document.getText());
      if (!document) this.notify(path);
      else if (this.workspace.source(path) !== before) this.notify();
    }
  }

  /** For work that no request waits on: a fault in it would otherwise end the process. */
  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.logFault(error);
    }
  }

  logFault(error: unknown): void {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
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
    documents.listen(this.connection);
  }

  private async loadSettings(): Promise<void> {
    const items = [undefined, ...this.folders].map((scopeUri) => ({ scopeUri, section: SECTION }));
    const canAsk = this.params.capabilities.workspace?.configuration === true;
    const request = ++this.settingsRequests;
    const answers: unknown[] = canAsk ? await this.connection.workspace.getConfiguration(items).catch(() => []) : [];
    // The answers to an earlier request may be for other folders.
    if (request !== this.settingsRequests) return;
    this.attempt(() => {
      this.workspace = this.createWorkspace(answers);
      this.shareOpenTexts();
    });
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
    this.urisOfClosed.clear();
    for (const document of this.documents.all())
      this.workspace.setOpenText(this.pathOf(document.uri), document.getText());
    this.notify();
  }

  private notify(path?: string): void {
    this.survey = new Survey(this.workspace);
    for (const listener of this.listeners) this.attempt(() => listener(path));
  }
}
