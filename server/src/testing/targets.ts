/** Finds the pipelines that a test runs, and shapes them for it. */
import { basename, dirname, join } from 'node:path';
import { readOptions } from '../catalog/read-options';
import type { Resources } from '../engine/environment';
import type { PipelineSource } from '../engine/pipeline';
import { isInside } from '../project/file-system';
import { matchFiles } from '../project/glob';
import {
  addressesAmong,
  addressesOf,
  configsIn,
  declaredPipeline,
  type PipelineFiles,
  pipelineOfFiles,
  toPipelineSource,
  withDownstream,
} from '../project/pipelines';
import { pipelinesAt } from '../project/select-pipelines';
import type { Workspace } from '../project/workspace';
import { SourceError } from '../syntax/source';
import { pluginsIn } from '../syntax/walk';
import { withMocks } from './mocks';
import { grokFor } from './plugin-text';
import type { PatternTarget, PipelineTarget, Setup } from './suite';
import { settingsForTest } from './test-settings';

export interface Plan {
  /** Samples enter the first. */
  readonly members: readonly Member[];
  /** The position of the input that they enter through. */
  readonly input?: number | undefined;
}

export interface Member {
  /** Equal for the same files in the same shape. */
  readonly identity: unknown;
  /** With the mocks in place. */
  readonly source: PipelineSource;
  /** Without them. Nothing for the filter that stands for a pattern. */
  readonly written?: PipelineSource['sections'];
}

export function planFor(workspace: Workspace, setup: Setup): Plan {
  const { target } = setup;
  return target.kind === 'patterns' ? planPattern(workspace, target, setup) : planPipelines(workspace, target, setup);
}

/** As `pipelinesAt`, but a folder of configs is one pipeline, as it is to Logstash, unless they show otherwise. */
export function pipelinesNamed(workspace: Workspace, paths: readonly string[], base?: string): PipelineFiles[] {
  const pipelines = pipelinesAt(workspace, paths);
  const [path = ''] = paths;
  const direct = pipelines.length > 1 ? configsIn(workspace, path) : [];
  const standsApart = (pipeline: PipelineFiles): boolean =>
    pipeline.declaration !== undefined || addressesOf(pipeline, 'input').length > 0;
  if (direct.length > 0 && !pipelines.some(standsApart)) return [pipelineOfFiles(workspace, direct)];
  return pipelines.map((pipeline) => rebased(workspace, pipeline, base));
}

/** Without a base, the paths in `web.yml` may start in a folder `web` beside it. */
function rebased(workspace: Workspace, pipeline: PipelineFiles, base: string | undefined): PipelineFiles {
  const { declaration } = pipeline;
  if (declaration?.configPath === undefined) return pipeline;
  const { path } = declaration.location.source;
  const name = basename(path).replace(/\.ya?ml$/, '');
  if (base === undefined && name === 'pipelines') return pipeline;
  const from = join(base ?? join(dirname(path), name), basename(path));
  const found = workspace.projectOf(path).resolve(declaration.configPath, from);
  const isBelow = found?.how === 'as-written' && found.files.some((file) => isInside(dirname(from), file));
  if (base === undefined && !isBelow) return pipeline;
  return declaredPipeline(workspace, { ...declaration, files: found?.files ?? [] });
}

function planPipelines(workspace: Workspace, target: PipelineTarget, setup: Setup): Plan {
  const named = pipelinesNamed(workspace, target.paths, target.base);
  const [first, another] = named;
  if (!first) throw new SourceError(`there is no pipeline in ${target.paths.join(', ')}`, target.location);
  const all = target.wiring === 'project' && !another ? withDownstream(workspace, first) : named;
  const used = new Set<string>();
  const members = all.map((pipeline) => toMember(workspace, pipeline, target, setup, used));
  const unused = setup.mocks.find(({ id, isVerifiers }) => !isVerifiers && !used.has(id));
  if (unused) throw new SourceError(`there is no plugin with the id ${unused.id}`, unused.idLocation);

  const { entry, input } = chooseEntry(members.slice(0, named.length), target);
  if (target.wiring !== 'filters' && (input !== undefined || target.wiring === 'project'))
    return { members: reachedFrom(entry, members), input };
  const filtersOf = ({ filter }: PipelineSource['sections']) => ({ input: [], filter, output: [] });
  const source = { ...entry.source, sections: filtersOf(entry.source.sections) };
  return { members: [{ identity: [entry.identity], source, written: entry.written && filtersOf(entry.written) }] };
}

