import { closeSync, fstatSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Assets, FileInfo, FileSystem } from '../project/file-system';
import type { Host } from '../project/workspace';
import { provideOniguruma } from '../regex';

/** This machine. The assets lie beside the bundle, unless others are given. */
export function createNodeHost(assets: Assets = bundledAssets()): Host {
  provideOniguruma(() => assets.read('onig.wasm'));
  const variables = Object.entries(process.env).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value] as const],
  );
  return { files: nodeFileSystem, assets, timezone: systemZone(), environment: new Map(variables) };
}

function bundledAssets(): Assets {
  const folder = import.meta.dirname;
  return { patternsFolder: join(folder, 'patterns'), read: (name) => readFileSync(join(folder, name)) };
}

function systemZone(): string {
  // Starting Intl takes longer than compiling a pipeline, so it is spared where the clock shows UTC all year.
  const year = new Date().getFullYear();
  const isUtc = [0, 6].every((month) => new Date(year, month).getTimezoneOffset() === 0);
  return isUtc ? 'UTC' : Intl.DateTimeFormat().resolvedOptions().timeZone;
}

const nodeFileSystem: FileSystem = {
  stat,
  // Reading a pipe or a device could block for ever.
  read: (path, limit = Infinity) =>
    stat(path)?.isFolder === false ? attempt(() => readStart(path, limit)) : undefined,
  list: (folder) =>
    (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [])
      .flatMap((entry) => {
        const isFolder = entry.isDirectory() || (entry.isFile() ? false : stat(join(folder, entry.name))?.isFolder);
        return isFolder === undefined ? [] : { name: entry.name, isFolder };
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
  realPath: (path) => attempt(() => realpathSync.native(path)),
};

function stat(path: string): FileInfo | undefined {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
  return { isFolder: stats.isDirectory(), version: `${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}` };
}

function readStart(path: string, limit: number): Uint8Array {
  const file = openSync(path, 'r');
  try {
    if (fstatSync(file).size <= limit) return readFileSync(file);
    const start = Buffer.alloc(limit);
    return start.subarray(0, readSync(file, start));
  } finally {
    closeSync(file);
  }
}

function attempt<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}
