/** Between the core's offsets and the protocol's lines and characters. */
import type * as lsp from 'vscode-languageserver';
import { type Edit, positionAt, type Source, type Span } from '../syntax/source';

export function toRange(source: Source, { start, end }: Span): lsp.Range {
  return { start: toPosition(source, start), end: toPosition(source, end) };
}

function toPosition(source: Source, offset: number): lsp.Position {
  const { line, column } = positionAt(source, offset);
  // An editor leaves a byte-order mark out of the text, so it takes no room in the first line of a file read from disk.
  const mark = line === 1 && column > 1 && source.text.startsWith('\uFEFF') ? 1 : 0;
  return { line: line - 1, character: column - 1 - mark };
}

export function toTextEdit(source: Source, edit: Edit): lsp.TextEdit {
  return { range: toRange(source, edit), newText: edit.text };
}
