import { createContext, Script, type Context } from 'node:vm';

export class TimeLimitError extends Error {
  override name = 'TimeLimitError';
}

/**
 * Runs work, and stops it with a TimeLimitError after `millis`. Limits nest, and each throws from its own call.
 * Stopped work runs none of its `catch` or `finally` blocks.
 */
export function withTimeLimit<T>(millis: number, work: () => T): T {
  return runLimited(millis, false, work);
}

/** The same, and hot regexes may run in V8. V8 can be slow where Joni is not, so a stop here proves nothing. */
export function withFastPath<T>(millis: number, work: () => T): T {
  return runLimited(millis, true, work);
}

/** As `withTimeLimit`, but gives nothing if the time runs out. */
export function tryWithin<T>(millis: number, work: () => T): T | undefined {
  try {
    return withTimeLimit(millis, work);
  } catch (error) {
    if (error instanceof TimeLimitError) return undefined;
    throw error;
  }
}

export function isTimeLimited(): boolean {
  return current !== undefined;
}

export function isFastPathAllowed(): boolean {
  return current?.allowsFastPath === true;
}

/** Registers the repair of state that a stop may leave half changed. */
export function afterInterrupt(repair: () => void): void {
  repairs.push(repair);
}

interface Limit {
  deadline: number;
  allowsFastPath: boolean;
  /** Set when an inner limit found this one expired as well. */
  overrun: boolean;
}

/** The longest time-out that node:vm takes. */
const MAX_MILLIS = 2 ** 32 - 1;
/** Timers count whole milliseconds, so one may fire this much early. */
const TIMER_SLACK_MILLIS = 2;

const repairs: (() => void)[] = [];
let current: Limit | undefined;
let sandbox: { script: Script; context: Context } | undefined;

function runLimited<T>(millis: number, allowsFastPath: boolean, work: () => T): T {
  const outer = current;
  const deadline = performance.now() + millis;
  if (outer?.overrun) throw new Overrun();
  // A limit that cannot expire first needs no timer, and a timer costs a thread.
  if (outer && outer.deadline <= deadline) return work();
  const limit: Limit = { deadline, allowsFastPath, overrun: false };
  current = limit;
  try {
    const result = runWithTimer(millis, work);
    if (!limit.overrun) return result;
  } catch (error) {
    if (!limit.overrun && !isTimeout(error)) throw error;
  } finally {
    current = outer;
  }
  for (const repair of repairs) repair();
  if (outer && performance.now() >= outer.deadline - TIMER_SLACK_MILLIS) {
    // When two timers fire together, Node cancels both stops at the inner one.
    outer.overrun = true;
    throw new Overrun();
  }
  throw new TimeLimitError(`stopped at the time limit of ${millis} ms`);
}

/** Unwinds to an outer limit that has expired. */
class Overrun extends Error {}

function runWithTimer<T>(millis: number, work: () => T): T {
  sandbox ??= { script: new Script('work()'), context: createContext() };
  const { script, context } = sandbox;
  const timeout = Math.min(Math.max(1, Math.ceil(millis)), MAX_MILLIS);
  context.work = work;
  try {
    return script.runInContext(context, { timeout, displayErrors: false }) as T;
  } finally {
    context.work = undefined;
  }
}

/** The error comes from the sandbox's realm, so it is no instance of our Error. */
function isTimeout(error: unknown): boolean {
  return (
    typeof error === 'object' && error !== null && 'code' in error && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
  );
}
