/** Takes each rule to the parts of a file that it asks for. */
import { memo } from '../memo';
import { type PluginVersion, type VersionedUse, versionedUsesIn } from '../project/plugin-facts';
import { Recent } from '../project/recent';
import { type GrokSite, grokSitesOf, grokUserOf } from '../project/grok-sites';
import type { PluginUse } from '../project/plugin-uses';
import type { Settings } from '../project/settings';
import { locateWhole, type Span, textOf } from '../syntax/source';
import type { Config } from '../syntax/tree';
import { RULES } from './index';
import type { CheckedFile, Finding, PipelineFile, Report, Rule } from './rule';
import { branchesIn } from './support/branches';

export function runRules(file: CheckedFile, onFinding: (rule: Rule, finding: Finding) => void): void {
  let count = 0;
  const reporters = RULES.map((rule) => ({
    rule,
    report: (finding: Finding): void => {
      count++;
      onFinding(rule, finding);
    },
  }));
  const everyRule: EveryRule = (check) => {
    const before = count;
    for (const { rule, report } of reporters) check(rule, report);
    return count === before;
  };
  if (file.kind === 'pipeline') {
    checkPipeline(file, everyRule);
    return;
  }
  checkGrok(file.sites, file, everyRule);
  everyRule((rule, report) => rule.checkPatternFile?.(file, report));
}

/** Calls `check` for each rule, and tells whether nothing was reported. */
type EveryRule = (check: (rule: Rule, report: Report) => void) => boolean;

const passedPlugins = new WeakSet<PluginVersion>();
const passedConditions = new WeakMap<Settings, Recent<true>>();
const MAX_CONDITIONS = 10_000;

function checkPipeline(file: PipelineFile, everyRule: EveryRule): void {
  const { config, source } = file;
  for (const error of config.errors) everyRule((rule, report) => rule.checkSyntaxError?.(error, report, file));
  if (config.form !== 'pipeline' || source.foreignEncoding) return;
  checkPlugins(file, everyRule);
  checkConditions(file, everyRule);
  if (config.errors.length === 0) everyRule((rule, report) => rule.checkPipelineFile?.(file, report));
}

function checkPlugins(file: PipelineFile, everyRule: EveryRule): void {
  const { workspace, config, source } = file;
  const plugins = versionedUsesIn(workspace, config);
  const damaged = findDamaged(config, plugins);
  // A damaged plugin may have lost the options that give it its patterns.
  const mayHaveLostPatterns = damaged.size > 0 && /patterns_dir|pattern_definitions/.test(source.text);
  for (const { use, version } of plugins) {
    if (passedPlugins.has(version)) continue;
    const user = grokUserOf(workspace, use);
    const sites = user ? grokSitesOf(user) : [];
    if (!damaged.has(use)) {
      const isGrokSound = checkGrok(sites, file, everyRule);
      if (everyRule((rule, report) => rule.checkPlugin?.(use, report, file)) && isGrokSound) passedPlugins.add(version);
    } else if (!mayHaveLostPatterns) {
      checkGrok(
        sites.filter((site) => !touchesError(config, stringAround(site))),
        file,
        everyRule,
      );
    }
  }
}

function checkConditions(file: PipelineFile, everyRule: EveryRule): void {
  const { config, source, settings } = file;
  const passed = memo(passedConditions, settings, () => new Recent<true>(MAX_CONDITIONS));
  for (const { condition } of branchesIn(config).keys()) {
    if (!condition) continue;
    const text = textOf(source, condition);
    if (passed.get(text) || touchesError(config, condition)) continue;
    if (everyRule((rule, report) => rule.checkCondition?.(condition, report, file))) passed.set(text, true);
  }
}

function checkGrok(sites: readonly GrokSite[], file: CheckedFile, everyRule: EveryRule): boolean {
  return !sites.map((site) => everyRule((rule, report) => rule.checkGrok?.(site, report, file))).includes(false);
}

/** The last plugin to start before an error counts too, since a stray brace may have ended it early. */
function findDamaged({ errors }: Config, plugins: readonly VersionedUse[]): Set<PluginUse> {
  if (errors.length === 0) return new Set();
  const uses = plugins.map(({ use }) => use);
  const damaged = new Set(uses.filter(({ kind, plugin }) => kind !== 'codec' && !plugin.braces?.closed));
  let next = 0;
  for (const error of errors) {
    while ((uses[next]?.plugin.start ?? Infinity) <= error.start) next++;
    // A codec counts with its owner, and a name without braces may be an option of the plugin before it.
    const last = uses[next - 1];
    const count = last?.kind === 'codec' || !last?.plugin.braces ? 2 : 1;
    for (const use of uses.slice(Math.max(0, next - count), next)) damaged.add(use);
  }
  return damaged;
}

function stringAround({ expression }: GrokSite): Span {
  const { start, end } = locateWhole(expression);
  return { start: start - 1, end };
}

function touchesError({ errors }: Config, { start, end }: Span): boolean {
  return errors.some((error) => error.start <= end && start <= error.end);
}
