import { join } from 'node:path';
import { definitionsIn, type PatternDefinition, PatternLibrary } from '../grok/library';
import { decodeSource } from './encoding';
import type { Assets, FileSystem } from './file-system';

/** Our own patterns for one mode. */
export function loadOwnPatterns(files: FileSystem, assets: Assets, isEcs: boolean): PatternLibrary {
  const folders = ['common', isEcs ? 'ecs' : 'legacy'].map((name) => join(assets.patternsFolder, name));
  return PatternLibrary.EMPTY.with(folders.flatMap((folder) => definitionsInFolder(files, folder)));
}

/** The pattern folder of an installed Logstash. `home` may also be that folder itself. */
export function findInstalledPatterns(files: FileSystem, home: string): string | undefined {
  const foldersIn = (folder: string, prefix = ''): string[] =>
    files.list(folder).flatMap(({ name, isFolder }) => (isFolder && name.startsWith(prefix) ? join(folder, name) : []));
  const gems = foldersIn(join(home, 'vendor', 'bundle', 'jruby')).flatMap((ruby) =>
    foldersIn(join(ruby, 'gems'), 'logstash-patterns-core-'),
  );
  return [...gems.reverse(), home]
    .flatMap((folder) => [join(folder, 'patterns'), folder])
    .find((folder) => ['legacy', 'grok-patterns'].some((name) => files.stat(join(folder, name))));
}

/** The installed patterns, with our descriptions and examples for the names that we know. */
export function loadInstalledPatterns(
  files: FileSystem,
  home: string,
  isEcs: boolean,
  own: PatternLibrary,
): PatternLibrary {
  const core = findInstalledPatterns(files, home);
  if (core === undefined) return own;
  // Before ECS there was one set, with no folder of its own. Logstash also loads its own `patterns` folder.
  const folders = new Set([core, join(core, isEcs ? 'ecs-v1' : 'legacy'), join(home, 'patterns')]);
  const definitions = [...folders].flatMap((folder) => definitionsInFolder(files, folder));
  return PatternLibrary.EMPTY.with(
    definitions.map((definition) => {
      const { description, example } = own.get(definition.name) ?? definition;
      return { ...definition, description, example };
    }),
  );
}

function definitionsInFolder(files: FileSystem, folder: string): PatternDefinition[] {
  return files.list(folder).flatMap(({ name, isFolder }) => {
    const path = join(folder, name);
    const bytes = isFolder ? undefined : files.read(path);
    return bytes ? definitionsIn(decodeSource(path, bytes), 'built-in') : [];
  });
}
