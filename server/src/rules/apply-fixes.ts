import type { Workspace } from '../project/workspace';
import type { FileKind } from '../syntax/recognize';
import { applyEdits, type Edit, type Source } from '../syntax/source';
import { diagnose } from './diagnose';
import type { Diagnostic, DiagnosticFix } from './diagnostic';
import type { Survey } from './survey';

export interface FixedText {
  readonly text: string;
  readonly fixCount: number;
}

/**
 * A file's text with its fixes made, round after round until none is left. The workspace is as before afterwards.
 * A round that breaks a file which could be read, or that leads back to an earlier text, is not taken.
 */
export function fixFile(
  workspace: Workspace,
  source: Source,
  kind: FileKind,
  { includesUnsafe, survey }: { includesUnsafe: boolean; survey?: Survey },
): FixedText {
  const { path } = source;
  const seen = new Set([source.text]);
  let fixed: FixedText = { text: source.text, fixCount: 0 };
  let diagnostics = diagnose(workspace, path, kind, survey);
  try {
    while (seen.size <= MAX_ROUNDS) {
      const fixes = withoutOverlaps(diagnostics.flatMap((diagnostic) => fixToApply(diagnostic, includesUnsafe) ?? []));
      const text = applyEdits(
        fixed.text,
        fixes.flatMap(({ edits }) => edits),
      );
      if (seen.has(text)) break;
      seen.add(text);
      workspace.setOpenText(path, text);
      const next = diagnose(workspace, path, kind, survey);
      if (hasSyntaxError(next) && !hasSyntaxError(diagnostics)) break;
      fixed = { text, fixCount: fixed.fixCount + fixes.length };
      diagnostics = next;
    }
  } finally {
    if (seen.size > 1) workspace.setOpenText(path, undefined);
  }
  return fixed;
}

/** The first one is the likeliest. One for a hint, or one that edits another file, is a choice for a person to make. */
export function fixToApply({ fixes, severity }: Diagnostic, includesUnsafe: boolean): DiagnosticFix | undefined {
  if (severity === 'hint') return undefined;
  return fixes.find(({ isSafe, path }) => path === undefined && (isSafe || includesUnsafe));
}

const MAX_ROUNDS = 100;

function hasSyntaxError(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ code }) => code === 'syntax');
}

/** Fixes that touch wait for the next round too, since each was made for the text as it is. */
export function withoutOverlaps(fixes: readonly DiagnosticFix[]): DiagnosticFix[] {
  const startOf = (edits: readonly Edit[]): number =>
    edits.reduce((least, { start }) => Math.min(least, start), Infinity);
  let free = 0;
  return fixes
    .toSorted((a, b) => startOf(a.edits) - startOf(b.edits))
    .filter(({ edits }) => {
      if (startOf(edits) < free) return false;
      free = edits.reduce((most, { end }) => Math.max(most, end), 0) + 1;
      return true;
    });
}
