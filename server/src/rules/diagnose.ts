import type { Workspace } from '../project/workspace';
import type { FileKind } from '../syntax/recognize';
import type { Diagnostic, DiagnosticFix } from './diagnostic';
import { RULES } from './index';
import { addSilencingComment } from './silencing';
import { Survey } from './survey';

export function diagnose(
  workspace: Workspace,
  path: string,
  kind: FileKind,
  survey = new Survey(workspace),
): Diagnostic[] {
  const config = kind === 'pipeline' ? workspace.config(path) : undefined;
  if (!config) return [];
  const diagnostics: Diagnostic[] = [];
  const file = {
    kind: 'pipeline',
    workspace,
    survey,
    config,
    source: config.source,
    settings: workspace.settingsFor(path),
  } as const;
  for (const rule of RULES) {
    rule.checkPipelineFile?.(file, (finding) =>
      diagnostics.push({ code: rule.code, severity: rule.severity, fixes: [], ...finding }),
    );
  }
  return diagnostics;
}

export function silencingFix(diagnostic: Diagnostic): DiagnosticFix | undefined {
  return diagnostic.code === 'syntax' ? undefined : addSilencingComment(diagnostic, diagnostic.location.start);
}
