import * as lsp from 'vscode-languageserver/node';
import { type Completion, completions, type Insertion } from '../features';
import { indentAt } from '../rules/support/edits';
import { lineEndOf, type Source } from '../syntax/source';
import { toRange } from './convert';
import type { Editor } from './editor';

const KINDS: Record<Completion['kind'], lsp.CompletionItemKind> = {
  keyword: lsp.CompletionItemKind.Keyword,
  plugin: lsp.CompletionItemKind.Module,
  option: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.Value,
  pattern: lsp.CompletionItemKind.Constant,
  field: lsp.CompletionItemKind.Field,
  tag: lsp.CompletionItemKind.Enum,
};

export function serveCompletion(connection: lsp.Connection, editor: Editor): void {
  const { abilities } = editor.session;
  /** An item's `data` is its place in this list. */
  let latest: readonly Completion[] = [];

  connection.onCompletion(
    editor.onFile((target, { position, context }) => {
      const isAsked = context?.triggerKind !== lsp.CompletionTriggerKind.TriggerCharacter;
      latest = completions(target, target.offsetAt(position), isAsked);
      return {
        items: latest.map((completion, index) => toItem(target.source, completion, index, abilities.snippets)),
        isIncomplete: latest.some(({ isFromLongerList }) => isFromLongerList),
      };
    }),
  );

  const documentationOf = editor.guarded(({ label, data }: lsp.CompletionItem) => {
    const completion = latest[Number(data)];
    const text = completion?.label === label ? completion.documentation?.() : undefined;
    return text && editor.toMarkup(text, abilities.markdownInCompletions);
  });
  connection.onCompletionResolve(async (item) => ({
    ...item,
    documentation: (await documentationOf(item)) ?? undefined,
  }));
}

function toItem(source: Source, completion: Completion, index: number, takesSnippets: boolean): lsp.CompletionItem {
  const { label, kind, span, insertion, filterText, detail, isDeprecated } = completion;
  const isSnippet = takesSnippets && insertion.some((part) => typeof part !== 'string');
  const newText = isSnippet ? toSnippet(insertion) : toPlainText(insertion, source, span.start);
  return {
    label,
    kind: KINDS[kind],
    detail,
    filterText,
    sortText: String(index).padStart(5, '0'),
    textEdit: { range: toRange(source, span), newText },
    ...(isSnippet && { insertTextFormat: lsp.InsertTextFormat.Snippet }),
    ...(isDeprecated && { tags: [lsp.CompletionItemTag.Deprecated] }),
    data: index,
  };
}

/** The editor indents a snippet's lines itself. A lone stop is the final one, so that no snippet mode lingers. */
function toSnippet(insertion: Insertion): string {
  const stops = insertion.filter((part) => typeof part !== 'string');
  let number = 0;
  const parts = insertion.map((part) => {
    if (typeof part === 'string') return part.replace(/[$\\]/g, '\\$&');
    number++;
    if (part.choices.length === 0) return stops.length === 1 ? '$0' : `$${number}`;
    return `\${${number}|${part.choices.map((choice) => choice.replace(/[,|\\]/g, '\\$&')).join(',')}|}`;
  });
  return parts.join('');
}

function toPlainText(insertion: Insertion, source: Source, offset: number): string {
  const text = insertion.map((part) => (typeof part === 'string' ? part : (part.choices[0] ?? ''))).join('');
  if (!text.includes('\n')) return text;
  const indent = indentAt(source, offset);
  return text.replaceAll('\t', indent.includes('\t') ? '\t' : '  ').replaceAll('\n', lineEndOf(source) + indent);
}
