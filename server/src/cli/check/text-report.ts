import { SEVERITIES } from '../../project/settings';
import { fixToApply } from '../../rules/apply-fixes';
import type { Diagnostic } from '../../rules/diagnostic';
import { describeAt, shownLocation } from '../excerpt';
import { counted, printable } from '../terminal';

interface Totals {
  readonly fileCount: number;
  /** Absent where nothing was to be fixed. */
  readonly fixCount: number | undefined;
  readonly cwd: string;
}

export function textReport(diagnostics: readonly Diagnostic[], totals: Totals): string {
  return [...diagnostics.map((diagnostic) => describe(diagnostic, totals.cwd)), summarize(diagnostics, totals)].join(
    '\n',
  );
}

function describe({ location, severity, message, code, related = [], fixes }: Diagnostic, cwd: string): string {
  const notes = related.map((other) => `  note: ${printable(other.message)} (${shownLocation(other.location, cwd)})\n`);
  const offers = fixes.map(({ title, isSafe }) => `  ${isSafe ? 'fix' : 'unsafe fix'}: ${printable(title)}\n`);
  return [describeAt(location, `${severity}: ${message} [${code}]`, cwd), ...notes, ...offers].join('');
}

function summarize(diagnostics: readonly Diagnostic[], { fileCount, fixCount }: Totals): string {
  const counts = SEVERITIES.map(
    (severity) => [diagnostics.filter((found) => found.severity === severity).length, severity] as const,
  )
    .filter(([count]) => count > 0)
    .map(([count, severity]) => counted(count, severity));
  const fixable = (includesUnsafe: boolean) => diagnostics.filter((found) => fixToApply(found, includesUnsafe)).length;
  const [safe, all] = [fixable(false), fixable(true)];
  const sentences = [
    fixCount === undefined ? '' : `Made ${fixCount} ${fixCount === 1 ? 'fix' : 'fixes'}.`,
    `Checked ${counted(fileCount, 'file')}: ${counts.join(', ') || 'no problems'}.`,
    safe > 0 && fixCount === undefined ? `--fix mends ${safe}.` : '',
    all > safe ? `--fix --unsafe-fixes mends ${all}.` : '',
  ];
  return `${sentences.filter(Boolean).join(' ')}\n`;
}
