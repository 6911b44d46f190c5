import type { TimeLimits } from '../engine/environment';
import { compileInput } from '../engine/inputs';
import { Program } from '../engine/program';
import type { Scope } from '../engine/scope';
import type { Timestamp } from '../engine/time/timestamp';
import type { TraceLevel } from '../engine/trace';
import { memo } from '../memo';
import { isRecord } from '../project/settings';
import type { Workspace } from '../project/workspace';
import type { Location } from '../syntax/source';
import type { Coverage } from './coverage';
import type { Compiled, Setup } from './suite';
import { type Member, planFor } from './targets';

export interface CompileOptions {
  /** The clock of the tests that fix none. */
  readonly now: () => Timestamp;
  readonly limits?: TimeLimits;
  /** Lets plugins that the catalogue lacks pass as not simulated. */
  readonly skipUnknown?: boolean;
  /** Told of what does not stop a pipeline but is likely a mistake. */
  readonly warn?: (message: string, location: Location) => void;
}

/** Compiles each pipeline once, however many cases and files run it. */
export class Compiler {
  /** What every program takes for the present. It stands still during a case, and is set before each. */
  now: Timestamp;

  private readonly bySetup = new WeakMap<Setup, Promise<Compiled>>();
  private readonly byContent = new Map<string, Promise<Compiled>>();
  private readonly programs = new Map<string, Promise<Program>>();

  constructor(
    private readonly workspace: Workspace,
    readonly options: CompileOptions,
    private readonly trace: TraceLevel = 'off',
    private readonly coverage?: Coverage,
  ) {
    this.now = options.now();
  }

  /** Rejects with a SourceError where the pipeline cannot start. */
  compile(setup: Setup): Promise<Compiled> {
    // An error in the setup itself must point into its own file.
    const { path } = setup.target.location.source;
    return memo(this.bySetup, setup, () =>
      memo(this.byContent, keyOf({ ...setup, path }), () => this.compileAnew(setup)),
    );
  }

  private async compileAnew(setup: Setup): Promise<Compiled> {
    const { members, input } = planFor(this.workspace, setup);
    const key = keyOf({ ...setup, target: members.map(({ identity }) => identity) });
    const program = await memo(this.programs, key, () => this.compileProgram(members));
    const [entry] = members;
    if (!entry) throw new RangeError('a plan needs a pipeline');
    const { settings, resources } = entry.source;
    const scope: Scope = {
      settings,
      resources,
      world: program.entry.world,
      state: program.state,
      trace: this.trace,
      skipUnknown: this.options.skipUnknown ?? false,
      warn: this.options.warn ?? (() => undefined),
      // A codec is made anew for each run, and shares nothing.
      shared: (create) => create(),
      addReset: () => undefined,
    };
    return {
      program,
      input: input === undefined ? undefined : program.entry.inputs[input],
      isEcs: settings.ecs !== 'disabled',
      hasOutputs: members.some(({ source }) => source.sections.output.length > 0),
      compileInput: (plugin) => compileInput(plugin, scope),
    };
  }

  private compileProgram(members: readonly Member[]): Promise<Program> {
    for (const { written } of members) if (written) this.coverage?.include(written);
    const sources = members.map(({ source }) => source);
    return Program.compile(sources, { ...this.options, trace: this.trace, now: () => this.now });
  }
}

/** Equal for setups that differ only in where they are written. */
function keyOf(setup: object): string {
  return JSON.stringify(setup, (_key, value: unknown) => {
    if (isRecord(value) && 'source' in value && 'start' in value) return undefined;
    return value instanceof Map ? [...value] : value;
  });
}
