/** The grok expressions of the file being edited, as they are written there. */
import { definitionsIn, type PatternLibrary } from '../../grok/library';
import { memo } from '../../memo';
import { type GrokSite, grokSitesInPatternFile, grokSitesOf, grokUserOf, grokUsersIn } from '../../project/grok-sites';
import type { Project } from '../../project/project';
import type { Workspace } from '../../project/workspace';
import { locateWhole, type Location, type Span, touches } from '../../syntax/source';
import { type EditedFile, usesAt } from '../edited-file';

/** With an offset, only those that a cursor there could concern. */
export function grokSitesIn(file: EditedFile, offset?: number): GrokSite[] {
  const { workspace, survey, source, config } = file;
  if (config) {
    const users =
      offset === undefined
        ? grokUsersIn(workspace, config)
        : usesAt(file, offset).map((use) => grokUserOf(workspace, use));
    return users.flatMap((user) => (user ? grokSitesOf(user) : []));
  }
  const isNear = (span: Span | undefined): boolean => offset === undefined || (!!span && touches(span, offset));
  const library = builtInLibraryOf(workspace, source.path);
  const sites = library
    ? definitionsIn(source, 'built-in').map((definition) => ({
        definition,
        expression: definition.body,
        library,
        isLibraryWhole: true,
      }))
    : grokSitesInPatternFile(workspace, source, survey.usersOfPatternFile(source.path));
  return sites.filter((site) => isNear(site.definition?.location) || isNear(writtenPlace(site)));
}

/** The site whose expression holds the cursor. */
export function grokSiteAt(file: EditedFile, offset: number): GrokSite | undefined {
  return grokSitesIn(file, offset).find((site) => touches(writtenPlace(site), offset));
}

/** Features read the text at this place, since replacing variables and escapes moves what is in the expression. */
export function writtenPlace({ expression }: GrokSite): Location {
  return locateWhole(expression);
}

/** Whether the file holds our own patterns, or those of an installed Logstash. */
export function isBuiltInFile(workspace: Workspace, path: string): boolean {
  return builtInLibraryOf(workspace, path) !== undefined;
}

const pathsByLibrary = new WeakMap<PatternLibrary, Set<string>>();

function builtInLibraryOf(workspace: Workspace, path: string): PatternLibrary | undefined {
  const holdsFile = (library: PatternLibrary): boolean =>
    memo(pathsByLibrary, library, () => new Set(library.all().map(({ location }) => location.source.path))).has(path);
  const findIn = (project: Project): PatternLibrary | undefined => {
    const settings = project.settingsFor(path);
    const isEcs = settings.ecs !== 'disabled';
    return [isEcs, !isEcs].map((mode) => workspace.resourcesFor(settings).builtInPatterns(mode)).find(holdsFile);
  };
  // The file lies outside the project whose settings lead to it.
  return workspace.projects().map(findIn).find(Boolean) ?? findIn(workspace.projectOf(path));
}
