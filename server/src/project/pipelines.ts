/** Which files form a pipeline, and which pipelines feed which. */
import { basename, dirname, join } from 'node:path';
import type { Dialect } from '../catalog/dialect';
import { readOptions } from '../catalog/read-options';
import { type PipelineSource, sectionsOf } from '../engine/pipeline';
import { SourceError } from '../syntax/source';
import type { Config, SectionType, Statement } from '../syntax/tree';
import { pluginsIn, statementsOf } from '../syntax/walk';
import type { Declaration } from './project';
import type { Settings } from './settings';
import { unreadableError } from './sources';
import type { Workspace } from './workspace';

export interface PipelineFiles {
  /** From `pipelines.yml`, or else the name of its folder or only file. */
  readonly id: string;
  /** In the order in which Logstash joins them. */
  readonly configs: readonly Config[];
  /** Its files that cannot be read, and so are missing from `configs`. */
  readonly unreadable?: readonly string[];
  readonly settings: Settings;
  readonly declaration?: Declaration;
}

/** The pipeline that a file belongs to: the first, where `pipelines.yml` uses it in several. */
export function pipelineOf(workspace: Workspace, path: string): PipelineFiles {
  const [declaration] = workspace.projectOf(path).declarationsOf(path);
  if (declaration) return declaredPipeline(workspace, declaration);
  const config = workspace.config(path);
  if (config ? standsAlone(config) : !workspace.files.stat(path)) return pipelineOfFiles(workspace, [path]);
  const fragments = configsIn(workspace, dirname(path)).filter(
    (other) => other !== path && isFragment(workspace, other),
  );
  return pipelineOfFiles(workspace, [...fragments, path].sort());
}

/** Exactly these files, in this order. */
export function pipelineOfFiles(workspace: Workspace, paths: readonly string[]): PipelineFiles {
  const [first = ''] = paths;
  const settings = workspace.settingsFor(first);
  const id = basename(paths.length === 1 ? first : dirname(first));
  return { id, settings, ...parseAll(workspace, paths, settings) };
}

export function declaredPipeline(workspace: Workspace, declaration: Declaration): PipelineFiles {
  const { id, files, configString, location } = declaration;
  const settings = workspace.projectOf(location.source.path).settingsFor(location.source.path, declaration);
  const inline =
    configString === undefined
      ? []
      : [workspace.parse({ path: `${location.source.path}#${id}`, text: configString }, settings)];
  const { configs, unreadable } = parseAll(workspace, files, settings);
  return { id, settings, declaration, unreadable, configs: [...inline, ...configs] };
}

/** Each pipeline that any of these files belongs to, once. */
export function pipelinesAmong(workspace: Workspace, paths: readonly string[]): PipelineFiles[] {
  const declarations = new Set<Declaration>();
  const undeclared: PipelineFiles[] = [];
  const covered = new Set<string>();
  for (const path of paths) {
    const own = workspace.projectOf(path).declarationsOf(path);
    for (const declaration of own) declarations.add(declaration);
    if (own.length > 0 || covered.has(path)) continue;
    const pipeline = pipelineOf(workspace, path);
    undeclared.push(pipeline);
    for (const { source } of pipeline.configs) covered.add(source.path);
    for (const file of pipeline.unreadable ?? []) covered.add(file);
  }
  return [...[...declarations].map((declaration) => declaredPipeline(workspace, declaration)), ...undeclared];
}

/** The pipeline, followed by all that its `pipeline` outputs lead to. */
export function withDownstream(workspace: Workspace, entry: PipelineFiles): PipelineFiles[] {
  const reached = [entry];
  const served = new Set(addressesOf(entry, 'input'));
  let candidates: readonly PipelineFiles[] | undefined;
  for (const pipeline of reached) {
    for (const address of addressesOf(pipeline, 'output')) {
      if (served.has(address)) continue;
      candidates ??= neighboursOf(workspace, entry);
      const receiver = candidates.find((candidate) => addressesOf(candidate, 'input').includes(address));
      if (!receiver) continue;
      reached.push(receiver);
      for (const other of addressesOf(receiver, 'input')) served.add(other);
    }
  }
  return reached;
}

/** The addresses that a pipeline listens on or sends to. */
export function addressesOf({ configs, settings }: PipelineFiles, type: Exclude<SectionType, 'filter'>): string[] {
  return addressesAmong(
    configs.flatMap((config) => statementsOf(config, type)),
    type,
    settings,
  );
}

/** The same, for the statements of one section. */
export function addressesAmong(
  statements: readonly Statement[],
  type: Exclude<SectionType, 'filter'>,
  dialect: Dialect,
): string[] {
  return pluginsIn(statements)
    .filter(({ name }) => name.text === 'pipeline')
    .flatMap((plugin) => readOptions(plugin, type, dialect).options.strings(type === 'input' ? 'address' : 'send_to'));
}

/** Ready for the engine. Throws on a syntax error, or where its files cannot be found or read. */
export function toPipelineSource(
  workspace: Workspace,
  { id, configs, unreadable: [unreadable] = [], settings, declaration }: PipelineFiles,
): PipelineSource {
  if (unreadable !== undefined) throw unreadableError(unreadable);
  if (declaration && configs.length === 0) {
    throw new SourceError(
      `no config of the pipeline ${id} can be found at ${declaration.configPath ?? 'path.config'}`,
      declaration.location,
    );
  }
  return { id, settings, sections: sectionsOf(configs), resources: workspace.resourcesFor(settings) };
}

/** The pipeline files directly in a folder. */
export function configsIn(workspace: Workspace, folder: string): string[] {
  const paths = workspace.files
    .list(folder)
    .flatMap(({ name, isFolder }) => (isFolder || name.startsWith('.') ? [] : join(folder, name)));
  return paths.filter((path) => workspace.projectOf(path).kindOf(path) === 'pipeline');
}

/** Those declared in the same project, or else all of its pipelines. */
function neighboursOf(workspace: Workspace, { configs, declaration }: PipelineFiles): PipelineFiles[] {
  const path = declaration?.location.source.path ?? configs[0]?.source.path ?? '';
  const project = workspace.projectOf(path);
  const declarations = declaration ? project.declarationsIn(path) : project.declarations;
  if (declarations.length > 0) return declarations.map((other) => declaredPipeline(workspace, other));
  return pipelinesAmong(workspace, [...configsIn(workspace, dirname(path)), ...project.filesOfKind('pipeline')]);
}

function isFragment(workspace: Workspace, path: string): boolean {
  const config = workspace.config(path);
  return !(config && standsAlone(config)) && workspace.projectOf(path).declarationsOf(path).length === 0;
}

/** A template or a file of bare filters is no part of its neighbours' pipeline either. */
function standsAlone({ sections, form }: Config): boolean {
  const has = (type: SectionType): boolean => sections.some((section) => section.type === type);
  return form !== 'pipeline' || (has('input') && has('output'));
}

function parseAll(
  workspace: Workspace,
  paths: readonly string[],
  settings: Settings,
): { configs: Config[]; unreadable: string[] } {
  return {
    configs: paths.flatMap((path) => workspace.source(path) ?? []).map((source) => workspace.parse(source, settings)),
    unreadable: paths.filter((path) => !workspace.source(path) && workspace.files.stat(path)),
  };
}
