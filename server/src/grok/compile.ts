import { compileRegex, type Regex } from '../regex';
import { SourceError, type WrittenText } from '../syntax/source';
import { expand, type Expansion } from './expand';
import type { PatternLibrary } from './library';
import { blame, describeProblem, problemsOf } from './problems';

export interface Grok {
  readonly expansion: Expansion;
  readonly regex: Regex;
  /** In the order in which Logstash stores them. */
  readonly captures: readonly Capture[];
}

export interface Capture {
  readonly group: number;
  /** As it is spelt in the pattern. */
  readonly field: string;
  readonly type: 'int' | 'float' | 'string';
}

/** Throws a SourceError where Logstash would refuse to start. */
export function compileGrok(expression: WrittenText, library: PatternLibrary, captureAll = false): Grok {
  const expansion = expand(expression, library, { captureAll });
  const [problem] = problemsOf(expansion);
  if (problem) throw new SourceError(describeProblem(problem, library), blame(problem));
  const regex = compileRegex(expansion.regex, { dotAll: true });
  return { expansion, regex, captures: capturesOf(regex.groupNames) };
}

/** Groups of one full name are stored together, and only the first of them is converted. */
export function capturesOf(groupNames: readonly (string | undefined)[]): Capture[] {
  const byName = new Map<string, Capture[]>();
  groupNames.forEach((name, group) => {
    if (name === undefined) return;
    const [first = '', field = first, type] = name.replace(/:+$/, '').split(':');
    const earlier = byName.get(name) ?? [];
    const isConverted = earlier.length === 0 && (type === 'int' || type === 'float');
    byName.set(name, [...earlier, { group, field, type: isConverted ? type : 'string' }]);
  });
  return [...byName.values()].flat();
}
