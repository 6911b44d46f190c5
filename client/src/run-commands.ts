import { commands, type ExtensionContext, type TextEditor, Uri, ViewColumn, window, workspace } from 'vscode';
import type { RunTarget } from '../../server/src/protocol';
import type { RunController } from './run-controller';
import { isOurs, type Server } from './server';

/** The commands that start a run. */
export class RunCommands {
  private lastPipeline: string | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly server: Server,
    private readonly runs: RunController,
  ) {}

  /** The selected filters, the filter or pattern under the cursor, or else the whole pipeline. */
  async atCursor(): Promise<void> {
    const editor = requireEditor();
    if (!editor) return;
    const { document, selection } = editor;
    const uri = document.uri.toString();
    if (document.languageId === 'logstash') {
      await this.target(uri, {
        kind: 'filters',
        start: document.offsetAt(selection.start),
        end: document.offsetAt(selection.end),
      });
      return;
    }
    const runnables = await this.server.request('logstash/runnables', { uri });
    const pattern = runnables.find(({ range }) => range.start.line >= selection.start.line) ?? runnables.at(-1);
    if (pattern) await this.target(uri, pattern.target);
    else void window.showInformationMessage('This file defines no pattern yet.');
  }

  async wholePipeline(): Promise<void> {
    const editor = requireEditor();
    if (editor?.document.languageId === 'logstash')
      await this.target(editor.document.uri.toString(), { kind: 'pipeline' });
    else if (editor) await this.atCursor();
  }

  target(uri: string, target: RunTarget): Promise<void> {
    return this.runs.start(uri, target);
  }

  async withOtherSamples(): Promise<void> {
    if (!this.runs.spec || this.runs.spec.target.kind === 'test') await this.atCursor();
    await this.runs.chooseSamples();
  }

  /** From the other side: the lines that are selected in any log. */
  async selectedLines(): Promise<void> {
    const editor = window.activeTextEditor;
    const text = editor && selectedLinesOf(editor);
    if (!text) {
      void window.showInformationMessage('Select some lines of a log first.');
      return;
    }
    const uri = await this.choosePipeline();
    if (uri) await this.runs.start(uri, { kind: 'pipeline' }, { kind: 'text', text });
  }

  /** Shows a sample log that is nobody's file, to try things on. */
  async openExample(): Promise<void> {
    const bytes = await workspace.fs.readFile(Uri.joinPath(this.context.extensionUri, 'walkthrough', 'orders.log'));
    const document = await workspace.openTextDocument({ language: 'log', content: new TextDecoder().decode(bytes) });
    await window.showTextDocument(document, ViewColumn.Beside);
    await commands.executeCommand('editor.action.selectAll');
  }

  private async choosePipeline(): Promise<string | undefined> {
    const pipelines = await this.server.request('logstash/pipelines', null);
    if (pipelines.length === 0)
      void window.showInformationMessage('There is no Logstash pipeline in this workspace: open one first.');
    if (pipelines.length < 2) return pipelines[0]?.uri;
    const items = pipelines
      .map(({ id, uri }) => ({ label: id, description: workspace.asRelativePath(Uri.parse(uri)), uri }))
      .sort((a, b) => Number(b.uri === this.lastPipeline) - Number(a.uri === this.lastPipeline));
    const chosen = await window.showQuickPick(items, {
      title: 'Run the lines through which pipeline?',
      matchOnDescription: true,
    });
    return chosen && (this.lastPipeline = chosen.uri);
  }
}

/** Whole lines: those that the selections touch, or the one with the cursor. */
export function selectedLinesOf({ document, selections }: TextEditor): string {
  const numbers = selections.flatMap(({ start, end }) => {
    const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    return Array.from({ length: last - start.line + 1 }, (_, index) => start.line + index);
  });
  return [...new Set(numbers)]
    .sort((a, b) => a - b)
    .map((line) => document.lineAt(line).text)
    .join('\n');
}

/** The active editor, or with the focus in the results panel, the config beside it. */
export function ourEditor(): TextEditor | undefined {
  const active = window.activeTextEditor;
  return (active ? [active] : window.visibleTextEditors).find(({ document }) => isOurs(document));
}

function requireEditor(): TextEditor | undefined {
  const editor = ourEditor();
  if (!editor) void window.showInformationMessage('Open a Logstash pipeline or a pattern file first.');
  return editor;
}
