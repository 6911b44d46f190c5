import { EventEmitter, type ExtensionContext, type TextDocument, workspace } from 'vscode';
import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import type {
  InitializationOptions,
  LanguageId,
  Notifications,
  Requests,
  UnsavedText,
} from '../../server/src/protocol';
import { Owner } from './disposables';
import { BUILT_IN_SCHEME } from './read-only-documents';

const LANGUAGES: readonly LanguageId[] = ['logstash', 'grok-patterns'];

/** Other schemes hold copies, such as the old side of a diff, which are no part of the project. */
const SCHEMES = ['file', 'untitled'];
export const OUR_DOCUMENTS = LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));

export function isOurs({ languageId, uri }: TextDocument): boolean {
  return LANGUAGES.some((language) => language === languageId) && SCHEMES.includes(uri.scheme);
}

/** The edits that the server does not follow by itself. */
export function unsavedTexts(): UnsavedText[] {
  return workspace.textDocuments
    .filter((document) => document.isDirty && !isOurs(document) && SCHEMES.includes(document.uri.scheme))
    .map((document) => ({ uri: document.uri.toString(), text: document.getText() }));
}

/** The language server. It starts with the first pipeline, pattern file or request. */
export class Server extends Owner {
  private readonly started = new EventEmitter<void>();
  /** Also fires after a restart, when all that the server was told is gone. */
  readonly onDidStart = this.started.event;

  private readonly client: LanguageClient;
  private starting: Promise<void> | undefined;

  constructor(context: ExtensionContext) {
    super();
    this.client = new LanguageClient(
      'logstashWorkbench',
      'Logstash Workbench',
      { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
      {
        documentSelector: OUR_DOCUMENTS,
        initializationOptions: (): InitializationOptions => ({
          isTrusted: workspace.isTrusted,
          builtInScheme: BUILT_IN_SCHEME,
        }),
      },
    );
    const startFor = (document: TextDocument): void => {
      if (isOurs(document)) void this.start();
    };
    this.own(
      this.started,
      this.client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) this.started.fire();
      }),
      workspace.onDidOpenTextDocument(startFor),
      workspace.onDidGrantWorkspaceTrust(() => {
        if (this.starting) this.starting = this.starting.then(() => this.client.restart());
      }),
    );
    workspace.textDocuments.forEach(startFor);
  }

  get isStarted(): boolean {
    return this.starting !== undefined;
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result']> {
    await this.start();
    return this.client.sendRequest(method, params ?? {});
  }

  on<Method extends keyof Notifications>(method: Method, listener: (params: Notifications[Method]) => void): void {
    this.own(this.client.onNotification(method, listener));
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  private start(): Promise<void> {
    return (this.starting ??= this.client.start());
  }
}
