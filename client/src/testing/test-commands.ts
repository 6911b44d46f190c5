import { Range, type TestItem, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import type { TestFileChange } from '../../../server/src/protocol';
import { asPlainText, counted } from '../format';
import { fileNameOf, reveal } from '../places';
import type { RunController } from '../run-controller';
import { type Server, unsavedTexts } from '../server';
import type { TestExplorer } from './test-explorer';
import { choiceOf } from './test-tree';

/** A menu on a test gives the item, and one on its message gives both. */
type MenuSubject = TestItem | { readonly test: TestItem };

/** The commands that write test files, and the one that leads from a test to the results panel. */
export class TestCommands {
  constructor(
    private readonly server: Server,
    private readonly runs: RunController,
    private readonly explorer: TestExplorer,
  ) {}

  async saveRows(indexes: number[]): Promise<void> {
    const change = await this.server.request('logstash/saveAsTest', { indexes, unsaved: unsavedTexts() });
    await finish(change);
    await this.explorer.discover();
    void window
      .showInformationMessage(`Saved ${counted(indexes.length, 'row')} in ${fileNameOf(change.uri)}.`, 'Open')
      .then(async (choice) => {
        if (choice) await reveal(change.uri);
      });
  }

  async accept(subject: MenuSubject): Promise<void> {
    const item = itemOf(subject);
    await finish(
      await this.server.request('logstash/acceptResults', { file: choiceOf(item), unsaved: unsavedTexts() }),
    );
    await this.explorer.runItems([item]);
  }

  async trace(subject: MenuSubject): Promise<void> {
    const { uri, cases: [index = 0] = [] } = choiceOf(itemOf(subject));
    await this.runs.start(uri, { kind: 'test', index });
  }
}

function itemOf(subject: MenuSubject): TestItem {
  return 'test' in subject ? subject.test : subject;
}

async function finish({ uri, unsavedText, warnings }: TestFileChange): Promise<void> {
  if (warnings.length > 0) void window.showWarningMessage(asPlainText(warnings.slice(0, 3).join(' ')));
  if (unsavedText === undefined) return;
  const document = await workspace.openTextDocument(Uri.parse(uri));
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), unsavedText);
  await workspace.applyEdit(edit);
}
