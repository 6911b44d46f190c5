import { Disposable, languages, Position, Range, type TextDocument, workspace } from 'vscode';
import type { LanguageId } from '../../server/src/protocol';
import { kindByContent, mayBeRecognized } from '../../server/src/syntax/recognize';
import type { Server } from './server';

/** What VS Code calls a `.conf` or `.cfg` file, or one without an ending, for want of better. */
const VAGUE_LANGUAGES = ['plaintext', 'properties', 'ini'];
const SNIFFED_LINES = 500;

/** Gives a pipeline or pattern file its language when it opens, unless the user has chosen another. */
export function recognizeLanguages(server: Server): Disposable {
  // Choosing a language by hand opens the same document again, which must not undo the choice.
  const seen = new WeakSet<TextDocument>();
  const undecided = new Set<TextDocument>();

  async function recognize(document: TextDocument): Promise<void> {
    const language =
      byContent(document) ??
      (server.isStarted ? await server.request('logstash/language', { uri: document.uri.toString() }) : undefined);
    if (!language) undecided.add(document);
    if (language && !document.isClosed && VAGUE_LANGUAGES.includes(document.languageId))
      await languages.setTextDocumentLanguage(document, language);
  }

  function onOpen(document: TextDocument): void {
    if (!seen.has(document) && isCandidate(document)) void recognize(document);
    seen.add(document);
  }

  workspace.textDocuments.forEach(onOpen);
  return Disposable.from(
    workspace.onDidOpenTextDocument(onOpen),
    workspace.onDidCloseTextDocument((document) => undecided.delete(document)),
    // A new file shows what it is only once something is written in it.
    workspace.onDidSaveTextDocument((document) => {
      if (undecided.delete(document)) void recognize(document);
    }),
    server.onDidStart(() => {
      for (const document of [...undecided]) if (undecided.delete(document)) void recognize(document);
    }),
  );
}

function isCandidate(document: TextDocument): boolean {
  const { uri, languageId } = document;
  return (
    uri.scheme === 'file' &&
    VAGUE_LANGUAGES.includes(languageId) &&
    mayBeRecognized(uri.path) &&
    !hasAssociation(document)
  );
}

function hasAssociation(document: TextDocument): boolean {
  const associations = workspace.getConfiguration('files', document).get<Record<string, string>>('associations', {});
  return Object.keys(associations).some(
    (glob) => languages.match({ pattern: glob.includes('/') ? glob : `**/${glob}` }, document) > 0,
  );
}

function byContent(document: TextDocument): LanguageId | undefined {
  const kind = kindByContent(
    document.uri.path,
    document.getText(new Range(new Position(0, 0), new Position(SNIFFED_LINES, 0))),
  );
  return kind && (kind === 'pipeline' ? 'logstash' : 'grok-patterns');
}
