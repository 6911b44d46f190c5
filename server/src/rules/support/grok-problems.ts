/** Which of a grok expression's problems to show, where, and how gravely. */
import { dependsOnVariable } from '../../catalog/read-options';
import { expand, type GrokProblem } from '../../grok/expand';
import { blame, describeProblem, problemsOf } from '../../grok/problems';
import { memo } from '../../memo';
import { capturesAll, expressionFact } from '../../project/expression-facts';
import { type GrokSite, type GrokUser, grokUserOf } from '../../project/grok-sites';
import { locateWhole, textOf } from '../../syntax/source';
import type { CheckedFile, Finding } from '../rule';
import { isOverLimit } from './refusals';

export interface GrokFinding extends Finding {
  readonly problem: GrokProblem;
}

export function grokFindings(site: GrokSite, file: CheckedFile, code: GrokProblem['code']): GrokFinding[] {
  if (!hasProblems(site)) return [];
  return problemsAt(site)
    .filter((problem) => problem.code === code && isOwn(problem, site) && !comesFromVariable(problem, site))
    .flatMap((problem) => {
      const severity = severityOf(problem, site, file);
      return severity ? { ...present(problem, site, file), severity } : [];
    });
}

/** The plugins whose expressions can use a definition. */
export function usersOf(site: GrokSite, file: CheckedFile): readonly GrokUser[] {
  if (file.kind === 'patterns') return file.users;
  const user = site.use && grokUserOf(file.workspace, site.use);
  return user ? [user] : [];
}

const hasProblems = expressionFact(({ expansion, error }) => expansion.problems.length > 0 || error !== undefined);

const problemsBySite = new WeakMap<GrokSite, readonly GrokProblem[]>();

function problemsAt(site: GrokSite): readonly GrokProblem[] {
  return memo(problemsBySite, site, () => {
    if (!hasProblems(site)) return [];
    const options = { captureAll: capturesAll(site), defines: site.definition?.name };
    return problemsOf(expand(site.expression, site.library, options)).map((problem) =>
      isOverLimit(problem.cause) ? { ...problem, code: 'limit' } : problem,
    );
  });
}

/** A definition is not blamed for the faults of those that it uses: they have diagnostics of their own. */
function isOwn({ code, name, route }: GrokProblem, { definition }: GrokSite): boolean {
  if (!definition || code === 'limit') return true;
  return code === 'recursive-pattern' ? name === definition.name : route.length === 0;
}

/** Beside a variable, only a name that is written out can be judged. */
function comesFromVariable({ name, route }: GrokProblem, { expression }: GrokSite): boolean {
  const location = locateWhole(expression);
  const reference = route[0]?.name ?? name;
  const isWritten = reference !== undefined && textOf(location.source, location).includes(`%{${reference}`);
  return dependsOnVariable({ location }) && !isWritten;
}

/** A broken definition is harmless until used, and a fragment such as `(` may be whole where it is used. */
function severityOf(problem: GrokProblem, site: GrokSite, file: CheckedFile): Finding['severity'] {
  const users = site.definition ? usersOf(site, file) : [];
  if (users.length === 0) return 'error';
  const name = site.definition?.name ?? '';
  const expressions = users.flatMap((user) => file.survey.expressionsByPattern(user).get(name) ?? []);
  if (expressions.length === 0) return 'warning';
  return expressions.some((other) => problemsAt(other).some(({ code }) => code === problem.code)) ? 'error' : undefined;
}

/** A fault in this file is shown where it is written, and one in another file on the reference that leads to it. */
function present(problem: GrokProblem, site: GrokSite, file: CheckedFile): GrokFinding {
  const isHere = problem.location.source === file.source && !site.definition;
  const shown = isHere ? { ...problem, route: [] } : problem;
  const related = shown.route.length > 0 ? [{ message: problem.cause, location: problem.location }] : undefined;
  return { problem: shown, message: describeProblem(shown, site.library), location: blame(shown), related };
}
