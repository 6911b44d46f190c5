import { type DecorationOptions, Range, type TextEditor, ThemeColor, window } from 'vscode';
import type { FilterStatistics, RunResults } from '../../server/src/protocol';
import { Owner } from './disposables';
import { formatMillis } from './format';
import { rangeOf } from './places';

/** In the editor: a note after each filter that ran, and a dimming of the branches that no sample reached. */
export class RunNotes extends Owner {
  private readonly note = window.createTextEditorDecorationType({
    after: { margin: '0 0 0 2ch', fontStyle: 'italic' },
  });
  private readonly dimmed = window.createTextEditorDecorationType({ opacity: '0.45' });
  private results: RunResults | undefined;

  constructor() {
    super();
    this.own(
      this.note,
      this.dimmed,
      window.onDidChangeVisibleTextEditors(() => this.show(this.results)),
    );
  }

  show(results: RunResults | undefined): void {
    this.results = results;
    for (const editor of window.visibleTextEditors) {
      const uri = editor.document.uri.toString();
      const filters = results?.filters.filter(({ place }) => place.uri === uri) ?? [];
      editor.setDecorations(
        this.note,
        filters.map((filter) => noteAfter(filter, editor)),
      );
      editor.setDecorations(
        this.dimmed,
        results?.unreachedBranches.filter((place) => place.uri === uri).map(rangeOf) ?? [],
      );
    }
  }
}

function noteAfter(
  { end, note, millis, isSlowest, hasFailures }: FilterStatistics,
  { document }: TextEditor,
): DecorationOptions {
  const lineEnd = document.lineAt(Math.min(end.line, document.lineCount - 1)).range.end;
  const contentText = `${note} · ${formatMillis(millis)}${isSlowest ? ', the slowest' : ''}`;
  const color = new ThemeColor(hasFailures ? 'editorWarning.foreground' : 'editorCodeLens.foreground');
  return { range: new Range(lineEnd, lineEnd), renderOptions: { after: { contentText, color } } };
}
