/** Sections as closures. Like Logstash, each step handles a whole batch before the next one starts. */
import { unsetVariableMessage } from '../catalog/variables';
import { locate, SourceError } from '../syntax/source';
import type { Branch, Conditional, Plugin, Statement } from '../syntax/tree';
import { pluginsIn } from '../syntax/walk';
import { EvaluationError } from './compare';
import { compileCondition, type Predicate } from './conditions';
import { EventError } from './errors';
import type { LogEvent } from './event';
import type { Place } from './row';
import type { Scope } from './scope';
import type { BranchTrace } from './trace';

export type Step = (batch: LogEvent[]) => LogEvent[];

type CompilePlugin = (plugin: Plugin) => Step | Promise<Step>;

export async function compileStatements(
  statements: readonly Statement[],
  scope: Scope,
  compilePlugin: CompilePlugin,
): Promise<Step> {
  const steps: Step[] = [];
  for (const statement of statements) {
    steps.push(
      await (statement.kind === 'plugin'
        ? compilePlugin(statement)
        : compileConditional(statement, scope, compilePlugin)),
    );
  }
  const { state } = scope;
  return (batch) => {
    for (const step of steps) {
      if (batch.length === 0 && !state.isFlushing) break;
      batch = step(batch);
    }
    return batch;
  };
}

interface CompiledBranch {
  readonly place: Place;
  readonly test: Predicate;
  readonly body: Step;
  readonly isEmpty: boolean;
}

async function compileConditional(
  { branches }: Conditional,
  scope: Scope,
  compilePlugin: CompilePlugin,
): Promise<Step> {
  const compiled: CompiledBranch[] = [];
  for (const branch of branches) {
    const { statements } = branch.body;
    compiled.push({
      place: { step: branch.type, location: locate(branch.source, branch.condition ?? branch.keyword) },
      test: compileTest(branch, scope),
      body: await compileStatements(statements, scope, compilePlugin),
      isEmpty: pluginsIn(statements).length === 0,
    });
  }
  // A condition with nothing to do after it is never evaluated.
  while (compiled.at(-1)?.isEmpty) compiled.pop();

  const { state } = scope;
  return (batch) => {
    const [only] = batch;
    if (only && batch.length === 1 && !state.isFlushing) return runOne(only, batch, compiled, scope);
    return runMany(batch, compiled, scope);
  };
}

/** The usual case, which needs no sorting of events. */
function runOne(event: LogEvent, batch: LogEvent[], branches: readonly CompiledBranch[], scope: Scope): LogEvent[] {
  for (const branch of branches) {
    const result = evaluate(branch, event, scope);
    if (result === undefined) return [];
    if (result) return branch.body(batch);
  }
  return batch;
}

/** Events leave branch by branch, and those of an empty branch after all that follows it. */
function runMany(batch: LogEvent[], branches: readonly CompiledBranch[], scope: Scope): LogEvent[] {
  const early: LogEvent[][] = [];
  const late: LogEvent[][] = [];
  let rest = batch;
  for (const branch of branches) {
    const chosen: LogEvent[] = [];
    const others: LogEvent[] = [];
    for (const event of rest) {
      const result = evaluate(branch, event, scope);
      if (result === undefined) break;
      (result ? chosen : others).push(event);
    }
    if (branch.isEmpty) late.unshift(chosen);
    else early.push(branch.body(chosen));
    rest = others;
  }
  return [...early, rest, ...late].flat();
}

/** Nothing where the condition cannot be decided, which loses the event. */
function evaluate({ place, test }: CompiledBranch, event: LogEvent, { state, world }: Scope): boolean | undefined {
  state.place = place;
  try {
    return test(event);
  } catch (error) {
    if (!(error instanceof EvaluationError)) throw error;
    const message = `the condition cannot be evaluated: ${error.message}`;
    if (world.isLogstash7) throw new EventError(message);
    state.note({ ...place, kind: 'dropped', message });
    return undefined;
  }
}

function compileTest(branch: Branch, { settings, state, trace }: Scope): Predicate {
  let current: BranchTrace | undefined;
  const test: Predicate = branch.condition
    ? compileCondition(branch.condition, {
        source: branch.source,
        dialect: settings,
        onUnset: (name, location) => {
          throw new SourceError(unsetVariableMessage(name), location);
        },
        onTest: trace === 'full' ? (part) => current?.tests.push(part) : undefined,
      })
    : () => true;
  if (trace === 'off') return test;
  return (event) => {
    current = { kind: 'branch', branch, event, result: undefined, tests: [] };
    state.row.trace.push(current);
    return (current.result = test(event));
  };
}
