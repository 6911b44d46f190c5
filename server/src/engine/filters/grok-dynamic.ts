/** A home-made filter that people install: grok, with its pattern taken from a field of the event. */
import { derivedText } from '../../catalog/setting';
import { remember } from '../../memo';
import { SourceError } from '../../syntax/source';
import { EventError } from '../errors';
import { field } from '../field';
import type { FilterDefinition } from '../filter';
import { rubyText } from '../values/text';
import { grokCompilerFor } from './grok';
import { compileSearch, createGrokFilter } from './grok-search';

export const grokDynamic: FilterDefinition = {
  create(options, context) {
    const [source, patternField] = ['match_field', 'pattern_field'].flatMap((name) => options.strings(name).map(field));
    if (!source || !patternField) return { apply: () => undefined };
    const compile = grokCompilerFor(options, context);
    const searchesWith = remember((pattern) => {
      try {
        return [compileSearch(source, [compile(derivedText(pattern, options.locationOf('pattern_field')))], options)];
      } catch (error) {
        throw error instanceof SourceError
          ? new EventError(`in the field ${patternField.text}, ${error.message}`)
          : error;
      }
    });
    return createGrokFilter(options, context, (event) => {
      const pattern = event.get(patternField);
      return pattern == null || event.get(source) == null ? undefined : searchesWith(rubyText(pattern));
    });
  },
};
