/** The verifier's files never name their pipeline. This finds it, from that tool's settings file or by the layout. */
import { basename, dirname, join, resolve } from 'node:path';
import { isInside } from '../../project/file-system';
import { configsIn } from '../../project/pipelines';
import { PIPELINES_FILE } from '../../project/project';
import type { Workspace } from '../../project/workspace';
import { asMap, asText, type DataNode, optional } from '../data/data-node';
import { readVerifierData } from './verifier';
import { readPaths } from './workbench-options';

export const VERIFIER_SETTINGS_FILE = 'logstash-filter-verifier.yml';

/** The paths are absolute. */
export interface VerifierSettings {
  /** The file or folder of the tests. */
  readonly tests?: string | undefined;
  readonly config?: readonly string[] | undefined;
  readonly pipelineBase?: string | undefined;
  readonly pluginMock?: string | undefined;
  readonly metadataKey?: string | undefined;
}

/** From the nearest settings file in or above the folder. Throws a SourceError where that is malformed. */
export function findVerifierSettings(workspace: Workspace, folder: string): VerifierSettings | undefined {
  const [source] = upFrom(workspace, folder).flatMap(
    (above) => workspace.source(join(above, VERIFIER_SETTINGS_FILE)) ?? [],
  );
  const data = source && readVerifierData(source);
  if (!data || data.root.value === null) return undefined;
  const root = asMap(data.root, VERIFIER_SETTINGS_FILE);
  const paths = (key: string): string[] | undefined =>
    optional(root, key, (node: DataNode) => (node.value === '' ? undefined : readPaths(node, workspace.files)));
  return {
    tests: paths('testcase-dir')?.[0],
    config: paths('pipeline') ?? paths('logstash-config'),
    pipelineBase: paths('pipeline-base')?.[0],
    pluginMock: paths('plugin-mock')?.[0],
    metadataKey: optional(root, 'metadata-key', asText),
  };
}

const CONFIG_FOLDERS = ['conf.d', 'config/conf.d', 'pipeline', 'pipelines', 'filters', 'config', 'conf', '.'];

/** A config named like the folder of tests, or else the nearest `pipelines.yml` or folder of configs. */
export function inferConfig(workspace: Workspace, folder: string): string | undefined {
  const exists = (path: string): boolean => workspace.files.stat(path)?.isFolder === false;
  const holdsConfigs = (path: string): boolean => configsIn(workspace, path).length > 0;
  const name = basename(folder);
  for (const above of upFrom(workspace, folder)) {
    const at = (path: string): string => resolve(above, path);
    const namesakes = above === folder ? [] : CONFIG_FOLDERS.map((parent) => join(above, parent, name));
    const found =
      namesakes
        .flatMap((path) => [`${path}.yml`, `${path}.conf`, path])
        .find((path) => exists(path) || holdsConfigs(path)) ??
      [PIPELINES_FILE, `config/${PIPELINES_FILE}`].map(at).find(exists) ??
      CONFIG_FOLDERS.map(at).find(holdsConfigs);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The folder and those above it, as far as the project's root. */
function upFrom(workspace: Workspace, folder: string): string[] {
  const { root } = workspace.projectOf(join(folder, VERIFIER_SETTINGS_FILE));
  const folders = [folder];
  for (let above = folder; above !== root && isInside(root, above);) folders.push((above = dirname(above)));
  return folders;
}
