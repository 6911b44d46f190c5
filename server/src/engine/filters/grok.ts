import type { Options } from '../../catalog/options';
import { type TextSetting, toItems, toText } from '../../catalog/setting';
import { compileGrok, type Grok } from '../../grok/compile';
import { encodingError } from '../../syntax/source';
import { field } from '../field';
import type { FilterContext, FilterDefinition } from '../filter';
import { patternScopeOf } from '../pattern-scope';
import { compileSearch, createGrokFilter } from './grok-search';

export const grok: FilterDefinition = {
  create(options, context) {
    const compile = grokCompilerFor(options, context);
    const searches = [...expressionsByField(options)].map(([name, expressions]) =>
      compileSearch(field(name), expressions.map(compile), options),
    );
    return createGrokFilter(options, context, () => searches);
  },
};

/** The fields that a grok filter reads, each with its patterns, in the order in which they are tried. */
export function expressionsByField(options: Options): Map<string, TextSetting[]> {
  const byField = new Map(
    options.entries('match').map(({ key, value }) => [toText(key).text, toItems(value).map(toText)]),
  );
  const ofLogstash1 = options.texts('pattern');
  if (ofLogstash1.length > 0) byField.set('message', [...(byField.get('message') ?? []), ...ofLogstash1]);
  return byField;
}

export function grokCompilerFor(
  options: Options,
  { resources, warn }: FilterContext,
): (expression: TextSetting) => Grok {
  const { library, files, unresolved } = patternScopeOf(options, resources);
  for (const { text, location } of unresolved) warn(`the pattern folder ${text} cannot be found`, location);
  for (const file of files) {
    const error = encodingError(file);
    if (error) throw error;
  }
  const captureAll = !options.boolean('named_captures_only');
  return (expression) => compileGrok(expression, library, captureAll);
}
