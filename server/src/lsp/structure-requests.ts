import * as lsp from 'vscode-languageserver/node';
import { folds, formatConfig, outline, type OutlineItem, selectionRanges, workspaceSymbols } from '../features';
import type { Source, Span } from '../syntax/source';
import { toRange, toTextEdit } from './convert';
import type { Editor, Target } from './editor';

const SYMBOL_KINDS = {
  section: lsp.SymbolKind.Namespace,
  branch: lsp.SymbolKind.Boolean,
  plugin: lsp.SymbolKind.Function,
  pattern: lsp.SymbolKind.Constant,
  address: lsp.SymbolKind.Interface,
};

/** The requests about a file's shape: symbols, folding, selection and formatting. */
export function serveStructure(connection: lsp.Connection, editor: Editor): void {
  const { session } = editor;

  connection.onDocumentSymbol(
    editor.onFile((target, { textDocument: { uri } }) => {
      const symbols = outline(target).map((item) => toSymbol(target.source, item));
      return session.abilities.nestedSymbols ? symbols : flattened(symbols, uri);
    }),
  );

  connection.onWorkspaceSymbol(
    editor.guarded(({ query }) =>
      workspaceSymbols(session.workspace, query).map(({ kind, name, container, location }) => ({
        name,
        kind: SYMBOL_KINDS[kind],
        containerName: container,
        location: editor.toLocation(location),
      })),
    ),
  );

  connection.onFoldingRanges(
    editor.onFile((target) =>
      folds(target).map(({ firstLine, lastLine, kind }) => ({ startLine: firstLine - 1, endLine: lastLine - 1, kind })),
    ),
  );

  connection.onSelectionRanges(
    editor.onFile((target, { positions }) =>
      positions.map((position) => {
        const chain = selectionRanges(target, target.offsetAt(position)).reduceRight<lsp.SelectionRange | undefined>(
          (parent, span) => ({ range: toRange(target.source, span), parent }),
          undefined,
        );
        return chain ?? { range: { start: position, end: position } };
      }),
    ),
  );

  connection.onDocumentFormatting(editor.onFile((target, { options }) => format(target, options)));
  connection.onDocumentRangeFormatting(
    editor.onFile((target, { options, range }) => format(target, options, target.spanOf(range))),
  );
}

function format({ source, config }: Target, options: lsp.FormattingOptions, span?: Span): lsp.TextEdit[] {
  const edits = config ? formatConfig(config, options.insertSpaces ? ' '.repeat(options.tabSize) : '\t') : [];
  return edits
    .filter(({ end }) => !span || (span.start <= end && end < span.end))
    .map((edit) => toTextEdit(source, edit));
}

function toSymbol(source: Source, { kind, name, detail, span, nameSpan, children }: OutlineItem): lsp.DocumentSymbol {
  return {
    name,
    detail,
    kind: SYMBOL_KINDS[kind],
    range: toRange(source, span),
    selectionRange: toRange(source, nameSpan),
    children: children.map((child) => toSymbol(source, child)),
  };
}

function flattened(
  symbols: readonly lsp.DocumentSymbol[],
  uri: string,
  containerName?: string,
): lsp.SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(children, uri, name),
  ]);
}
