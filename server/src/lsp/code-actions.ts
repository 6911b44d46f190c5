import * as lsp from 'vscode-languageserver/node';
import { type Action, extractPattern, fixAll, quickFixes } from '../features';
import type { DiagnosticsPublisher } from './diagnostics';
import type { Editor } from './editor';

const { QuickFix, RefactorExtract, SourceFixAll } = lsp.CodeActionKind;
const FIX_ALL = `${SourceFixAll}.logstashWorkbench`;

export const CODE_ACTION_KINDS = [QuickFix, RefactorExtract, FIX_ALL];

export function serveCodeActions(connection: lsp.Connection, editor: Editor, publisher: DiagnosticsPublisher): void {
  const toCodeAction = ({ title, changes }: Action, details: Partial<lsp.CodeAction>): lsp.CodeAction[] => {
    const edit = editor.toWorkspaceEdit(changes);
    return edit ? [{ title, edit, ...details }] : [];
  };

  connection.onCodeAction(
    editor.onFile((target, { range, context: { only } }) => {
      const span = target.spanOf(range);
      const diagnostics = publisher.current(target.open);
      const isWanted = (kind: string): boolean => !only || only.some((each) => `${kind}.`.startsWith(`${each}.`));
      const fixes = isWanted(QuickFix) ? quickFixes(diagnostics, span) : [];
      const extractions = isWanted(RefactorExtract) ? extractPattern(target, span) : [];
      // Unasked, it would be in the menu of every line in some editors.
      const everyFix = only && isWanted(FIX_ALL) ? fixAll(diagnostics) : undefined;
      return [
        ...fixes.flatMap(({ action, diagnostic, isPreferred }) =>
          toCodeAction(action, { kind: QuickFix, diagnostics: [publisher.toProtocol(diagnostic)], isPreferred }),
        ),
        ...extractions.flatMap((action) => toCodeAction(action, { kind: RefactorExtract })),
        ...(everyFix ? toCodeAction(everyFix, { kind: FIX_ALL }) : []),
      ];
    }),
  );
}
