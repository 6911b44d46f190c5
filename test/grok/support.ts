import { compileGrok } from '../../server/src/grok/compile';
import { explainMiss } from '../../server/src/grok/explain/miss';
import { loadOwnPatterns } from '../../server/src/project/built-in-patterns';
import { verbatim } from '../../server/src/syntax/source';
import { host } from '../support/host';

export const legacy = loadOwnPatterns(host.files, host.assets, false);
export const ecs = loadOwnPatterns(host.files, host.assets, true);

export const written = (text) => verbatim({ path: 'expression', text });
export const withOwn = (text, library = legacy) => library.withFiles([{ path: 'own.patterns', text }]);
export const grokOf = (text, library = legacy) => compileGrok(written(text), library);

export function explained(grok, line) {
  const explanation = explainMiss([grok], line);
  if (!explanation) throw new Error(`there is no explanation for ${line}`);
  return explanation.miss;
}

/** What a pattern captures in a line that it matches. A field that is captured twice is an array. */
export function fieldsOf(pattern, line, library = legacy) {
  const { regex, captures } = grokOf(pattern, library);
  const match = regex.exec(line);
  if (!match) throw new Error(`${pattern} does not match ${line}`);
  const fields = {};
  for (const { field, group } of captures) {
    const text = match.group(group);
    if (text) fields[field] = Object.hasOwn(fields, field) ? [fields[field], text] : text;
  }
  return fields;
}
