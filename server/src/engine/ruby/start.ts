import { type Filter, type FilterContext, notSimulatedFilter } from '../filter';
import type { Interpreter } from './interpreter';

/** Makes a filter that runs Ruby, where that is allowed. A pipeline without one never loads the interpreter. */
export async function withRuby(context: FilterContext, create: (interpreter: Interpreter) => Filter): Promise<Filter> {
  if (!context.resources.isTrusted) return notSimulatedFilter(context, 'Ruby runs only in a trusted workspace');
  const { interpreterOf } = await import('./interpreter');
  return create(await interpreterOf(context));
}
