/** From what the user asked to run, to the pipelines that do it. */
import { basename } from 'node:path';
import { readOptions } from '../catalog/read-options';
import { type PipelineSource, sectionsOf } from '../engine/pipeline';
import { grokSitesInPatternFile } from '../project/grok-sites';
import { type PipelineFiles, pipelineOf, toPipelineSource, withDownstream } from '../project/pipelines';
import type { Workspace } from '../project/workspace';
import type { RunSetup, RunSpec } from '../protocol';
import { type Location, positionAt } from '../syntax/source';
import type { Plugin } from '../syntax/tree';
import { pluginsIn, statementsOf } from '../syntax/walk';
import type { SampleSource } from './samples';
import { alone, findSelection, type Selection, upTo } from './selection';

/** The protocol's RunSpec, with paths for URIs. */
export interface RunRequest extends Omit<RunSpec, 'uri' | 'samples'> {
  readonly path: string;
  readonly samples: SampleSource | undefined;
}

export interface Plan {
  readonly setup: RunSetup;
  /** Samples enter the first. */
  readonly sources: readonly PipelineSource[];
  /** Absent when the whole pipeline runs. */
  readonly selected?: ReadonlySet<Plugin>;
  readonly input?: Plugin | undefined;
  /** The place to show for what stands in a config of our own making. */
  readonly standIn?: Location;
}

/** Throws a SourceError if the text that has to run is broken. */
export function planRun(workspace: Workspace, request: RunRequest): Plan {
  const { path, target } = request;
  const [settingsError] = workspace.projectOf(path).settingsErrors;
  if (settingsError) throw settingsError;
  if (target.kind === 'pattern') return planPattern(workspace, path, target.name);

  const pipeline = pipelineOf(workspace, path);
  const config = pipeline.configs.find(({ source }) => source.path === path);
  if (!config) throw new Error(`${basename(path)} cannot be read`);
  const selection = target.kind === 'filters' ? findSelection(config, target) : undefined;
  const { input, ...choice } = chooseInput(pipeline, request.input);
  const { line, ecs } = pipeline.settings;
  const setup = {
    title: titleOf(pipeline, selection),
    isSelection: selection !== undefined,
    line,
    ecs,
    inputs: choice.inputs,
    input: choice.key,
  };
  if (!selection) {
    return {
      setup,
      input,
      sources: withDownstream(workspace, pipeline).map((files) => toPipelineSource(workspace, files)),
    };
  }

  // Files that come later may be broken without harm.
  const position = pipeline.configs.indexOf(config);
  const { filter } = sectionsOf(pipeline.configs.slice(request.isAlone ? position : 0, position + 1));
  const last = selection.filters.reduce((_earlier, later) => later);
  const sections = {
    input: input ? [input] : [],
    filter: request.isAlone ? alone(filter, selection) : upTo(filter, last),
    output: [],
  };
  const source = {
    id: pipeline.id,
    sections,
    settings: pipeline.settings,
    resources: workspace.resourcesFor(pipeline.settings),
  };
  return { setup, input, sources: [source], selected: new Set(selection.filters) };
}

/** The name of a plugin, with its id if it has one. */
export function labelOf(plugin: Plugin): string {
  const id = plugin.options.find(({ name }) => name.text === 'id')?.value;
  return id && 'text' in id ? `${plugin.name.text} (${id.text})` : plugin.name.text;
}

function planPattern(workspace: Workspace, path: string, name: string): Plan {
  const file = workspace.source(path);
  const site = file && grokSitesInPatternFile(workspace, file).findLast(({ definition }) => definition?.name === name);
  if (!site?.definition) throw new Error(`${basename(path)} no longer defines ${name}`);
  const settings = workspace.settingsFor(path);
  const config = workspace.parse(
    { path: '', text: `filter { grok { match => { "message" => "%{${name}}" } } }` },
    settings,
  );
  const resources = { ...workspace.resourcesFor(settings), builtInPatterns: () => site.library };
  return {
    setup: {
      title: `Pattern ${name}`,
      isSelection: false,
      line: settings.line,
      ecs: settings.ecs,
      inputs: [],
      input: '',
    },
    sources: [{ id: name, sections: sectionsOf([config]), settings, resources }],
    standIn: site.definition.location,
  };
}

function chooseInput({ configs, settings }: PipelineFiles, wanted: string | undefined) {
  const plugins = configs
    .filter(({ errors }) => errors.length === 0)
    .flatMap((config) => pluginsIn(statementsOf(config, 'input')));
  const all = plugins.map((plugin) => {
    const namesakes = plugins.filter(({ name }) => name.text === plugin.name.text);
    const numbered = namesakes.length > 1 ? `${plugin.name.text} ${namesakes.indexOf(plugin) + 1}` : plugin.name.text;
    const id = readOptions(plugin, 'input', settings).options.string('id');
    return { plugin, key: id ?? numbered, label: id === undefined ? numbered : labelOf(plugin) };
  });
  const chosen = wanted === undefined && all.length === 1 ? all[0] : all.find(({ key }) => key === wanted);
  return { input: chosen?.plugin, key: chosen?.key ?? '', inputs: all.map(({ key, label }) => ({ key, label })) };
}

function titleOf({ id }: PipelineFiles, selection: Selection | undefined): string {
  const [first, ...others] = selection?.filters ?? [];
  if (!first) return `Pipeline ${id}`;
  const where = `${basename(first.source.path)}:${positionAt(first.source, first.start).line}`;
  return others.length === 0 ? `${labelOf(first)} at ${where}` : `${others.length + 1} filters from ${where}`;
}
