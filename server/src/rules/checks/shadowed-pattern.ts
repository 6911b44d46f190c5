import { basename } from 'node:path';
import type { PatternDefinition } from '../../grok/library';
import type { GrokSite } from '../../project/grok-sites';
import { describeLocation } from '../../syntax/source';
import type { CheckedFile, Rule } from '../rule';
import { usersOf } from '../support/grok-problems';

export const shadowedPattern: Rule = {
  code: 'shadowed-pattern',
  severity: 'hint',
  summary: 'A pattern that replaces another of the same name, or is itself replaced.',
  explanation: `
    The last definition of a name wins everywhere: built-ins, then the pattern files in order, then
    \`pattern_definitions\`. So redefining \`WORD\` also changes each built-in pattern that is made with it, and an
    earlier definition in your own files has no effect at all.`,
  example: {
    file: 'app.patterns',
    bad: `USERNAME [a-z]+@[a-z]+`,
    good: `APP_USERNAME [a-z]+@[a-z]+`,
  },

  checkGrok(site, report, file) {
    const { definition } = site;
    if (!definition) return;
    const { name, location } = definition;
    const later = replacementOf(definition, site, file);
    if (later) {
      const related = [{ message: 'this definition wins', location: later.location }];
      report({
        message: `${name} is defined again at ${placeOf(later)}, so this has no effect`,
        location,
        related,
        tag: 'unnecessary',
      });
      return;
    }
    const earlier = replacedBy(name, site, file);
    if (earlier?.origin === 'built-in') {
      report({
        message: `this replaces the built-in ${name}, also inside the built-in patterns that use it`,
        location,
      });
    } else if (earlier) {
      const related = [{ message: 'the definition that it replaces', location: earlier.location }];
      report({ message: `this replaces the ${name} at ${placeOf(earlier)}`, location, related });
    }
  },
};

/** The definition that wins over this one for every filter that loads both. */
function replacementOf(
  { name, location }: PatternDefinition,
  site: GrokSite,
  file: CheckedFile,
): PatternDefinition | undefined {
  const isOther = (winner: PatternDefinition | undefined) =>
    winner?.location.source !== location.source || winner.location.start !== location.start;
  const inFile = site.library.get(name);
  if (isOther(inFile)) return inFile;
  const users = usersOf(site, file);
  return users.every(({ scope }) => isOther(scope.library.get(name))) ? users[0]?.scope.library.get(name) : undefined;
}

function replacedBy(name: string, site: GrokSite, file: CheckedFile): PatternDefinition | undefined {
  const [user] = usersOf(site, file);
  const isEcs = user?.use.options.isEcs ?? file.settings.ecs !== 'disabled';
  const builtIns = file.workspace.resourcesFor(file.settings).builtInPatterns(isEcs);
  return builtIns.withFiles(file.kind === 'pipeline' ? (user?.scope.files ?? []) : []).get(name);
}

function placeOf({ location }: PatternDefinition): string {
  return describeLocation(location, basename(location.source.path));
}
