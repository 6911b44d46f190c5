import { type ClientCapabilities, MarkupKind } from 'vscode-languageserver/node';

/** What the editor has said that it can do, as far as it changes an answer. */
export type Abilities = ReturnType<typeof abilitiesOf>;

export function abilitiesOf({ textDocument, workspace }: ClientCapabilities) {
  const completionItem = textDocument?.completion?.completionItem;
  const edit = workspace?.workspaceEdit;
  return {
    snippets: completionItem?.snippetSupport === true,
    markdownInHovers: textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === true,
    markdownInCompletions: completionItem?.documentationFormat?.includes(MarkupKind.Markdown) === true,
    nestedSymbols: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    preparesRename: textDocument?.rename?.prepareSupport === true,
    codeActions: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,
    versionedEdits: edit?.documentChanges === true,
    createsFiles: edit?.documentChanges === true && edit.resourceOperations?.includes('create') === true,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    announcesSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
  };
}
