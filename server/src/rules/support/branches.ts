import { memo } from '../../memo';
import type { Branch, Conditional, Config, Statement } from '../../syntax/tree';

/** Each branch among a file's filters and outputs, with its conditional. Those among inputs are never evaluated. */
export function branchesIn(config: Config): ReadonlyMap<Branch, Conditional> {
  return memo(cache, config, () => {
    const branches = new Map<Branch, Conditional>();
    const visit = (statement: Statement): void => {
      if (statement.kind === 'plugin') return;
      for (const branch of statement.branches) {
        branches.set(branch, statement);
        branch.body.statements.forEach(visit);
      }
    };
    for (const { type, body } of config.sections) if (type !== 'input') body.statements.forEach(visit);
    return branches;
  });
}

const cache = new WeakMap<Config, Map<Branch, Conditional>>();
