import * as lsp from 'vscode-languageserver/node';
import { type EditedFile, editedFile, type FileEdit, type RichText } from '../features';
import type { Location, Span } from '../syntax/source';
import { toRange, toTextEdit } from './convert';
import { toMarkup } from './markup';
import type { OpenFile, Session } from './session';

/** The file that a request is about. */
export interface Target extends EditedFile {
  readonly open: OpenFile;
  offsetAt(position: lsp.Position): number;
  spanOf(range: lsp.Range): Span;
}

/** The editor's side of a request: finds the file that it names, and puts the answer in the forms that it can take. */
export class Editor {
  constructor(readonly session: Session) {}

  /** A request handler that answers null for a file that is not ours, and where the work fails. */
  onFile<Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
    work: (target: Target, params: Params) => Result | Promise<Result>,
  ): (params: Params) => Promise<Result | null> {
    return this.guarded((params: Params) => {
      const target = this.targetOf(params.textDocument.uri);
      return target ? work(target, params) : null;
    });
  }

  /** A fault of ours goes to the log, and not into the user's face on every keystroke. */
  guarded<Params, Result>(
    work: (params: Params) => Result | Promise<Result>,
  ): (params: Params) => Promise<Result | null> {
    return async (params) => {
      try {
        return await work(params);
      } catch (error) {
        if (error instanceof lsp.ResponseError) throw error;
        this.session.logFault(error);
        return null;
      }
    };
  }

  toLocation(location: Location): lsp.Location {
    return { uri: this.session.uriOf(location.source.path), range: toRange(location.source, location) };
  }

  toMarkup(text: RichText, isMarkdown: boolean): lsp.MarkupContent {
    return toMarkup(text, isMarkdown, (path) => this.session.uriOf(path));
  }

  /** Nothing where a file would have to be created, and the editor cannot do that. */
  toWorkspaceEdit(changes: readonly FileEdit[]): lsp.WorkspaceEdit | undefined {
    const { workspace, documents, abilities } = this.session;
    const files = changes.map(({ path, edits }) => {
      const source = workspace.source(path);
      const textEdits = edits.map((edit) => toTextEdit(source ?? { path, text: '' }, edit));
      return { uri: this.session.uriOf(path), edits: textEdits, isNew: !source };
    });
    if (!abilities.createsFiles && files.some(({ isNew }) => isNew)) return undefined;
    if (!abilities.versionedEdits) return { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) };
    return {
      documentChanges: files.flatMap(({ uri, edits, isNew }) => [
        ...(isNew ? [lsp.CreateFile.create(uri, { ignoreIfExists: true })] : []),
        { textDocument: { uri, version: documents.get(uri)?.version ?? null }, edits },
      ]),
    };
  }

  private targetOf(uri: string): Target | undefined {
    const open = this.session.openFile(uri);
    const file = open && editedFile(this.session.workspace, open.path, open.kind, this.session.survey);
    if (!file) return undefined;
    const offsetAt = (position: lsp.Position): number => open.document.offsetAt(position);
    return { ...file, open, offsetAt, spanOf: ({ start, end }) => ({ start: offsetAt(start), end: offsetAt(end) }) };
  }
}
