/** Where grok is meant, and which patterns are in sight there. */
import { dirname } from 'node:path';
import type { PluginKind } from '../catalog/catalog';
import { expressionsByField } from '../engine/filters/grok';
import { type PatternScope, patternScopeOf } from '../engine/pattern-scope';
import { definitionsIn, type PatternDefinition, type PatternLibrary } from '../grok/library';
import { memo } from '../memo';
import type { Source, WrittenText } from '../syntax/source';
import type { Config } from '../syntax/tree';
import { type PluginUse, pluginUsesOf } from './plugin-uses';
import type { Workspace } from './workspace';

export interface GrokSite {
  readonly expression: WrittenText;
  readonly library: PatternLibrary;
  /** False where a `patterns_dir` cannot be found, so that an unknown name may well be defined there. */
  readonly isLibraryWhole: boolean;
  /** Set where the expression is the body of a pattern, in a file or in `pattern_definitions`. */
  readonly definition?: PatternDefinition;
  /** The field that a `match` entry reads. */
  readonly field?: string;
  /** Absent in a pattern file. */
  readonly use?: PluginUse;
}

export interface GrokUser {
  readonly use: PluginUse;
  readonly scope: PatternScope;
}

/** The plugins of a file that load patterns. */
export function grokUsersIn(workspace: Workspace, config: Config): GrokUser[] {
  return pluginUsesOf(config, workspace.settingsFor(config.source.path)).flatMap(
    (use) => grokUserOf(workspace, use) ?? [],
  );
}

/** Nothing for a plugin that loads no patterns. The same object comes back until a pattern file changes. */
export function grokUserOf(workspace: Workspace, use: PluginUse): GrokUser | undefined {
  if (!GROK_USERS[use.kind].includes(use.plugin.name.text)) return undefined;
  const known = usersByUse.get(use);
  if (known?.scope.files.every((file) => workspace.source(file.path) === file)) return known;
  const resources = workspace.resourcesFor(workspace.settingsFor(use.plugin.source.path));
  const user = { use, scope: patternScopeOf(use.options, resources) };
  usersByUse.set(use, user);
  return user;
}

export function grokSitesOf(user: GrokUser): readonly GrokSite[] {
  return memo(sitesByUser, user, () => findSites(user));
}

/** The plugins in the project whose `patterns_dir` loads this file. */
export function usersOfPatternFile(workspace: Workspace, path: string): GrokUser[] {
  return workspace
    .projectOf(path)
    .filesOfKind('pipeline')
    .flatMap((file) => workspace.config(file) ?? [])
    .flatMap((config) => grokUsersIn(workspace, config))
    .filter(({ scope }) => scope.files.some((file) => file.path === path));
}

/** A pattern file's definitions. They see what any of its users sees, or with no user all the project's pattern files. */
export function grokSitesInPatternFile(
  workspace: Workspace,
  source: Source,
  users: readonly GrokUser[] = usersOfPatternFile(workspace, source.path),
): GrokSite[] {
  const settings = workspace.settingsFor(source.path);
  const isEcs = users[0]?.use.options.isEcs ?? settings.ecs !== 'disabled';
  const scopes = new Map(users.map(({ scope }) => [scope.library, scope.files]));
  const others = users.length > 0 ? [...scopes.values()].flat() : neighboursOf(workspace, source.path);
  const library = workspace
    .resourcesFor(settings)
    .builtInPatterns(isEcs)
    .withFiles([...new Set(others)])
    .with(users.flatMap(({ scope }) => scope.inline))
    .withFiles([source]);
  const isLibraryWhole = users.every(({ scope }) => scope.unresolved.length === 0);
  return definitionsIn(source).map((definition) => ({
    definition,
    expression: definition.body,
    library,
    isLibraryWhole,
  }));
}

const GROK_USERS: Readonly<Record<PluginKind, readonly string[]>> = {
  input: ['syslog'],
  codec: ['multiline'],
  filter: ['grok', 'grok_dynamic', 'multiline'],
  output: [],
};

const usersByUse = new WeakMap<PluginUse, GrokUser>();
const sitesByUser = new WeakMap<GrokUser, GrokSite[]>();

function findSites({ use, scope }: GrokUser): GrokSite[] {
  const common = { use, library: scope.library, isLibraryWhole: scope.unresolved.length === 0 };
  const { options } = use;
  const matches =
    use.plugin.name.text === 'grok'
      ? [...expressionsByField(options)].flatMap(([field, expressions]) =>
          expressions.map((expression) => ({ field, expression })),
        )
      : ['pattern', 'grok_pattern']
          .flatMap((name) => (options.has(name) ? options.texts(name) : []))
          .map((expression) => ({ expression }));
  const definitions = scope.inline.map((definition) => ({ definition, expression: definition.body }));
  return [...matches, ...definitions].map((site) => ({ ...common, ...site }));
}

/** Those in the same folder come last, and so win. */
function neighboursOf(workspace: Workspace, path: string): Source[] {
  const isSibling = (other: string): number => Number(dirname(other) === dirname(path));
  const paths = workspace.projectOf(path).filesOfKind('patterns');
  return paths.sort((a, b) => isSibling(a) - isSibling(b)).flatMap((other) => workspace.source(other) ?? []);
}
