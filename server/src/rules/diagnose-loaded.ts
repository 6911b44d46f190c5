import type { Workspace } from '../project/workspace';
import { diagnoseDictionaries } from './diagnose-dictionaries';
import { diagnoseRuby } from './diagnose-ruby';
import type { Diagnostic } from './diagnostic';

/** Only a file with one of these can have such diagnostics. */
export const LOADING_FILTERS: ReadonlySet<string> = new Set(['ruby', 'aggregate', 'translate']);

/** What shows only when a pipeline file's Ruby and dictionaries are loaded, which is too slow for every keystroke. */
export async function diagnoseLoaded(workspace: Workspace, path: string): Promise<Diagnostic[]> {
  return [...(await diagnoseRuby(workspace, path)), ...(await diagnoseDictionaries(workspace, path))];
}
