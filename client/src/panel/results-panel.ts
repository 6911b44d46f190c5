import { type Disposable, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { RunSpec, RunStatus } from '../../../server/src/protocol';
import { asPlainText, messageOf } from '../format';
import type { Server } from '../server';
import { type Action, type FromView, type Question, QUESTIONS, type ToView } from './messages';

export interface PanelListener {
  onAction(action: Action): Promise<void>;
  onClose(): void;
}

/** The webview beside the editor. Its page is in view/. */
export class ResultsPanel implements Disposable {
  private readonly panel: WebviewPanel;
  /** Sent again when the page has loaded. */
  private readonly latest = new Map<ToView['kind'], ToView>();

  constructor(
    extensionUri: Uri,
    private readonly server: Server,
    private readonly listener: PanelListener,
  ) {
    const dist = Uri.joinPath(extensionUri, 'dist');
    this.panel = window.createWebviewPanel(
      'logstashWorkbench.results',
      'Logstash Results',
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [dist], retainContextWhenHidden: true },
    );
    const { webview } = this.panel;
    this.panel.iconPath = Uri.joinPath(extensionUri, 'images', 'icon.png');
    this.panel.onDidDispose(() => listener.onClose());
    webview.onDidReceiveMessage((message: FromView) => this.receive(message));
    webview.html = page(webview.cspSource, (name) => webview.asWebviewUri(Uri.joinPath(dist, name)).toString());
  }

  reveal(): void {
    this.panel.reveal(undefined, true);
  }

  showSpec(spec: RunSpec, isNew: boolean): void {
    if (isNew) this.latest.delete('status');
    this.post({ kind: 'spec', spec, isNew });
  }

  showStatus(status: RunStatus): void {
    this.post({ kind: 'status', status });
  }

  dispose(): void {
    this.panel.dispose();
  }

  private async receive(message: FromView): Promise<void> {
    if (message.kind === 'ready') for (const latest of [...this.latest.values()]) this.post(latest);
    else if (message.kind === 'question') await this.answer(message);
    else
      await this.listener
        .onAction(message)
        .catch((error: unknown) => window.showErrorMessage(asPlainText(messageOf(error))));
  }

  private async answer({ id, method, params }: Question): Promise<void> {
    if (!QUESTIONS.includes(method)) return;
    const answer = await this.server.request(method, params).then(
      (result) => ({ result }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    this.post({ kind: 'answer', id, ...answer });
  }

  private post(message: ToView): void {
    if (message.kind !== 'answer') this.latest.set(message.kind, message);
    void this.panel.webview.postMessage(message);
  }
}

/** Nothing of the user's is ever put in here: all data reaches the page as messages, and is shown as text. */
function page(ownFiles: string, urlOf: (name: string) => string): string {
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; style-src ${ownFiles}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" href="${urlOf('panel.css')}">
    <title>Logstash Results</title>
  </head>
  <body><script nonce="${nonce}" src="${urlOf('panel.js')}"></script></body>
</html>`;
}
