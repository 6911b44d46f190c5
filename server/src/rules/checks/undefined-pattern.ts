import { basename } from 'node:path';
import { meantPattern } from '../../grok/problems';
import { canonicalName } from '../../project/fields/mentions';
import type { GrokSite } from '../../project/grok-sites';
import { pathSitesOf } from '../../project/path-sites';
import type { CheckedFile, Rule } from '../rule';
import { renaming } from '../support/edits';
import { fieldFlowOf } from '../support/field-flow';
import { grokFindings } from '../support/grok-problems';

export const undefinedPattern: Rule = {
  code: 'undefined-pattern',
  severity: 'error',
  summary: 'A grok pattern that is not built in, in a pattern folder or in `pattern_definitions`.',
  explanation: `
    Logstash's own config test passes, and the pipeline then fails to start. The fix offers the nearest name.
    A field cannot stand in for a pattern: grok builds its regex once, before any event.

    Nothing is reported in a filter whose \`patterns_dir\` cannot be found. It is a warning where that folder was only
    guessed at, and in a definition that no known filter uses.`,
  example: {
    bad: `filter { grok { match => { "message" => "%{NUMBR:bytes}" } } }`,
    good: `filter { grok { match => { "message" => "%{NUMBER:bytes}" } } }`,
  },

  checkGrok(site, report, file) {
    if (!site.isLibraryWhole) return;
    for (const { problem, ...finding } of grokFindings(site, file, 'undefined-pattern')) {
      const { name = '', route, location } = problem;
      const elsewhere = file.survey.definitionsAround(file.source.path).get(name)?.location;
      const severity = isLibraryGuessed(site, file, elsewhere !== undefined) ? 'warning' : finding.severity;
      if (route.length === 0 && isField(name, file)) {
        const message = `${name} is a field, not a pattern: grok cannot take its pattern from the event`;
        report({ message, location, severity });
      } else if (elsewhere) {
        const message = `the pattern ${name} is not defined here: it is in ${basename(elsewhere.source.path)}, which is not loaded`;
        report({
          message,
          location: finding.location,
          severity,
          related: [{ message: 'its definition', location: elsewhere }],
        });
      } else {
        const fixes = route.length === 0 ? renaming(location, name, meantPattern(problem, site.library)) : [];
        report({ ...finding, severity, fixes });
      }
    }
  },
};

function isField(written: string, file: CheckedFile): boolean {
  if (written.startsWith('[') || written === 'message') return true;
  const name = canonicalName(written);
  return file.kind === 'pipeline' && name !== undefined && fieldFlowOf(file).isEverSet(name);
}

/** A folder that only ends like the deployed one is likely the wrong one if the pattern turns up in another. */
function isLibraryGuessed({ use }: GrokSite, { workspace }: CheckedFile, isDefinedElsewhere: boolean): boolean {
  const ways = use ? pathSitesOf(workspace, use).map(({ resolved }) => resolved?.how) : [];
  return ways.includes('any-pattern-file') || (isDefinedElsewhere && ways.includes('tail'));
}
