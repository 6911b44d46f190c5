import type { Diagnostic } from '../../rules/diagnostic';
import { positionAt } from '../../syntax/source';
import { shownPath } from '../excerpt';
import { printable } from '../terminal';

export function jsonReport(diagnostics: readonly Diagnostic[], cwd: string): string {
  const rows = diagnostics.map(({ location: { source, start, end }, severity, code, message }) => {
    const { line, column } = positionAt(source, start);
    const { line: endLine, column: endColumn } = positionAt(source, end);
    return { file: shownPath(source.path, cwd), line, column, endLine, endColumn, severity, code, message };
  });
  return printableJson(rows);
}

/** JSON leaves some controls as they are, and a terminal would obey them. */
export function printableJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2).split('\n').map(printable).join('\n')}\n`;
}
