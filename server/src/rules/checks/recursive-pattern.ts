import type { Rule } from '../rule';
import { grokFindings } from '../support/grok-problems';

export const recursivePattern: Rule = {
  code: 'recursive-pattern',
  severity: 'error',
  summary: 'A grok pattern that is defined through itself.',
  explanation: `
    Grok replaces references as plain text, so a cycle never ends and the pipeline fails to start. Redefining a
    built-in in terms of itself is such a cycle too: give the new pattern another name.

    It is a warning in a definition that no known filter uses.`,
  example: {
    file: 'app.patterns',
    bad: `ITEMS %{WORD}(?:,%{ITEMS})?`,
    good: `ITEMS %{WORD}(?:,%{WORD})*`,
  },

  checkGrok(site, report, file) {
    grokFindings(site, file, 'recursive-pattern').forEach(report);
  },
};
