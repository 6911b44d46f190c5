import { relative, isAbsolute, sep } from 'node:path';

/** Paths are absolute. Whatever cannot be read is treated as absent. */
export interface FileSystem {
  /** Follows symbolic links. */
  stat(path: string): FileInfo | undefined;
  /** With `limit`, only the start of the file. */
  read(path: string, limit?: number): Uint8Array | undefined;
  /** In name order. */
  list(folder: string): readonly FolderEntry[];
  realPath(path: string): string | undefined;
}

export interface FileInfo {
  readonly isFolder: boolean;
  /** Changes whenever the content does. */
  readonly version: string;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** The files that ship with the product. */
export interface Assets {
  /** Holds the folders `common`, `legacy` and `ecs`. */
  readonly patternsFolder: string;
  read(name: string): Uint8Array;
}

/** True for the folder itself, too. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Sees nothing outside the folders, not through a symbolic link either. */
export function confinedTo(folders: readonly string[], files: FileSystem): FileSystem {
  const realFolders = folders.flatMap((folder) => files.realPath(folder) ?? []);
  const realPath = (path: string): string | undefined => {
    const real = files.realPath(path);
    return real !== undefined && realFolders.some((folder) => isInside(folder, real)) ? real : undefined;
  };
  return {
    realPath,
    stat: (path) => (realPath(path) === undefined ? undefined : files.stat(path)),
    read: (path, limit) => (realPath(path) === undefined ? undefined : files.read(path, limit)),
    list: (folder) => (realPath(folder) === undefined ? [] : files.list(folder)),
  };
}
