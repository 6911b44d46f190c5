import { listRecursively } from './file-index';
import { isInside } from './file-system';
import { configsIn, declaredPipeline, type PipelineFiles, pipelineOfFiles, pipelinesAmong } from './pipelines';
import { PIPELINES_FILE } from './project';
import type { Workspace } from './workspace';

/**
 * The pipelines that paths on a command line stand for. A `pipelines.yml` gives those it declares, and one folder
 * those in or below it. Any other list of paths is one pipeline of exactly those files.
 */
export function pipelinesAt(workspace: Workspace, paths: readonly string[]): PipelineFiles[] {
  const isFolder = (path: string): boolean => workspace.files.stat(path)?.isFolder ?? false;
  const [only] = paths.length === 1 ? paths : [];
  if (only !== undefined && isFolder(only)) return pipelinesInFolder(workspace, only);
  if (only !== undefined && /\.ya?ml$/.test(only)) return declaredIn(workspace, only);
  const files = paths.flatMap((path) => (isFolder(path) ? configsIn(workspace, path) : path));
  return files.length > 0 ? [pipelineOfFiles(workspace, files)] : [];
}

function declaredIn(workspace: Workspace, path: string): PipelineFiles[] {
  const project = workspace.projectOf(path);
  const declarations = project.declarationsIn(path);
  const error = project.yamlErrors.find(({ location }) => location.source.path === path);
  if (error) throw error;
  return declarations.map((declaration) => declaredPipeline(workspace, declaration));
}

function pipelinesInFolder(workspace: Workspace, folder: string): PipelineFiles[] {
  const entries = listRecursively(workspace.files, folder);
  const direct = configsIn(workspace, folder);
  const manifest = entries.find(({ name }) => name === PIPELINES_FILE);
  const declared = manifest ? declaredIn(workspace, manifest.path) : [];
  if (declared.some(({ configs }) => configs.some(({ source }) => isInside(folder, source.path)))) return declared;

  const below = (): string[] =>
    entries.flatMap(({ path, isFolder }) =>
      !isFolder && workspace.projectOf(path).kindOf(path) === 'pipeline' ? path : [],
    );
  return pipelinesAmong(workspace, direct.length > 0 ? direct : below());
}
