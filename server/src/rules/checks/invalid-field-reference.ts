import { FieldReferenceError } from '../../catalog/coerce';
import { fieldsOfPlugin } from '../../project/fields/accesses';
import { locateIn, versionedUsesIn } from '../../project/plugin-facts';
import { formatFieldReference } from '../../syntax/field-reference';
import { type Location, textOf } from '../../syntax/source';
import type { DiagnosticFix } from '../diagnostic';
import type { Rule } from '../rule';
import { renaming } from '../support/edits';
import { filterRefusals, optionProblems } from '../support/refusals';

export const invalidFieldReference: Rule = {
  code: 'invalid-field-reference',
  severity: 'error',
  summary: 'A field name with misplaced brackets, such as `[a][b]]` or `a[0]`.',
  explanation: `
    A field is a plain name or a run of \`[name]\` parts. A few options are checked at start-up, and there this is an
    error. Elsewhere it is a warning: Logstash starts, and the filter fails on each event that gets to the name.
    The fix puts each part in its own brackets.`,
  example: {
    bad: `filter { json { source => "message" target => "[http][body]]" } }`,
    good: `filter { json { source => "message" target => "[http][body]" } }`,
  },

  checkPlugin(use, report) {
    const refused = filterRefusals(use).filter((error) => error instanceof FieldReferenceError);
    for (const { message, location } of [...optionProblems(use, 'invalid-field-reference'), ...refused]) {
      report({ message, location, fixes: bracketing(location) });
    }
  },

  checkPipelineFile({ workspace, config }, report) {
    for (const plugin of versionedUsesIn(workspace, config)) {
      for (const name of fieldsOfPlugin(plugin, workspace).illegal) {
        const location = locateIn(plugin.use, name);
        const message = `${name.text} is not a field reference, so this fails on each event: write name, or [name][child]`;
        report({ message, location, severity: 'warning', fixes: bracketing(location) });
      }
    }
  },
};

function bracketing(location: Location): DiagnosticFix[] {
  const written = textOf(location.source, location).replace(/^(["'])(.*)\1$/, '$2');
  if (/[{}"'\n]/.test(written)) return [];
  const names = written.split(/\s*\.?[[\]]+[.\s]*/).filter(Boolean);
  return names.length > 0 && /[[\]]/.test(written) ? renaming(location, written, formatFieldReference(names)) : [];
}
