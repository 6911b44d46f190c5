/** Finds here what a config names by its path on the deployed machine. */
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { IndexEntry } from './file-index';
import type { FileSystem } from './file-system';
import { matchFiles, splitGlob } from './glob';

export interface ResolvedPath {
  /** The file, or the folder that holds `files`. */
  readonly path: string;
  /** The file itself, or those that the folder or glob gives, in name order. */
  readonly files: readonly string[];
  /** `any-pattern-file` is the last resort for a `patterns_dir`, whose `path` is then the project's root. */
  readonly how: 'mapping' | 'as-written' | 'tail' | 'any-pattern-file';
}

export interface PathContext {
  readonly files: FileSystem;
  /** The file in which the path is written. */
  readonly from: string;
  readonly root: string;
  readonly mappings: ReadonlyMap<string, string>;
  readonly index: () => readonly IndexEntry[];
}

/** Tries `pathMappings`, the path itself, and then its longest tail in the project. */
export function resolvePath(written: string, context: PathContext, folderGlob = '*'): ResolvedPath | undefined {
  const { files, from, root } = context;
  const { base, glob } = splitGlob(written);
  const at = (path: string, how: ResolvedPath['how']): ResolvedPath | undefined => {
    const info = files.stat(path);
    if (info?.isFolder) return { path, how, files: matchFiles(files, path, glob || folderGlob) };
    return info && glob === '' ? { path, how, files: [path] } : undefined;
  };
  if (written === '') return undefined;

  const mapped = mapPath(base, context.mappings);
  const direct =
    (mapped === undefined ? undefined : at(mapped, 'mapping')) ??
    at(resolve(dirname(from), base), 'as-written') ??
    at(resolve(root, base), 'as-written');
  if (direct) return direct;
  for (const path of byLongestTail(base, context)) {
    const found = at(path, 'tail');
    if (found?.files.length) return found;
  }
  return undefined;
}

/** How a path was found, to show beside it. */
export function describeResolution({ how }: ResolvedPath): string {
  return {
    mapping: 'through the pathMappings setting',
    'as-written': 'as written',
    tail: 'as the closest match in the project',
    'any-pattern-file': 'by taking every pattern file in the project',
  }[how];
}

function mapPath(path: string, mappings: ReadonlyMap<string, string>): string | undefined {
  const [longest] = [...mappings]
    .map(([deployed, local]) => ({ prefix: deployed.replaceAll('\\', '/').replace(/\/$/, ''), local }))
    .filter(({ prefix }) => path === prefix || path.startsWith(`${prefix}/`))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  return longest && join(longest.local, path.slice(longest.prefix.length));
}

/** Of two equal tails, the one nearer to the config comes first. */
function byLongestTail(base: string, { from, root, index }: PathContext): string[] {
  const wanted = base.split('/').filter(Boolean).reverse();
  const tailLength = (path: string): number => {
    const parts = path.split(sep).reverse();
    const mismatch = wanted.findIndex((part, position) => part !== parts[position]);
    return mismatch < 0 ? wanted.length : mismatch;
  };
  return [root, ...index().flatMap(({ name, path }) => (name === wanted[0] ? path : []))]
    .map((path) => ({ path, tail: tailLength(path), distance: relative(from, path).split(sep).length }))
    .filter(({ tail }) => tail > 0)
    .sort((a, b) => b.tail - a.tail || a.distance - b.distance)
    .map(({ path }) => path);
}
