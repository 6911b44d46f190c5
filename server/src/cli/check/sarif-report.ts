/** SARIF 2.1.0, which code-scanning services read. */
import { relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { displayName, version } from '../../../../package.json';
import { isInside } from '../../project/file-system';
import type { Severity } from '../../project/settings';
import type { Diagnostic } from '../../rules/diagnostic';
import { RULES } from '../../rules/index';
import { describeRule } from '../../rules/rule-page';
import { type Location, positionAt } from '../../syntax/source';
import { printableJson } from './json-report';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', hint: 'note' };

export function sarifReport(diagnostics: readonly Diagnostic[], cwd: string): string {
  const rules = RULES.map((rule) => ({
    id: rule.code,
    shortDescription: { text: rule.summary },
    help: { text: rule.summary, markdown: describeRule(rule) },
    defaultConfiguration: { level: LEVELS[rule.severity] },
  }));
  const results = diagnostics.map(({ code, severity, message, location, related }) => ({
    ruleId: code,
    ruleIndex: RULES.findIndex((rule) => rule.code === code),
    level: LEVELS[severity],
    message: { text: message },
    locations: [place(location, cwd)],
    relatedLocations: related?.map((other, id) => ({
      id,
      message: { text: other.message },
      ...place(other.location, cwd),
    })),
  }));
  return printableJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: displayName, version, rules } }, columnKind: 'utf16CodeUnits', results }],
  });
}

function place({ source, start, end }: Location, cwd: string): object {
  const [from, to] = [positionAt(source, start), positionAt(source, end)];
  const uri = isInside(cwd, source.path)
    ? relative(cwd, source.path).split(sep).map(encodeURIComponent).join('/')
    : pathToFileURL(source.path).href;
  const region = { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
  return { physicalLocation: { artifactLocation: { uri }, region } };
}
