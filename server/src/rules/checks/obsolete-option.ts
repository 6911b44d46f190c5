import { describeRemovedPlugin } from '../../engine/scope';
import { locate } from '../../syntax/source';
import type { Rule } from '../rule';
import { grepToConditional, migrateOption } from '../support/migrations';
import { optionProblems, refusalSeverity } from '../support/refusals';

export const obsoleteOption: Rule = {
  code: 'obsolete-option',
  severity: 'error',
  summary: 'An option, or the `grep` filter, that this Logstash line no longer has.',
  explanation: `
    Logstash refuses to start. The fix makes the migration: it renames the option and translates its value, turns
    \`pattern\` into \`match\`, or replaces \`type\`, \`tags\` and \`exclude_tags\` with a conditional.

    \`grep\` is rewritten as a conditional too. That fix is unsafe, because \`grep\` also matched numbers and the items of
    arrays, and \`=~\` matches only strings.`,
  example: {
    bad: `
      filter {
        kv {
          type => "firewall"
          trim => "<>"
        }
      }`,
    good: `
      filter {
        if [type] == "firewall" {
          kv {
            remove_char_value => "<>"
          }
        }
      }`,
  },

  checkPlugin(use, report, { settings }) {
    const { kind, plugin } = use;
    const removal = describeRemovedPlugin(kind, plugin.name.text, settings.line);
    if (removal)
      report({ message: removal, location: locate(plugin.source, plugin.name), fixes: grepToConditional(use) });
    for (const problem of optionProblems(use, 'obsolete-option')) {
      const { message, location } = problem;
      report({ message, location, severity: refusalSeverity(use), fixes: migrateOption(use, problem) });
    }
  },
};
