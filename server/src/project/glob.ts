import { join, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { listRecursively, MAX_INDEXED } from './file-index';
import type { FileSystem } from './file-system';

/** A path cut before its first part with a wildcard. Both halves use `/`, and `glob` may be empty. */
export function splitGlob(written: string): { base: string; glob: string } {
  const parts = written.replaceAll('\\', '/').split('/');
  // The braces of a `${VAR}` that has no value are no wildcard.
  const first = parts.findIndex((part) => /[*?[]|(?<!\$)\{/.test(part));
  if (first < 0) return { base: parts.join('/'), glob: '' };
  return { base: parts.slice(0, first).join('/') || (first === 0 ? '.' : '/'), glob: parts.slice(first).join('/') };
}

/** The files below a folder that a glob names, in name order. */
export function matchFiles(files: FileSystem, folder: string, glob: string): string[] {
  if (glob === '') return [];
  const matches = picomatch(glob, { nonegate: true, noextglob: true });
  const entries = glob.includes('/')
    ? listRecursively(files, folder, MAX_INDEXED)
    : files.list(folder).map((entry) => ({ ...entry, path: join(folder, entry.name) }));
  return entries
    .filter(({ path, isFolder }) => !isFolder && matches(relative(folder, path).replaceAll(sep, '/')))
    .map(({ path }) => path)
    .sort();
}
