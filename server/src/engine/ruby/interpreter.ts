import type { Options } from '../../catalog/options';
import { type Location, positionAt, SourceError, type WrittenText } from '../../syntax/source';
import { EventError, LimitError } from '../errors';
import type { LogEvent } from '../event';
import type { FilterContext } from '../filter';
import { rubyText } from '../values/text';
import { toArray, type Value } from '../values/value';
import { type BootedRuby, bootRuby, NOWHERE } from './boot';
import { EventHandles } from './event-handles';
import { type Job, Machine } from './machine';
import { answer } from './requests';
import { SharedStrings } from './shared-strings';
import { locateLine, type RubySnippet } from './snippets';
import { findSyntaxError } from './syntax';
import { Visit } from './visit';

/** The Ruby of one pipeline. Its filters share globals and aggregate maps with each other, and with nothing else. */
export async function interpreterOf(context: FilterContext): Promise<Interpreter> {
  const ruby = await bootRuby(context.resources);
  return (context.shared(createHolder).interpreter ??= new Interpreter(ruby, context));
}

function createHolder(): { interpreter?: Interpreter } {
  return {};
}

/** The filter that a job is done for. */
export interface Client {
  readonly options: Options;
  readonly context: FilterContext;
}

/** One filter inside the interpreter. */
export interface LoadedFilter {
  apply(event: LogEvent, ...args: Value[]): void;
  flush(): void;
  reset(): void;
}

export class Interpreter {
  private readonly machine: Machine;
  private readonly snippets: WrittenText[] = [];
  private filterCount = 0;
  private events = new EventHandles();
  /** Set once loading is over, to the events that the saved state of the machine knows. */
  private savedEvents: EventHandles | undefined;
  /** Strings stay shared from one filter to the next for as long as the same event comes. */
  private sharing: { event: LogEvent | undefined; strings: SharedStrings } | undefined;

  constructor(ruby: BootedRuby, { settings, world, limits }: FilterContext) {
    this.machine = new Machine(ruby);
    this.machine.run(['configure', settings.timezone, world.isLogstash7], NOWHERE, limits.stallMillis);
  }

  /** Refuses a syntax error. Gives the arguments of a `Workbench::Snippet`. */
  compile(snippet: RubySnippet): Value {
    const error = withinLimits(locateLine(snippet.code, 1), () => findSyntaxError(snippet, this.machine));
    if (error) throw error;
    return [this.snippets.push(snippet.code) - 1, snippet.code.text];
  }

  /** Makes a filter of a kind that lib/jobs.rb lists. Throws a SourceError where its code refuses to start. */
  load(kind: string, settings: Record<string, Value>, client: Client): LoadedFilter {
    const id = this.filterCount++;
    const { options } = client;
    const place = options.locationOf(['path', 'init'].find((name) => options.has(name)) ?? 'code');
    const job: Job = ['load', id, kind, new Map(Object.entries(settings))];
    const { failure, obstacle } = withinLimits(place, () => this.perform(job, undefined, client));
    const reset = (): void => this.reset();
    if (obstacle !== undefined)
      return { apply: () => client.context.notSimulated(obstacle), flush: () => undefined, reset };
    if (failure) throw new SourceError(`Ruby fails at start-up: ${summaryOf(failure)}`, this.locate(failure) ?? place);
    return {
      apply: (event, ...args) => this.run(['apply', id, ...args], event, client),
      flush: () => this.run(['flush', id], undefined, client),
      reset,
    };
  }

  private reset(): void {
    // Until the first event there is nothing to forget, and no saved state to go back to.
    if (this.savedEvents) this.machine.reset();
  }

  private run(job: Job, event: LogEvent | undefined, client: Client): void {
    this.prepare(client.context);
    const { failure, obstacle } = this.perform(job, event, client);
    if (obstacle !== undefined) client.context.notSimulated(obstacle);
    else if (failure) throw new EventError(this.describe(failure, client));
  }

  /** Keeps this side's events in step with those that the machine knows. */
  private prepare({ limits }: FilterContext): void {
    const { machine } = this;
    if (!this.savedEvents) {
      machine.save();
      this.savedEvents = this.events.copy();
    }
    if (machine.willRestart) {
      this.events = this.savedEvents.copy();
      this.sharing = undefined;
    } else if (this.events.needsSweep) {
      this.events.keepOnly(toArray(machine.run(['events_in_use'], NOWHERE, limits.stallMillis)));
    }
  }

  private perform(job: Job, event: LogEvent | undefined, client: Client): { failure: Value; obstacle?: string } {
    const { events } = this;
    const { context } = client;
    const kept = event && this.sharing?.event === event ? this.sharing : undefined;
    const { strings } = (this.sharing = kept ?? { event, strings: new SharedStrings() });
    const visit = new Visit(context, event);
    const bridge = { events, strings, visit, describeFailure: (failure: Value) => this.describe(failure, client) };
    events.startJob();
    const failure = this.machine.run(
      ['for_filter', kept !== undefined, event && events.add(event), ...job],
      {
        answer: (request) => answer(request, bridge),
        print: (stream, bytes) => visit.print(stream, bytes),
        now: () => context.world.now(),
      },
      context.limits.stallMillis,
    );
    visit.finish();
    if (visit.obstacle !== undefined) this.sharing = undefined;
    return { failure, obstacle: visit.obstacle };
  }

  private describe(failure: Value, { options }: Client): string {
    const location = this.locate(failure);
    if (!location) return summaryOf(failure);
    const { source, start } = location;
    const file = source === options.plugin.source ? '' : ` of ${source.path.replace(/.*[\\/]/, '')}`;
    return `${summaryOf(failure)} (line ${positionAt(source, start).line}${file})`;
  }

  /** A failure is an exception's class and message, and the snippet and line where it arose. */
  private locate(failure: Value): Location | undefined {
    const [, , snippet, line] = toArray(failure);
    const code = typeof snippet === 'number' ? this.snippets[snippet] : undefined;
    return code && locateLine(code, Number(line));
  }
}

function summaryOf(failure: Value): string {
  const [name, message] = toArray(failure);
  return `${rubyText(name)}: ${rubyText(message)}`;
}

function withinLimits<T>(location: Location, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof LimitError ? new SourceError(error.message, location) : error;
  }
}
