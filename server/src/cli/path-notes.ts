import { pathSitesOf } from '../project/path-sites';
import { describeResolution, type ResolvedPath } from '../project/paths';
import { pluginUsesOf } from '../project/plugin-uses';
import type { Workspace } from '../project/workspace';
import type { SourceError } from '../syntax/source';
import { shownPath } from './excerpt';
import { printable } from './terminal';

/** When a plugin cannot start, the cause may lie in which files its paths were taken for, or in how those are saved. */
export function describePathsBehind(error: SourceError, workspace: Workspace, cwd: string): string {
  const { source, start } = error.via ?? error.location;
  const settings = workspace.settingsFor(source.path);
  const uses = pluginUsesOf(workspace.parse(source, settings), settings);
  const use = uses.findLast(({ plugin }) => plugin.start <= start && start < plugin.end);
  const notes = (use ? pathSitesOf(workspace, use) : []).flatMap(({ written, what, resolved }) => {
    if (!resolved) return [];
    const origin = `${written.text} was found at ${shownPath(resolved.path, cwd)}, ${describeResolution(resolved)}`;
    return [
      ...(resolved.how === 'as-written' ? [] : [origin]),
      ...(what === 'patterns' ? describeLostPatterns(resolved, workspace, cwd) : []),
    ];
  });
  return notes.map((note) => `  note: ${printable(note)}\n`).join('');
}

function describeLostPatterns({ files }: ResolvedPath, workspace: Workspace, cwd: string): string[] {
  return files.flatMap((path) => {
    const source = workspace.source(path);
    if (!source) return `${shownPath(path, cwd)} cannot be read`;
    if (!/^\uFEFF\w/.test(source.text)) return [];
    return `a byte-order mark spoils the first name in ${shownPath(path, cwd)}: save it as UTF-8 without one`;
  });
}
