import { field, TAGS } from '../field';
import type { FilterDefinition } from '../filter';
import { toArray } from '../values/value';

const TYPE = field('type');

export const clone: FilterDefinition = {
  create(options, { succeed, emit }) {
    const names = options.strings('clones');
    const { isEcs } = options;
    return {
      apply(event) {
        for (const name of names) {
          const copy = event.clone();
          if (isEcs) copy.set(TAGS, [...toArray(copy.get(TAGS)), name]);
          else copy.set(TYPE, name);
          succeed(copy);
          emit(copy);
        }
      },
    };
  },
};
