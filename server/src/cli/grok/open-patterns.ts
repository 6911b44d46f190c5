import { join, resolve } from 'node:path';
import type { PatternLibrary } from '../../grok/library';
import { describeUnreadable } from '../../host/access';
import { matchFiles } from '../../project/glob';
import type { Settings } from '../../project/settings';
import { encodingError, type Source } from '../../syntax/source';
import { type Arguments, type CliContext, UsageError } from '../command';
import { shownPath } from '../excerpt';
import { openWorkspace } from '../open-workspace';

/** The built-in patterns for the current folder's settings, and then those of each `--patterns-dir`. */
export function openPatterns(args: Arguments, context: CliContext): { library: PatternLibrary; settings: Settings } {
  const { workspace } = openWorkspace([], args, context);
  const settings = workspace.settingsFor(join(context.cwd, 'any'));
  const read = (path: string): Source => {
    const source = workspace.source(path);
    if (!source) throw new UsageError(`${shownPath(path, context.cwd)}: this file cannot be read`);
    const error = encodingError(source);
    if (error) throw error;
    return source;
  };
  const files = args.all('patterns-dir').flatMap((given) => {
    const path = resolve(context.cwd, given);
    const cause = describeUnreadable(path);
    if (cause !== undefined) throw new UsageError(`${given}: ${cause}`);
    return (workspace.files.stat(path)?.isFolder ? matchFiles(workspace.files, path, '*') : [path]).map(read);
  });
  const builtIn = workspace.resourcesFor(settings).builtInPatterns(settings.ecs !== 'disabled');
  return { library: builtIn.withFiles(files), settings };
}
