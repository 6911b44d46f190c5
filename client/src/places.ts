import { Range, Uri, ViewColumn, window } from 'vscode';
import type { Place } from '../../server/src/protocol';

export function rangeOf({ range: { start, end } }: Pick<Place, 'range'>): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

/** Opens beside the results panel, never in its place. */
export async function reveal(uri: string, selection?: Range): Promise<void> {
  const editors = window.visibleTextEditors;
  const viewColumn =
    (editors.find(({ document }) => document.uri.toString() === uri) ?? editors[0])?.viewColumn ?? ViewColumn.One;
  await window.showTextDocument(Uri.parse(uri), { viewColumn, selection });
}

export function fileNameOf(uri: string): string {
  return Uri.parse(uri).path.replace(/^.*\//, '');
}
