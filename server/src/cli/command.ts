/** What a command is. Each lives in a file under commands/, and is listed in lsw.ts. */
import { parseArgs } from 'node:util';
import type { Host } from '../project/workspace';
import { nearestName } from '../syntax/nearest-name';
import type { Terminal } from './terminal';

export const EXIT = { ok: 0, failed: 1, cannotStart: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export interface Command {
  /** What follows the command's name, such as `PATH...`. */
  readonly operands: string;
  readonly flags: Flags;
  run(args: Arguments, context: CliContext): Promise<ExitCode>;
}

export interface CliContext {
  readonly terminal: Terminal;
  readonly host: Host;
  readonly cwd: string;
}

export type Flags = Readonly<Record<string, Flag>>;

export interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

/** The command line itself is wrong. */
export class UsageError extends Error {}

export class Arguments {
  readonly operands: string[] = [];
  private readonly given = new Map<string, string[]>();

  constructor(argv: readonly string[], flags: Flags) {
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { value, short }]) => [
        name,
        { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
      ]),
    );
    for (const token of parseArgs({ args: [...argv], options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      checkFlag(token, flags);
      this.given.set(token.name, [...this.all(token.name), token.value ?? '']);
    }
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** The last value given. */
  get(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  all(name: string): readonly string[] {
    return this.given.get(name) ?? [];
  }

  /** The first choice is the default. */
  choice<T extends string>(name: string, choices: readonly [T, ...T[]]): T {
    const value = this.get(name) ?? choices[0];
    const choice = choices.find((candidate) => candidate === value);
    if (choice === undefined) throw new UsageError(`--${name} must be one of ${choices.join(', ')}, not ${value}`);
    return choice;
  }

  /** The values of a flag that is given as NAME=VALUE. */
  pairs(name: string): [string, string][] {
    return this.all(name).map((pair) => {
      const equals = pair.indexOf('=');
      if (equals < 1) throw new UsageError(`--${name} takes a name, = and a value, not ${pair}`);
      return [pair.slice(0, equals), pair.slice(equals + 1)];
    });
  }
}

function checkFlag(
  { name, rawName, value }: { name: string; rawName: string; value: string | undefined },
  flags: Flags,
): void {
  const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
  if (!flag) {
    const meant = nearestName(name, Object.keys(flags));
    throw new UsageError(`there is no flag ${rawName}${meant ? `: did you mean --${meant}?` : ''}`);
  }
  if (flag.value && value === undefined) throw new UsageError(`${rawName} needs a value: ${flag.value}`);
  if (!flag.value && value !== undefined) throw new UsageError(`${rawName} takes no value`);
}
