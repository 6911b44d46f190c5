import { field } from '../field';
import type { FilterDefinition } from '../filter';

export const uuid: FilterDefinition = {
  create(options, { succeed }) {
    const target = field(options.requiredString('target'));
    const overwrites = options.boolean('overwrite');
    return {
      apply(event) {
        if (overwrites || event.get(target) == null) event.set(target, crypto.randomUUID());
        succeed(event);
      },
    };
  },
};
