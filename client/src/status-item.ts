import { ConfigurationTarget, StatusBarAlignment, type TextDocument, Uri, window, workspace } from 'vscode';
import type { DialectInfo } from '../../server/src/protocol';
import { debounce } from './debounce';
import { ECS_CHOICES, LINE_CHOICES } from './dialects';
import { Owner } from './disposables';
import { reveal } from './places';
import { isOurs, type Server } from './server';

/** The server learns of new settings a moment after the client does. */
const SETTLE_MILLIS = 300;

/** Shows the Logstash line and ECS mode that the active file is read with, and changes them. */
export class DialectStatus extends Owner {
  private readonly item = window.createStatusBarItem('logstashWorkbench.dialect', StatusBarAlignment.Right, 100);

  constructor(private readonly server: Server) {
    super();
    this.item.name = 'Logstash line and ECS mode';
    this.item.tooltip = 'Change the Logstash line or ECS mode';
    this.item.command = 'logstashWorkbench.chooseDialect';
    const refresh = debounce(() => void this.refresh(), SETTLE_MILLIS);
    this.own(
      this.item,
      server.onDidStart(refresh),
      window.onDidChangeActiveTextEditor(refresh),
      workspace.onDidOpenTextDocument(refresh),
      workspace.onDidSaveTextDocument(refresh),
      workspace.onDidChangeConfiguration(refresh),
    );
  }

  async choose(): Promise<void> {
    const document = activeDocument();
    if (!document) return;
    const current = await this.dialectOf(document);
    const inUse = (isCurrent: boolean): string => (isCurrent ? 'in use' : '');
    const choice = await window.showQuickPick(
      [
        ...LINE_CHOICES.map(({ value, label }) => ({
          label,
          key: 'logstash',
          value,
          description: inUse(value === current.line),
        })),
        ...ECS_CHOICES.map(({ value, label }) => ({
          label,
          key: 'ecs',
          value,
          description: inUse(value === current.ecs),
        })),
      ],
      { title: 'Logstash line and ECS mode' },
    );
    if (!choice) return;
    if (current.settingsUri && (await setsKey(current.settingsUri, choice.key))) {
      void window.showInformationMessage(
        `This project sets "${choice.key}" in logstash-workbench.json: change it there.`,
      );
      await reveal(current.settingsUri);
      return;
    }
    const target = workspace.getWorkspaceFolder(document.uri)
      ? ConfigurationTarget.WorkspaceFolder
      : ConfigurationTarget.Global;
    await workspace.getConfiguration('logstashWorkbench', document.uri).update(choice.key, choice.value, target);
  }

  private async refresh(): Promise<void> {
    const document = activeDocument();
    const dialect = document && (await this.dialectOf(document).catch(() => undefined));
    if (document !== activeDocument()) return;
    if (!dialect) {
      this.item.hide();
      return;
    }
    this.item.text = `Logstash ${dialect.line} · ECS ${dialect.ecs}`;
    this.item.show();
  }

  private dialectOf({ uri }: TextDocument): Promise<DialectInfo> {
    return this.server.request('logstash/dialect', { uri: uri.toString() });
  }
}

function activeDocument(): TextDocument | undefined {
  const document = window.activeTextEditor?.document;
  return document && isOurs(document) ? document : undefined;
}

async function setsKey(settingsUri: string, key: string): Promise<boolean> {
  const document = await workspace.openTextDocument(Uri.parse(settingsUri));
  return new RegExp(`"${key}"\\s*:`).test(document.getText());
}
