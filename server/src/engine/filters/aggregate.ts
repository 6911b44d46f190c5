import type { Options } from '../../catalog/options';
import { describeLocation, type Location } from '../../syntax/source';
import type { FilterContext, FilterDefinition } from '../filter';
import type { Interpreter } from '../ruby/interpreter';
import { withRuby } from '../ruby/start';
import { compileTemplate } from '../sprintf';
import { Float, type Value } from '../values/value';

const DEFAULT_TIMEOUT = 1800;
const TIMEOUT_VALUES = [
  'timeout',
  'inactivity_timeout',
  'timeout_code',
  'timeout_timestamp_field',
  'timeout_task_id_field',
  'timeout_tags',
];
const TIMEOUT_FLAGS = ['push_map_as_event_on_timeout', 'push_previous_map_as_event'];

/** The maps are Ruby hashes, so the steps for each event are in ruby/lib/aggregate.rb. */
export const aggregate: FilterDefinition = {
  check: readTask,
  create(options, context) {
    const task = readTask(options);
    const ownsTimeouts = claimTimeouts(task.pattern, options, context);
    if (options.has('aggregate_maps_path')) {
      context.warn('saved maps are not read: this run starts with none', options.locationOf('aggregate_maps_path'));
    }
    const taskIdOf = compileTemplate(task.pattern);
    return withRuby(context, (interpreter) => {
      const settings = { ...settingsOf(task, options, interpreter), owns_timeouts: ownsTimeouts };
      const filter = interpreter.load('aggregate', settings, { options, context });
      return {
        ...filter,
        apply(event) {
          const taskId = taskIdOf(event);
          if (taskId !== task.pattern) filter.apply(event, taskId);
        },
      };
    });
  },
};

interface Task {
  readonly pattern: string;
  readonly timeout: number;
  readonly inactivityTimeout: number;
}

function readTask(options: Options): Task {
  const pattern = options.requiredString('task_id');
  if (!/%\{.+\}/.test(pattern)) throw options.error('task_id', 'task_id must name a field, as in "%{id}"');
  const timeout = options.number('timeout') ?? DEFAULT_TIMEOUT;
  const inactivityTimeout = options.number('inactivity_timeout') ?? timeout;
  if (inactivityTimeout > timeout) {
    throw options.error('inactivity_timeout', `inactivity_timeout must not be above timeout, which is ${timeout}`);
  }
  return { pattern, timeout, inactivityTimeout };
}

/** Whether this filter sets the timeouts for its `task_id`, which only one may do. */
function claimTimeouts(pattern: string, options: Options, { shared }: FilterContext): boolean {
  const option =
    TIMEOUT_VALUES.find((name) => options.items(name).length > 0) ??
    TIMEOUT_FLAGS.find((name) => options.boolean(name));
  if (option === undefined) return false;
  const owners = shared(createOwners);
  const earlier = owners.get(pattern);
  if (earlier) {
    const message = `only one filter for the task_id ${pattern} may have timeout options`;
    throw options.error(option, `${message}, and there are some at ${describeLocation(earlier)}`);
  }
  owners.set(pattern, options.locationOf(option));
  return true;
}

function createOwners(): Map<string, Location> {
  return new Map();
}

function settingsOf(task: Task, options: Options, interpreter: Interpreter): Record<string, Value> {
  const compile = (name: string): Value => {
    const code = options.text(name);
    return code && interpreter.compile({ code, isMethodBody: true });
  };
  return {
    pattern: task.pattern,
    code: compile('code'),
    map_action: options.string('map_action'),
    end_of_task: options.boolean('end_of_task'),
    timeout: new Float(task.timeout),
    inactivity_timeout: new Float(task.inactivityTimeout),
    timeout_code: compile('timeout_code'),
    push_on_timeout: options.boolean('push_map_as_event_on_timeout'),
    push_previous: options.boolean('push_previous_map_as_event'),
    timestamp_field: options.string('timeout_timestamp_field'),
    task_id_field: options.string('timeout_task_id_field'),
    timeout_tags: options.strings('timeout_tags'),
  };
}
