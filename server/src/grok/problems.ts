import { checkRegex } from '../regex';
import { nearestName } from '../syntax/nearest-name';
import { describeLocation, type Location } from '../syntax/source';
import { type Expansion, type GrokProblem, originOf } from './expand';
import type { PatternLibrary } from './library';

/** All that would stop Logstash from compiling the expression. */
export function problemsOf(expansion: Expansion): readonly GrokProblem[] {
  if (expansion.problems.some(({ code }) => code === 'limit' || code === 'invalid-regex')) return expansion.problems;
  const error = checkRegex(expansion.regex);
  if (!error) return expansion.problems;
  const { location, route } = originOf(expansion, error);
  const steps = route.map((use) => ({
    name: use.reference.name.text,
    location: nameLocation(use.location, use.reference.name.text),
  }));
  return [...expansion.problems, { code: 'invalid-regex', cause: error.message, location, route: steps }];
}

/** The place in the expression itself to underline: the fault, or the reference that leads to it. */
export function blame(problem: GrokProblem): Location {
  return problem.route[0]?.location ?? problem.location;
}

/** The name that an undefined one was probably meant to be. */
export function meantPattern({ code, name }: GrokProblem, library: PatternLibrary): string | undefined {
  if (code !== 'undefined-pattern' || name === undefined) return undefined;
  return nearestName(
    name,
    library.all().map((definition) => definition.name),
  );
}

/** The message for the place that `blame` gives. */
export function describeProblem(problem: GrokProblem, library: PatternLibrary): string {
  const meant = meantPattern(problem, library);
  const prefix = {
    'undefined-pattern': 'the pattern ',
    'recursive-pattern': '',
    'invalid-regex': 'invalid regex: ',
    limit: '',
  };
  const cause = prefix[problem.code] + problem.cause + (meant ? `: did you mean ${meant}?` : '');
  const holder = problem.route.at(-1);
  if (!holder || problem.code === 'recursive-pattern') return cause;
  const fileName = problem.location.source.path.replace(/^.*[\\/]/, '');
  return `in ${holder.name} (${describeLocation(problem.location, fileName)}), ${cause}`;
}

function nameLocation(reference: Location, name: string): Location {
  const start = reference.start + '%{'.length;
  return reference.source.text.startsWith(name, start) ? { ...reference, start, end: start + name.length } : reference;
}