function toMember(
  workspace: Workspace,
  pipeline: PipelineFiles,
  { patternsAt, location }: PipelineTarget,
  setup: Setup,
  usedMocks: Set<string>,
): Member {
  const paths = pipeline.configs.map(({ source }) => source.path);
  const settings = settingsForTest(workspace, paths[0] ?? location.source.path, pipeline.settings, setup);
  const configs = pipeline.configs.map(({ source }) => workspace.parse(source, settings));
  const source = toPipelineSource(workspace, { ...pipeline, settings, configs });
  const resources = patternsAt ? withPatternsAt(source.resources, patternsAt) : source.resources;
  return {
    identity: { paths, declared: pipeline.declaration?.id, patternsAt },
    source: withMocks({ ...source, resources }, setup.mocks, usedMocks),
    written: source.sections,
  };
}

function withPatternsAt(resources: Resources, { deployed, local }: { deployed: string; local: string }): Resources {
  const moved = (entry: string): string =>
    `${entry}/`.startsWith(`${deployed}/`) ? local + entry.slice(deployed.length) : entry;
  return { ...resources, patternFiles: (entry, glob, from) => resources.patternFiles(moved(entry), glob, from) };
}

/** The pipeline with the target's input, or else the only one that no other feeds. */
function chooseEntry(members: readonly Member[], target: PipelineTarget): { entry: Member; input?: number } {
  const inputs = members.flatMap((entry) =>
    pluginsIn(entry.source.sections.input).map((plugin, input) => {
      const id = readOptions(plugin, 'input', entry.source.settings).options.string('id');
      return { entry, input, id, name: plugin.name.text };
    }),
  );
  // The verifier runs a config without inputs in its standalone way, where the name has no effect.
  if (target.input && (inputs.length > 0 || target.wiring === 'project')) {
    const { name, location } = target.input;
    const byId = inputs.filter(({ id }) => id === name);
    const [chosen, another] = byId.length > 0 ? byId : inputs.filter((input) => input.name === name);
    if (chosen && !another) return chosen;
    const names = inputs.map((input) => input.id ?? input.name).join(', ') || 'none';
    throw new SourceError(`there is ${another ? 'more than one' : 'no'} input ${name} (inputs: ${names})`, location);
  }
  const heads = members.filter((member) => !members.some((other) => other !== member && feeds(other, member)));
  const [entry, another] = heads;
  if (entry && !another) return { entry };
  const ids = members.map(({ source }) => source.id).join(', ');
  throw new SourceError(`there are several pipelines (${ids}): name one's files, or an input_plugin`, target.location);
}

function reachedFrom(entry: Member, members: readonly Member[]): Member[] {
  const reached = new Set([entry]);
  for (const sender of reached) for (const member of members) if (feeds(sender, member)) reached.add(member);
  return [...reached];
}

function feeds(sender: Member, receiver: Member): boolean {
  const addresses = ({ source }: Member, type: 'input' | 'output'): string[] =>
    addressesAmong(source.sections[type], type, source.settings);
  const listening = addresses(receiver, 'input');
  return addresses(sender, 'output').some((address) => listening.includes(address));
}

function planPattern(workspace: Workspace, { expression, paths, location }: PatternTarget, setup: Setup): Plan {
  const { source } = location;
  const files = paths
    .flatMap((path) => (workspace.files.stat(path)?.isFolder ? matchFiles(workspace.files, path, '*') : path))
    .flatMap((path) => workspace.source(path) ?? []);
  const settings = settingsForTest(workspace, source.path, workspace.settingsFor(source.path), setup);
  const resources = { ...workspace.resourcesFor(settings), patternFiles: () => files };
  const sections = { input: [], filter: [grokFor(expression, location)], output: [] };
  const identity = { expression, paths, from: source.path };
  return { members: [{ identity, source: { id: 'pattern', settings, resources, sections } }] };
}
