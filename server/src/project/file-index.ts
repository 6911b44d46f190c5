import { join } from 'node:path';
import type { FileSystem } from './file-system';

export interface IndexEntry {
  readonly path: string;
  readonly name: string;
  readonly isFolder: boolean;
}

/** Keeps a search from a home folder or a disk's root short. */
export const MAX_INDEXED = 20_000;

/** All below a folder, shallowest first, but for hidden names and `node_modules`. No folder is entered twice. */
export function listRecursively(files: FileSystem, root: string, limit = Infinity): IndexEntry[] {
  const entries: IndexEntry[] = [];
  const visited = new Set<string>();
  const folders = [root];
  for (const folder of folders) {
    const real = files.realPath(folder);
    if (real === undefined || visited.has(real)) continue;
    visited.add(real);
    for (const { name, isFolder } of files.list(folder)) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      const path = join(folder, name);
      if (entries.push({ path, name, isFolder }) >= limit) return entries;
      if (isFolder) folders.push(path);
    }
  }
  return entries;
}
