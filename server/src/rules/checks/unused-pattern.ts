import { patternsReachedBy } from '../../project/expression-facts';
import { type GrokSite, grokSitesOf, type GrokUser, grokUserOf } from '../../project/grok-sites';
import { locateWhole, type Span } from '../../syntax/source';
import { nodesAt } from '../../syntax/walk';
import type { CheckedFile, Report, Rule } from '../rule';
import { deleting } from '../support/edits';

export const unusedPattern: Rule = {
  code: 'unused-pattern',
  severity: 'hint',
  summary: 'A pattern of your own that no filter uses.',
  explanation: `
    It does no harm, but nothing shows when it goes wrong. A pattern file is judged only if a filter in the project
    loads it. The fix removes the definition; it is unsafe, since a pipeline kept elsewhere may load the same file.`,
  example: {
    bad: `
      filter {
        grok {
          pattern_definitions => {
            "QUEUE" => "[0-9A-F]{10}"
            "TICKET" => "T-[0-9]+"
          }
          match => { "message" => "^%{QUEUE:queue}" }
        }
      }`,
    good: `
      filter {
        grok {
          pattern_definitions => {
            "QUEUE" => "[0-9A-F]{10}"
          }
          match => { "message" => "^%{QUEUE:queue}" }
        }
      }`,
  },

  checkPlugin(use, report, file) {
    const user = grokUserOf(file.workspace, use);
    if (user?.scope.inline.length) reportUnused(grokSitesOf(user), [user], file, report);
  },

  checkPatternFile(file, report) {
    reportUnused(file.sites, file.users, file, report);
  },
};

function reportUnused(sites: readonly GrokSite[], users: readonly GrokUser[], file: CheckedFile, report: Report): void {
  const mayUseAny = ({ use, scope }: GrokUser) =>
    use.plugin.name.text === 'grok_dynamic' || scope.unresolved.length > 0;
  if (users.length === 0 || users.some(mayUseAny)) return;
  const used = new Set(users.flatMap((user) => [...file.survey.expressionsByPattern(user).keys()]));
  const unused = sites.filter(({ definition }) => definition && !used.has(definition.name));
  const needed = new Set(unused.flatMap((site) => [...patternsReachedBy(site)]));
  for (const { definition, expression } of unused) {
    if (!definition) continue;
    const { name, location } = definition;
    const whole = needed.has(name) ? undefined : wholeDefinition(location, expression, file);
    const fixes = whole ? [{ title: `Remove ${name}`, edits: [deleting(file.source, whole)], isSafe: false }] : [];
    report({ message: `no filter uses the pattern ${name}`, location, tag: 'unnecessary', fixes });
  }
}

function wholeDefinition({ start }: Span, body: GrokSite['expression'], file: CheckedFile): Span | undefined {
  if (file.kind === 'pipeline') return nodesAt(file.config, start).findLast(({ kind }) => kind === 'entry');
  return { start, end: locateWhole(body).end };
}
