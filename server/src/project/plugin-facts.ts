/** An edit leaves nearly every plugin as it was, so what has been learnt of one is remembered by its text. */
import { dirname } from 'node:path';
import type { PluginKind } from '../catalog/catalog';
import { memo } from '../memo';
import { type Location, type Source, type Span, textOf } from '../syntax/source';
import type { Config } from '../syntax/tree';
import { grokUserOf } from './grok-sites';
import { type PluginUse, pluginUsesOf } from './plugin-uses';
import type { Project } from './project';
import type { Settings } from './settings';
import type { Workspace } from './workspace';
import { Recent } from './recent';

/** The same object for as long as a plugin's text, folder, settings and pattern files are the same. */
export interface PluginVersion {
  readonly patternFiles: readonly Source[];
}

export interface VersionedUse {
  readonly use: PluginUse;
  readonly version: PluginVersion;
}

/** In the order of `pluginUsesOf`. The same array comes back until the file or anything that it rests on changes. */
export function versionedUsesIn(workspace: Workspace, config: Config): readonly VersionedUse[] {
  const { path } = config.source;
  const project = workspace.projectOf(path);
  const known = byConfig.get(config);
  if (known?.project === project && isCurrent(known, workspace)) return known.uses;

  const settings = project.settingsFor(path);
  const folders = memo(bySettings, settings, () => new Map<string, Map<PluginKind, Recent<PluginVersion>>>());
  const kinds = memo(folders, dirname(path), () => new Map<PluginKind, Recent<PluginVersion>>());
  const uses = pluginUsesOf(config, settings).map((use) => {
    const versions = memo(kinds, use.kind, () => new Recent<PluginVersion>(MAX_PLUGINS));
    return { use, version: versionOf(use, versions, workspace) };
  });
  const patternFiles = new Set<Source>();
  for (const { version } of uses) for (const file of version.patternFiles) patternFiles.add(file);
  byConfig.set(config, { project, uses, patternFiles: [...patternFiles] });
  return uses;
}

/**
 * `find` runs once for each version of a plugin. The fact must hold no part of the file: offsets count from the
 * plugin's start, and texts are `detached`.
 */
export function pluginFact<Fact>(
  find: (use: PluginUse, workspace: Workspace) => Fact,
): (plugin: VersionedUse, workspace: Workspace) => Fact {
  const facts = new WeakMap<PluginVersion, Fact>();
  return ({ use, version }, workspace) => facts.get(version) ?? memo(facts, version, () => find(use, workspace));
}

/** A place in the file, counted from the plugin's start. */
export function spanIn({ plugin }: PluginUse, { start, end }: Span): Span {
  return { start: start - plugin.start, end: end - plugin.start };
}

/** The way back from `spanIn`. */
export function locateIn({ plugin }: PluginUse, { start, end }: Span): Location {
  return { source: plugin.source, start: plugin.start + start, end: plugin.start + end };
}

const MAX_PLUGINS = 10_000;

const bySettings = new WeakMap<Settings, Map<string, Map<PluginKind, Recent<PluginVersion>>>>();
const byConfig = new WeakMap<Config, PluginVersion & { project: Project; uses: readonly VersionedUse[] }>();

function versionOf(use: PluginUse, versions: Recent<PluginVersion>, workspace: Workspace): PluginVersion {
  const create = (): PluginVersion => ({ patternFiles: grokUserOf(workspace, use)?.scope.files ?? [] });
  // What the parser makes of an unfinished plugin also depends on the text after it.
  if (use.kind !== 'codec' && !use.plugin.braces?.closed) return create();
  const text = textOf(use.plugin.source, use.plugin);
  const known = versions.get(text);
  return known && isCurrent(known, workspace) ? known : versions.set(text, create());
}

function isCurrent({ patternFiles }: PluginVersion, workspace: Workspace): boolean {
  return patternFiles.every((file) => workspace.source(file.path) === file);
}
