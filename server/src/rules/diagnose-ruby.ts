import { rubySnippetsOf } from '../engine/ruby/snippets';
import { type PluginUse, pluginUsesOf } from '../project/plugin-uses';
import type { Workspace } from '../project/workspace';
import { rubySyntax } from './checks/ruby-syntax';
import { openPipelineFile, settle, toDiagnostic } from './diagnose';
import type { Diagnostic } from './diagnostic';
import type { Finding } from './rule';
import { onWrittenPath } from './support/named-files';
import { Survey } from './survey';

/** The `ruby-syntax` diagnostics of a pipeline file. Ruby is loaded only if the file has some, and none of it runs. */
export async function diagnoseRuby(workspace: Workspace, path: string): Promise<Diagnostic[]> {
  const file = openPipelineFile(workspace, path, new Survey(workspace));
  if (!file || file.config.errors.length > 0 || file.settings.rules.get(rubySyntax.code) === 'off') return [];
  const resources = workspace.resourcesFor(file.settings);
  const filters = pluginUsesOf(file.config, file.settings).filter(({ kind }) => kind === 'filter');
  const snippets = new Map(filters.map((use) => [use, rubySnippetsOf(use.options, resources)]));
  const all = [...snippets.values()].flat();
  if (all.length === 0) return [];

  const { findRubySyntaxErrors } = await import('../engine/ruby/syntax');
  const findings = (await findRubySyntaxErrors(all, resources)).flatMap((error): Finding[] => {
    if (error.location.source === file.source) return [{ message: error.message, location: error.location }];
    const isInScript = (use: PluginUse) =>
      snippets.get(use)?.some(({ code }) => code.locate({ start: 0, end: 0 }).source === error.location.source);
    return filters.filter(isInScript).map(({ options }) => onWrittenPath(error, options.locationOf('path')));
  });
  return settle(
    findings.map((finding) => toDiagnostic(rubySyntax, finding)),
    file,
  );
}
