import { fixToApply, withoutOverlaps } from '../rules/apply-fixes';
import { silencingFix } from '../rules/diagnose';
import type { Diagnostic, DiagnosticFix } from '../rules/diagnostic';
import type { Span } from '../syntax/source';
import type { Action } from './edited-file';

export interface QuickFix {
  readonly action: Action;
  readonly diagnostic: Diagnostic;
  /** The one that an editor may apply without showing the menu. */
  readonly isPreferred: boolean;
}

/** The fixes of the diagnostics that the span touches, then all safe fixes at once, and last the ways to silence them. */
export function quickFixes(diagnostics: readonly Diagnostic[], span: Span): QuickFix[] {
  const touched = diagnostics.filter(({ location }) => location.start <= span.end && span.start <= location.end);
  const own = touched.flatMap((diagnostic) =>
    diagnostic.fixes.map((fix, index) => ({ action: toAction(diagnostic, fix), diagnostic, isPreferred: index === 0 })),
  );
  const fixable = touched.find(safeFixOf);
  const all = fixable && diagnostics.filter(safeFixOf).length > 1 ? fixAll(diagnostics) : undefined;
  const silencing = touched.flatMap((diagnostic) => {
    const fix = silencingFix(diagnostic);
    return fix ? { action: toAction(diagnostic, fix), diagnostic, isPreferred: false } : [];
  });
  const fixes = [
    ...own,
    ...(fixable && all ? [{ action: all, diagnostic: fixable, isPreferred: false }] : []),
    ...silencing,
  ];
  return [...new Map(fixes.map((fix) => [JSON.stringify(fix.action), fix])).values()];
}

/** The fixes that `lsw check --fix` makes in its first round. */
export function fixAll(diagnostics: readonly Diagnostic[]): Action | undefined {
  const edits = withoutOverlaps(diagnostics.flatMap((diagnostic) => safeFixOf(diagnostic) ?? [])).flatMap(
    (fix) => fix.edits,
  );
  const path = diagnostics[0]?.location.source.path;
  if (path === undefined || edits.length === 0) return undefined;
  return { title: 'Apply all safe fixes in this file', changes: [{ path, edits }] };
}

function safeFixOf(diagnostic: Diagnostic): DiagnosticFix | undefined {
  return fixToApply(diagnostic, false);
}

function toAction({ location }: Diagnostic, { title, edits, path = location.source.path }: DiagnosticFix): Action {
  return { title, changes: [{ path, edits }] };
}
