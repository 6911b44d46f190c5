/** Takes each rule to the parts of a file that it asks for. */
import { Recent } from '../project/fields/recent';
import { type GrokSite, grokSitesOf, grokUsersIn } from '../project/grok-sites';
import { memo } from '../project/memo';
import { pluginUsesOf } from '../project/plugin-uses';
import type { Settings } from '../project/settings';
import { type Span, textOf } from '../syntax/source';
import type { Condition, Config, Plugin, Statement } from '../syntax/tree';
import { RULES } from './index';
import type { CheckedFile, Finding, PipelineFile, Report, Rule } from './rule';

export function runRules(file: CheckedFile, onFinding: (rule: Rule, finding: Finding) => void): void {
  let count = 0;
  const reporters = RULES.map((rule): [Rule, Report] => [
    rule,
    (finding) => {
      count++;
      onFinding(rule, finding);
    },
  ]);
  const everyRule: EveryRule = (hook) => {
    const having = reporters.filter(([rule]) => hook in rule);
    return (check) => {
      const before = count;
      for (const [rule, report] of having) check(rule, report);
      return count === before;
    };
  };
  if (file.kind === 'pipeline') {
    checkPipeline(file, everyRule);
    return;
  }
  checkGrok(file.sites, file, everyRule);
  everyRule('checkPatternFile')((rule, report) => rule.checkPatternFile?.(file, report));
}

/** Calls `check` for each rule that has the hook, and tells whether all of them were content. */
type EveryRule = (hook: keyof Rule) => (check: (rule: Rule, report: Report) => void) => boolean;

function checkPipeline(file: PipelineFile, everyRule: EveryRule): void {
  const { config, source, settings } = file;
  for (const error of config.errors) {
    everyRule('checkSyntaxError')((rule, report) => rule.checkSyntaxError?.(error, report, file));
  }
  if (config.form !== 'pipeline' || source.foreignEncoding) return;

  const uses = pluginUsesOf(config, settings);
  const damaged = findDamaged(
    config,
    uses.flatMap(({ plugin, kind }) => (kind === 'codec' ? [] : plugin)),
  );
  const passed = memo(passedTexts, settings, () => new Recent<true>(MAX_PASSED));
  const unlessPassed = (kind: string, span: Span, check: () => boolean): void => {
    const key = `${kind} ${textOf(source, span)}`;
    if (!passed.get(key) && !touchesError(config, span) && check()) passed.set(key, true);
  };

  const pluginRules = everyRule('checkPlugin');
  for (const use of uses) {
    if (damaged.has(use.plugin)) continue;
    unlessPassed(use.kind, use.plugin, () => pluginRules((rule, report) => rule.checkPlugin?.(use, report, file)));
  }
  const conditionRules = everyRule('checkCondition');
  for (const condition of conditionsIn(config)) {
    unlessPassed('if', condition, () =>
      conditionRules((rule, report) => rule.checkCondition?.(condition, report, file)),
    );
  }
  checkGrok(soundGrokSites(file, damaged), file, everyRule);
  if (config.errors.length === 0)
    everyRule('checkPipelineFile')((rule, report) => rule.checkPipelineFile?.(file, report));
}

/** An edit leaves most plugins and conditions as they were, and most of those have nothing wrong with them. */
const passedTexts = new WeakMap<Settings, Recent<true>>();
const MAX_PASSED = 20_000;

function checkGrok(sites: readonly GrokSite[], file: CheckedFile, everyRule: EveryRule): void {
  const grokRules = everyRule('checkGrok');
  for (const site of sites) grokRules((rule, report) => rule.checkGrok?.(site, report, file));
}

/** A damaged plugin may have lost the options that give it its patterns. */
function soundGrokSites({ workspace, config, source }: PipelineFile, damaged: ReadonlySet<Plugin>): GrokSite[] {
  const sites = grokUsersIn(workspace, config).flatMap(grokSitesOf);
  if (config.errors.length === 0) return sites;
  const hasOwnPatterns = /patterns_dir|pattern_definitions/.test(source.text);
  return sites.filter(({ expression, use }) => {
    const { start, end } = expression.locate({ start: 0, end: expression.text.length });
    return !touchesError(config, { start: start - 1, end }) && !(hasOwnPatterns && use && damaged.has(use.plugin));
  });
}

/** The last plugin to start before an error counts too: a stray brace may have ended it early. */
function findDamaged({ errors }: Config, plugins: readonly Plugin[]): Set<Plugin> {
  if (errors.length === 0) return new Set();
  const damaged = new Set(plugins.filter(({ braces }) => !braces?.closed));
  let next = 0;
  for (const error of errors) {
    while ((plugins[next]?.start ?? Infinity) <= error.start) next++;
    const plugin = plugins[next - 1];
    if (plugin) damaged.add(plugin);
  }
  return damaged;
}

function touchesError({ errors }: Config, { start, end }: Span): boolean {
  return errors.some((error) => error.start <= end && start <= error.end);
}

/** Those in inputs are never evaluated. */
function conditionsIn({ sections }: Config): Condition[] {
  const conditions: Condition[] = [];
  const visit = (statement: Statement): void => {
    if (statement.kind === 'plugin') return;
    for (const { condition, body } of statement.branches) {
      if (condition) conditions.push(condition);
      body.statements.forEach(visit);
    }
  };
  for (const { type, body } of sections) if (type !== 'input') body.statements.forEach(visit);
  return conditions;
}
