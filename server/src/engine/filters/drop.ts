import type { FilterDefinition } from '../filter';

export const drop: FilterDefinition = {
  create(options) {
    const percentage = options.number('percentage') ?? 100;
    const reason =
      percentage >= 100 ? 'the drop filter was reached' : `chance, at ${percentage}%; another run may differ`;
    return {
      apply(event) {
        if (Math.random() * 100 < percentage) event.dropped = reason;
      },
    };
  },
};
