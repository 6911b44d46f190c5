import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { describeUnreadable } from '../host/access';
import { findInstalledPatterns } from '../project/built-in-patterns';
import { listRecursively } from '../project/file-index';
import { isInside } from '../project/file-system';
import { PIPELINES_FILE, shapesProject } from '../project/project';
import { readSettingsLayer, type SettingsLayer } from '../project/settings';
import { surroundingsOf, Workspace } from '../project/workspace';
import type { FileKind } from '../syntax/recognize';
import { type Arguments, type CliContext, type Flags, UsageError } from './command';
import { shownPath } from './excerpt';

export const SETTINGS_FLAGS: Flags = {
  logstash: { value: '1|7|8|9', help: 'the Logstash line (default 9; 1 is 7 plus the options of 1.x)' },
  ecs: { value: 'disabled|v1|v8', help: "the ECS mode (default: the line's)" },
  'support-escapes': { help: 'as config.support_escapes: true' },
  timezone: { value: 'ZONE', help: "the zone of the machine that runs Logstash (default: this one's)" },
  var: { value: 'NAME=VALUE', help: 'a value for ${NAME}, beside the environment' },
  'path-mapping': { value: 'DEPLOYED=LOCAL', help: 'where a path on the deployed machine is found here' },
  'extra-plugin': { value: 'NAME', help: 'a plugin that is installed there' },
  'logstash-home': { value: 'FOLDER', help: 'an installed Logstash, whose patterns replace ours' },
  'geoip-database': { value: 'FILE', help: 'a MaxMind database for geoip filters that name none' },
  rule: { value: 'CODE=SEVERITY', help: "a rule's severity: error, warning, hint or off" },
};

/** The workspace around the paths, which must exist, with the settings flags applied. Gives the paths as absolute. */
export function openWorkspace(
  given: readonly string[],
  args: Arguments,
  context: CliContext,
): { workspace: Workspace; paths: string[] } {
  const { host, cwd } = context;
  // An unset shell variable must not stand for the current folder.
  if (given.includes('')) throw new UsageError('a path is empty: write . for the current folder');
  const paths = given.map((path) => resolve(cwd, path));
  const folders = paths.map((path) => {
    const cause = describeUnreadable(path);
    if (cause !== undefined) throw new UsageError(`${shownPath(path, cwd)}: ${cause}`);
    return host.files.stat(path)?.isFolder ? path : dirname(path);
  });
  const distinct = new Set(folders.length > 0 ? folders : [cwd]);
  const roots = new Set([...distinct].map((folder) => rootOf(folder, context)));
  const workspace = new Workspace(host, {
    folders: [...roots].map((path) => ({ path })),
    isTrusted: true,
    flags: readSettingsFlags(args, context),
  });
  for (const folder of distinct) {
    const [error] = workspace.projectOf(join(folder, 'any')).settingsErrors;
    if (error) throw error;
  }
  return { workspace, paths };
}

/**
 * The pipelines and pattern files among the paths. A `pipelines.yml` stands for the files of its pipelines, and any
 * other file that is named directly is a pipeline unless it shows otherwise.
 */
export function findFiles(workspace: Workspace, paths: readonly string[]): Map<string, FileKind> {
  const kindOf = (path: string): FileKind | undefined => workspace.projectOf(path).kindOf(path);
  const declared = paths
    .filter((path) => basename(path) === PIPELINES_FILE)
    .flatMap((path) => workspace.projectOf(path).declarationsIn(path))
    .flatMap(({ files }) => files);
  return new Map(
    [...paths.filter((path) => !shapesProject(path)), ...declared].flatMap((path): [string, FileKind][] => {
      if (!workspace.files.stat(path)?.isFolder) return [[path, kindOf(path) ?? 'pipeline']];
      const files = listRecursively(workspace.files, path).flatMap((entry) => (entry.isFolder ? [] : entry.path));
      return files.sort().flatMap((file) => {
        const kind = kindOf(file);
        return kind ? [[file, kind]] : [];
      });
    }),
  );
}

/** The repository, or else the current folder if it is a plausible project, or else the folder's surroundings. */
function rootOf(folder: string, { host, cwd }: CliContext): string {
  const isTooWide = (candidate: string): boolean => isInside(candidate, homedir());
  for (let above = folder; !isTooWide(above) && dirname(above) !== above; above = dirname(above)) {
    if (host.files.stat(join(above, '.git'))) return above;
  }
  return surroundingsOf(isInside(cwd, folder) && !isTooWide(cwd) ? cwd : folder);
}

export function readSettingsFlags(args: Arguments, { host, cwd }: CliContext): SettingsLayer {
  const raw = {
    logstash: args.get('logstash'),
    ecs: args.get('ecs'),
    supportEscapes: args.has('support-escapes') || undefined,
    timezone: args.get('timezone'),
    variables: Object.fromEntries(args.pairs('var')),
    pathMappings: Object.fromEntries(args.pairs('path-mapping')),
    extraPlugins: args.all('extra-plugin'),
    logstashHome: args.get('logstash-home'),
    geoipDatabase: args.get('geoip-database'),
    rules: Object.fromEntries(args.pairs('rule')),
  };
  const flags = readSettingsLayer(raw, cwd, (_key, message) => {
    throw new UsageError(message);
  });
  if (flags.logstashHome && !findInstalledPatterns(host.files, flags.logstashHome)) {
    throw new UsageError(`--logstash-home: there are no Logstash patterns under ${flags.logstashHome}`);
  }
  return flags;
}
