/** What stops Logstash from starting, asked of the very code that `lsw run` starts with. */
import type { Dialect } from '../../catalog/dialect';
import { Options } from '../../catalog/options';
import { dependsOnVariable, type OptionProblem } from '../../catalog/read-options';
import type { Setting } from '../../catalog/setting';
import { compileCondition } from '../../engine/conditions';
import { FILTERS } from '../../engine/filters';
import { describeRemovedPlugin } from '../../engine/scope';
import { memo } from '../../memo';
import type { PluginUse } from '../../project/plugin-uses';
import type { Severity } from '../../project/settings';
import { locate, type Source, SourceError, type Span } from '../../syntax/source';
import type { Condition } from '../../syntax/tree';

/** Leaves out what a variable may mend, and what only follows from the plugin or option being gone. */
export function optionProblems(use: PluginUse, code: OptionProblem['code']): OptionProblem[] {
  if (use.problems.length === 0 || isRemoved(use)) return [];
  const having = (wanted: string) => use.problems.filter((problem) => problem.code === wanted);
  const obsolete = new Set(code === 'obsolete-option' ? [] : having('obsolete-option').map(({ option }) => option));
  return having(code).filter((problem) => !obsolete.has(problem.option) && !dependsOnVariable(problem));
}

/** A plugin known only from its manual may well accept more than the manual says. */
export function refusalSeverity({ options }: PluginUse): Severity {
  return options.spec?.source === 'docs' ? 'warning' : 'error';
}

/** What a filter refuses beyond the types of its options. One on the plugin's name is about something left out. */
export function filterRefusals(use: PluginUse): readonly SourceError[] {
  return memo(byUse, use, () => {
    const check = use.kind === 'filter' && !isRemoved(use) ? FILTERS.get(use.plugin.name.text)?.check : undefined;
    const errors: SourceError[] = [];
    // A check stops at its first fault, so that one is taken out to find the next.
    for (let options = use.options; check && errors.length < MAX_REFUSALS;) {
      const error = attempt(() => check(options));
      if (!error) break;
      if (isOnName(error, use)) return errors.length > 0 || mayLackBecauseOfOthers(use) ? errors : [error];
      if (errors.some(({ location }) => location.start === error.location.start)) break;
      errors.push(error);
      options = without(options, error.location);
    }
    return errors;
  }).filter((error) => !dependsOnVariable(error));
}

export function isOnName({ location }: SourceError, { plugin }: PluginUse): boolean {
  return location.start === plugin.name.start;
}

export function conditionRefusal(condition: Condition, source: Source, dialect: Dialect): SourceError | undefined {
  return memo(byCondition, condition, () => {
    const error = attempt(() => compileCondition(condition, { source, dialect, onUnset: () => undefined }));
    return error && !dependsOnVariable(error) ? error : undefined;
  });
}

/** Regexes report a limit of ours in the same way as a fault. */
export function isOverLimit(message: string): boolean {
  return /\bthe limit\b/.test(message);
}

const MAX_REFUSALS = 50;
const byUse = new WeakMap<PluginUse, readonly SourceError[]>();
const byCondition = new WeakMap<Condition, SourceError | undefined>();

function isRemoved({ kind, plugin, options }: PluginUse): boolean {
  return describeRemovedPlugin(kind, plugin.name.text, options.dialect.line) !== undefined;
}

function mayLackBecauseOfOthers({ problems, plugin }: PluginUse): boolean {
  const isFaulty = problems.some(({ code }) => code !== 'deprecated-option');
  return isFaulty || dependsOnVariable({ location: locate(plugin.source, plugin) });
}

function attempt(check: () => unknown): SourceError | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
}

/** The options less the hash entry, or else the option, in which a fault lies. */
function without(options: Options, fault: Span): Options {
  const { plugin, spec, dialect } = options;
  const holdsFault = ({ start, end }: Span): boolean => start <= fault.start && fault.start < end;
  const faulty = plugin.options.find(holdsFault)?.name.text;
  const kept = new Map<string, Setting>();
  for (const { text: name } of plugin.options.map((option) => option.name)) {
    const setting = options.has(name) ? options.setting(name) : undefined;
    if (setting && name !== faulty) kept.set(name, setting);
    else if (setting?.kind === 'hash') {
      const entries = setting.entries.filter(
        ({ key, value }) => !holdsFault(key.location) && !holdsFault(value.location),
      );
      kept.set(name, { ...setting, entries });
    }
  }
  return new Options(plugin, spec, dialect, kept);
}
