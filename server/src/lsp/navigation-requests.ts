import * as lsp from 'vscode-languageserver/node';
import { definitions, highlights, hover, links, prepareRename, references, type Refusal, rename } from '../features';
import { toRange } from './convert';
import type { Editor } from './editor';
import type { RunInsights } from './run-insights';

/** The requests about the name at the cursor, and links. */
export function serveNavigation(connection: lsp.Connection, editor: Editor, insights: RunInsights): void {
  const { session } = editor;
  const orElse = async <Answer>(trial: () => Promise<Answer>, fallback: Answer): Promise<Answer> =>
    (await editor.guarded(trial)(undefined)) ?? fallback;

  connection.onHover(
    editor.onFile(async (target, { position }) => {
      const offset = target.offsetAt(position);
      const found = await hover(target, offset, {
        sampleCaptures: () => orElse(() => insights.sampleCaptures(target.open, offset), []),
        exampleMatch: (definition, library) => orElse(() => insights.exampleMatch(definition, library), undefined),
      });
      if (!found) return null;
      const contents = editor.toMarkup(found.contents, session.abilities.markdownInHovers);
      return { contents, range: toRange(target.source, found.span) };
    }),
  );

  connection.onDefinition(
    editor.onFile((target, { position }) =>
      definitions(target, target.offsetAt(position)).map((location) => editor.toLocation(location)),
    ),
  );

  connection.onReferences(
    editor.onFile((target, { position, context }) => {
      const wanted = references(target, target.offsetAt(position)).filter(
        ({ defines }) => context.includeDeclaration || !defines,
      );
      return wanted.map(({ location }) => editor.toLocation(location));
    }),
  );

  connection.onDocumentHighlight(
    editor.onFile((target, { position }) =>
      highlights(target, target.offsetAt(position)).map(({ location, defines }) => ({
        range: toRange(target.source, location),
        kind: defines ? lsp.DocumentHighlightKind.Write : lsp.DocumentHighlightKind.Read,
      })),
    ),
  );

  connection.onPrepareRename(
    editor.onFile((target, { position }) =>
      toRange(target.source, unlessRefused(prepareRename(target, target.offsetAt(position)))),
    ),
  );

  connection.onRenameRequest(
    editor.onFile((target, { position, newName }) =>
      editor.toWorkspaceEdit(unlessRefused(rename(target, target.offsetAt(position), newName))),
    ),
  );

  connection.onDocumentLinks(
    editor.onFile((target) =>
      links(target).map(({ span, path, tooltip }) => ({
        range: toRange(target.source, span),
        target: session.uriOf(path),
        tooltip,
      })),
    ),
  );
}

/** Editors show the message of a failed rename beside the cursor. */
function unlessRefused<Answer extends object>(answer: Answer | Refusal): Answer {
  if ('refusal' in answer) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, answer.refusal);
  return answer;
}
