import type { Options } from '../catalog/options';
import { SourceError } from '../syntax/source';
import type { Plugin } from '../syntax/tree';
import { type Action, compileCommonOptions, compileGate } from './common-options';
import type { LogEvent } from './event';
import { type Filter, type FilterContext, type FilterDefinition, notSimulatedFilter } from './filter';
import { FILTERS, whyNotSimulated } from './filters';
import { placeOf, readStrictly, readWithoutSecrets, type Scope } from './scope';
import type { Step } from './steps';
import type { FilterTrace } from './trace';

/** What one filter has done to the event in hand. */
interface Progress {
  readonly emitted: LogEvent[];
  trace: FilterTrace | undefined;
}

export async function compileFilter(plugin: Plugin, scope: Scope): Promise<Step> {
  const { state } = scope;
  const place = placeOf(plugin);
  const definition = FILTERS.get(plugin.name.text);
  const options = (definition ? readStrictly : readWithoutSecrets)(plugin, 'filter', scope);
  const progress: Progress = { emitted: [], trace: undefined };
  const context = createContext(options, scope, progress);
  const filter = await createFilter(definition, options, context);
  if (filter.reset) scope.addReset(filter.reset.bind(filter));

  let apply: Action = filter.apply.bind(filter);
  if (scope.trace !== 'off') apply = traced(apply, plugin, scope, progress);
  const gate = compileGate(options);
  const { emitted } = progress;

  return (batch) => {
    state.place = place;
    // A line that crashed here may have left some behind.
    if (emitted.length > 0) emitted.length = 0;
    let result: LogEvent[] | undefined;
    let index = 0;
    for (const event of batch) {
      if (!gate || gate(event)) apply(event);
      if (event.dropped !== undefined || emitted.length > 0) result ??= batch.slice(0, index);
      if (event.dropped === undefined) result?.push(event);
      else if (emitted.length === 0) state.note({ ...place, kind: 'dropped', message: event.dropped });
      if (result) moveAll(emitted, result);
      index++;
    }
    if (state.isFlushing && filter.flush) {
      filter.flush();
      moveAll(emitted, (result ??= [...batch]));
    }
    return result ?? batch;
  };
}

async function createFilter(
  definition: FilterDefinition | undefined,
  options: Options,
  context: FilterContext,
): Promise<Filter> {
  const { plugin } = options;
  if (!definition) return notSimulatedFilter(context, whyNotSimulated(plugin.name.text));
  try {
    return await definition.create(options, context);
  } catch (error) {
    if (!(error instanceof SourceError) || error.location.source === plugin.source) throw error;
    throw new SourceError(error.message, error.location, placeOf(plugin).location);
  }
}

function moveAll(from: LogEvent[], to: LogEvent[]): void {
  for (const event of from) if (event.dropped === undefined) to.push(event);
  from.length = 0;
}

function createContext(options: Options, scope: Scope, progress: Progress): FilterContext {
  const { state, settings, resources, world, warn, shared } = scope;
  const place = placeOf(options.plugin);
  const commonOptions = compileCommonOptions(options);
  const tracedCommonOptions: Action = (event) => {
    commonOptions(event);
    if (progress.trace) progress.trace.succeeded = true;
  };
  return {
    settings,
    resources,
    world,
    warn,
    shared,
    limits: state.limits,
    succeed: scope.trace === 'off' ? commonOptions : tracedCommonOptions,
    fail: (event, tags, message) => {
      for (const tag of tags) event.tag(tag);
      state.note({ ...place, kind: 'failure', message, tags });
    },
    emit: (event) => {
      state.countNewEvent();
      progress.emitted.push(event);
    },
    notSimulated: (message) => state.note({ ...place, kind: 'not-simulated', message }),
    trace: scope.trace === 'off' ? undefined : (detail) => progress.trace?.details.push(detail),
    timeLimit: (millis) => state.timeLimit(millis),
  };
}

function traced(apply: Action, plugin: Plugin, { state, trace: level }: Scope, progress: Progress): Action {
  return (event) => {
    const trace: FilterTrace = { kind: 'filter', plugin, event, succeeded: false, millis: 0, details: [], emitted: [] };
    state.row.trace.push((progress.trace = trace));
    const before = level === 'full' ? event.snapshot() : undefined;
    const start = performance.now();
    try {
      apply(event);
    } finally {
      trace.millis = performance.now() - start;
      progress.trace = undefined;
      for (const made of progress.emitted) trace.emitted.push(made);
      if (before)
        trace.snapshots = { before, after: event.snapshot(), emitted: trace.emitted.map((made) => made.snapshot()) };
    }
  };
}
