import { relative } from 'node:path';
import { isInside } from '../project/file-system';
import { type PathSite, pathSitesIn, pathSitesOf } from '../project/path-sites';
import { describeResolution } from '../project/paths';
import { locateWhole, type Span, touches } from '../syntax/source';
import { type EditedFile, usesAt } from './edited-file';

export interface Link {
  readonly span: Span;
  /** A file, or a folder that holds several. */
  readonly path: string;
  readonly tooltip: string;
}

/** The dictionaries, scripts and pattern folders that can be found here. */
export function links(file: EditedFile): Link[] {
  const sites = file.config ? pathSitesIn(file.workspace, file.config) : [];
  return sites.flatMap(({ written, resolved }) => {
    if (!resolved) return [];
    const [only, another] = resolved.files;
    const path = only === undefined || another !== undefined ? resolved.path : only;
    const span = locateWhole(written);
    return { span, path, tooltip: `Open ${pathInProject(file, path)}, found ${describeResolution(resolved)}` };
  });
}

export function pathSiteAt(file: EditedFile, offset: number): PathSite | undefined {
  return usesAt(file, offset)
    .flatMap((use) => pathSitesOf(file.workspace, use))
    .find(({ written }) => touches(written.location, offset));
}

/** From the project's root, unless it lies outside. */
export function pathInProject({ workspace, source }: EditedFile, path: string): string {
  const { root } = workspace.projectOf(source.path);
  return isInside(root, path) ? relative(root, path) || '.' : path;
}
