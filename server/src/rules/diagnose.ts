import { grokSitesInPatternFile } from '../project/grok-sites';
import type { Settings } from '../project/settings';
import type { Workspace } from '../project/workspace';
import type { FileKind } from '../syntax/recognize';
import type { Source } from '../syntax/source';
import type { Diagnostic, DiagnosticFix } from './diagnostic';
import { RULES } from './index';
import type { CheckedFile, Finding, PipelineFile, Rule } from './rule';
import { runRules } from './run-rules';
import { Silences } from './silencing';
import { Survey } from './survey';

/** All that is wrong with a file, in the order of its text. It runs no regex or Ruby of the user's. */
export function diagnose(
  workspace: Workspace,
  path: string,
  kind: FileKind,
  survey = new Survey(workspace),
): Diagnostic[] {
  const file =
    kind === 'pipeline' ? openPipelineFile(workspace, path, survey) : openPatternFile(workspace, path, survey);
  if (!file) return [];
  const found: Diagnostic[] = [];
  runRules(file, (rule, finding) => found.push(toDiagnostic(rule, finding)));
  return settle(found, file);
}

/** Adds the comment that silences a diagnostic. */
export function silencingFix(diagnostic: Diagnostic): DiagnosticFix | undefined {
  return isFixed(diagnostic) ? undefined : silencesBySource.get(diagnostic.location.source)?.fixFor(diagnostic);
}

export function openPipelineFile(workspace: Workspace, path: string, survey: Survey): PipelineFile | undefined {
  const config = workspace.config(path);
  const settings = workspace.settingsFor(path);
  return config && { kind: 'pipeline', workspace, survey, config, source: config.source, settings };
}

export function toDiagnostic({ code, severity }: Rule, finding: Finding): Diagnostic {
  return { ...finding, code, severity: finding.severity ?? severity, fixes: finding.fixes ?? [] };
}

/** Applies the file's comments and settings, and keeps the first of several findings of one rule in one place. */
export function settle(found: readonly Diagnostic[], file: CheckedFile): Diagnostic[] {
  const silences = new Silences(file);
  silencesBySource.set(file.source, silences);
  const seen = new Set<string>();
  const isNew = ({ code, location }: Diagnostic) =>
    seen.size < seen.add(`${code} ${location.start} ${location.end}`).size;
  return found
    .filter((diagnostic) => isNew(diagnostic) && (isFixed(diagnostic) || !silences.covers(diagnostic)))
    .flatMap((diagnostic) => withSetSeverity(diagnostic, file.settings) ?? [])
    .sort((a, b) => a.location.start - b.location.start);
}

/** Nothing where the rule is switched off. */
export function withSetSeverity(diagnostic: Diagnostic, { rules }: Settings): Diagnostic | undefined {
  const severity = rules.get(diagnostic.code);
  if (severity === undefined || isFixed(diagnostic)) return diagnostic;
  return severity === 'off' ? undefined : { ...diagnostic, severity };
}

const FIXED_CODES = RULES.filter((rule) => rule.isFixed).map(({ code }) => code);
const silencesBySource = new WeakMap<Source, Silences>();

function isFixed({ code }: Diagnostic): boolean {
  return FIXED_CODES.includes(code);
}

function openPatternFile(workspace: Workspace, path: string, survey: Survey): CheckedFile | undefined {
  const source = workspace.source(path);
  if (!source) return undefined;
  const users = survey.usersOfPatternFile(path);
  const sites = grokSitesInPatternFile(workspace, source, users);
  return { kind: 'patterns', workspace, survey, source, settings: workspace.settingsFor(path), users, sites };
}
