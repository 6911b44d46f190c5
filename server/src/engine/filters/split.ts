import { field } from '../field';
import type { FilterDefinition } from '../filter';
import { splitKeepingEmpty } from '../values/ruby-strings';
import { deepCopy, describeType } from '../values/value';

export const split: FilterDefinition = {
  create(options, { succeed, fail, emit }) {
    const source = field(options.requiredString('field'));
    const target = field(options.string('target') ?? source.text);
    const terminator = options.requiredString('terminator');
    return {
      apply(event) {
        const value = event.get(source);
        const pieces = typeof value === 'string' ? splitKeepingEmpty(value, terminator) : value;
        if (!Array.isArray(pieces)) {
          fail(event, ['_split_type_failure'], `${source.text} is ${describeType(value)}, not a string or an array`);
          return;
        }
        if (typeof value === 'string' && pieces.length === 1) return;

        // Copying the whole array for each of its items would take quadratic time.
        const template = target.text === source.text && Array.isArray(value) ? event.clone() : event;
        if (template !== event) template.set(target, null);
        for (const piece of pieces) {
          if (piece == null || piece === '') continue;
          const copy = template.clone();
          copy.set(target, deepCopy(piece));
          succeed(copy);
          emit(copy);
        }
        event.dropped = `${source.text} has no pieces to keep`;
      },
    };
  },
};
