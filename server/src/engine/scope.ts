import { findPlugin, type PluginKind, pluginNames } from '../catalog/catalog';
import type { Options } from '../catalog/options';
import { dependsOnVariable, type OptionProblem, readOptions } from '../catalog/read-options';
import { nearestName } from '../syntax/nearest-name';
import { locate, type Location, SourceError } from '../syntax/source';
import type { Plugin } from '../syntax/tree';
import type { Resources, RunSettings } from './environment';
import type { World } from './event';
import type { Place } from './row';
import type { RunState } from './run-state';
import type { TraceLevel } from './trace';

/** What every part of one pipeline is compiled with. */
export interface Scope {
  readonly settings: RunSettings;
  readonly resources: Resources;
  readonly world: World;
  readonly state: RunState;
  readonly trace: TraceLevel;
  readonly skipUnknown: boolean;
  readonly warn: (message: string, location: Location) => void;
  readonly shared: <T>(create: () => T) => T;
  /** Takes the `reset` of each part that remembers earlier lines. */
  readonly addReset: (reset: () => void) => void;
}

export function placeOf(plugin: Plugin): Place {
  return { step: plugin.name.text, location: locate(plugin.source, plugin.name) };
}

/** The options of a plugin that we run. Throws on all that would keep Logstash from starting. */
export function readStrictly(plugin: Plugin, kind: PluginKind, scope: Scope): Options {
  return read(plugin, kind, scope, (problem) => {
    throw new SourceError(explain(problem), problem.location);
  });
}

/** The same for a filter that we do not run, whose variables are often secrets that are not set here. */
export function readWithoutSecrets(plugin: Plugin, kind: PluginKind, scope: Scope): Options {
  return read(plugin, kind, scope, (problem) => {
    if (!dependsOnVariable(problem)) throw new SourceError(explain(problem), problem.location);
  });
}

/** The options of an input or output. Their faults cannot change an event, so the run goes on after a warning. */
export function readLeniently(plugin: Plugin, kind: PluginKind, scope: Scope): Options {
  return read(plugin, kind, scope, (problem) => {
    if (!dependsOnVariable(problem)) scope.warn(`Logstash would not start: ${problem.message}`, problem.location);
  });
}

/** Says that a plugin is not in the catalogue, and which one may be meant. */
export function describeUnknownPlugin(kind: PluginKind, name: string): { message: string; meant: string | undefined } {
  const meant = nearestName(name.replace(/^["']|["']$/g, ''), pluginNames(kind));
  return { message: `there is no ${kind} plugin called ${name}${meant ? `: did you mean ${meant}?` : ''}`, meant };
}

/** Set for a plugin that only Logstash 1.x had. */
export function describeRemovedPlugin(kind: PluginKind, name: string, line: number): string | undefined {
  const isRemoved = kind === 'filter' && name === 'grep' && line !== 1;
  return isRemoved ? 'the grep filter was removed: use a conditional with =~ around drop { }' : undefined;
}

const LINE_1_HINT = ' (or run it as Logstash 1)';

function read(plugin: Plugin, kind: PluginKind, scope: Scope, onProblem: (problem: OptionProblem) => void): Options {
  const { settings } = scope;
  const name = plugin.name.text;
  const { location } = placeOf(plugin);
  const removal = describeRemovedPlugin(kind, name, settings.line);
  if (removal) throw new SourceError(removal + LINE_1_HINT, location);
  if (!findPlugin(kind, name) && !scope.skipUnknown && !settings.extraPlugins.includes(name)) {
    const advice = ' (if it is installed, add it to extraPlugins or pass --skip-unknown)';
    throw new SourceError(describeUnknownPlugin(kind, name).message + advice, location);
  }
  const { options, problems } = readOptions(plugin, kind, settings);
  for (const problem of problems) {
    const isDoubtful = problem.code === 'unknown-option' && options.spec?.source === 'docs';
    if (problem.code !== 'deprecated-option' && !isDoubtful) onProblem(problem);
  }
  return options;
}

function explain({ code, message }: OptionProblem): string {
  return code === 'obsolete-option' ? message + LINE_1_HINT : message;
}
