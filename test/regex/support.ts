import { readFileSync } from 'node:fs';
import { provideOniguruma } from '../../server/src/regex';

provideOniguruma(() => readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'));

/** The span and text of every group of every match. */
export function everyGroup(matches, groupCount) {
  return matches.map((match) =>
    Array.from({ length: groupCount }, (_, index) => [match.span(index), match.group(index)]),
  );
}
