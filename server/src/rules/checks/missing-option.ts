import type { OptionSpec } from '../../catalog/catalog';
import { InvalidRegexError } from '../../engine/written-regex';
import type { PluginUse } from '../../project/plugin-uses';
import type { DiagnosticFix } from '../diagnostic';
import type { Rule } from '../rule';
import { inserting, Layout } from '../support/edits';
import { filterRefusals, isOnName, optionProblems, refusalSeverity } from '../support/refusals';

export const missingOption: Rule = {
  code: 'missing-option',
  severity: 'error',
  summary: 'A required option that is not given.',
  explanation: `
    Logstash refuses to start. The fix adds the option with an empty value to fill in. It is a warning for the few
    plugins whose options the catalogue knows only from their manual.`,
  example: {
    bad: `filter { json { target => "body" } }`,
    good: `filter { json { source => "message" target => "body" } }`,
  },

  checkPlugin(use, report) {
    const severity = refusalSeverity(use);
    // A misspelt or outdated name for the option has its own diagnostic.
    const missing = optionProblems(use, 'missing-option').filter(
      ({ option }) => !use.problems.some(({ meant }) => meant === option),
    );
    const names = missing.map(({ option }) => option);
    const [first] = missing;
    if (first) {
      const message =
        names.length > 1 ? `${use.plugin.name.text} needs the options ${names.join(', ')}` : first.message;
      report({ message, location: first.location, severity, fixes: addOptions(use, names) });
    }
    for (const error of filterRefusals(use)) {
      if (!isOnName(error, use) || error instanceof InvalidRegexError) continue;
      report({ message: error.message, location: error.location, severity });
    }
  },
};

function addOptions({ plugin, options }: PluginUse, names: readonly string[]): DiagnosticFix[] {
  const { source, braces } = plugin;
  if (!braces) return [];
  const gap = new Layout(plugin).optionGap();
  const text = names.map((name) => `${gap}${name} => ${emptyValue(options.spec?.options.get(name))}`).join('');
  const closingGap = /\s/.test(source.text.charAt(braces.start + 1)) ? '' : ' ';
  return [{ title: `Add ${names.join(', ')}`, edits: [inserting(braces.start + 1, text + closingGap)], isSafe: false }];
}

function emptyValue(spec: OptionSpec | undefined): string {
  if (spec?.values) return JSON.stringify(spec.values[0]);
  return { hash: '{}', array: '[]', number: '0', boolean: 'false' }[spec?.type ?? ''] ?? '""';
}
