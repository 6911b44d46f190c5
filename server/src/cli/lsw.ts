import { version } from '../../../package.json';
import { messageOf } from '../host/error-message';
import { nearestName } from '../syntax/nearest-name';
import { SourceError } from '../syntax/source';
import { Arguments, type CliContext, type Command, EXIT, type ExitCode, type Flags, UsageError } from './command';
import { describeError } from './excerpt';
import { SETTINGS_FLAGS } from './open-workspace';
import { OutputClosed, printable } from './terminal';

/** A command's code is loaded only when it is called. */
const COMMANDS = new Map<string, [summary: string, load: () => Promise<{ command: Command }>]>([
  ['run', ['send lines through a pipeline and print the events', () => import('./commands/run')]],
  ['check', ['find mistakes in pipelines and pattern files', () => import('./commands/check')]],
  ['test', ['run the tests of pipelines and patterns', () => import('./commands/test')]],
  ['format', ['lay pipelines out in one style', () => import('./commands/format')]],
  ['grok', ['try one pattern on lines, and explain each miss', () => import('./commands/grok')]],
  ['suggest', ['propose a pattern for lines', () => import('./commands/suggest')]],
  ['lsp', ['be a language server for an editor', () => import('./commands/lsp')]],
]);

const HELP_FLAG: Flags = { help: { short: 'h', help: 'show this help' } };

/** The whole command line. Never throws, and never prints a stack trace for bad input. */
export async function lsw(argv: readonly string[], context: CliContext): Promise<ExitCode> {
  try {
    return await dispatch(argv, context);
  } catch (error) {
    if (error instanceof OutputClosed) return EXIT.ok;
    const text =
      error instanceof SourceError ? describeError(error, context.cwd) : `lsw: ${printable(messageOf(error))}\n`;
    context.terminal.writeError(text);
    return EXIT.cannotStart;
  }
}

async function dispatch(argv: readonly string[], context: CliContext): Promise<ExitCode> {
  const { terminal } = context;
  // The flags that all commands take may also stand before the command's name.
  const position = argv.findIndex(
    (word, index) => !word.startsWith('-') && !SETTINGS_FLAGS[argv[index - 1]?.slice(2) ?? '']?.value,
  );
  const name = argv[position];
  if (name === 'help' && argv.length > 1) return dispatch([...argv.toSpliced(position, 1), '--help'], context);
  if (name === undefined || name === 'help') {
    const isAsked = name === 'help' || argv.some((word) => ['--help', '-h', '--version', '-v'].includes(word));
    const text = argv.includes('--version') || argv.includes('-v') ? `${version}\n` : overview();
    if (isAsked) await terminal.write(text);
    else terminal.writeError(text);
    return isAsked ? EXIT.ok : EXIT.cannotStart;
  }

  const [summary, load] = COMMANDS.get(name) ?? [];
  if (!load) {
    const meant = nearestName(name, COMMANDS.keys());
    throw new UsageError(`there is no command ${name}: ${meant ? `did you mean ${meant}?` : 'see lsw --help'}`);
  }
  const { command } = await load();
  const args = new Arguments(argv.toSpliced(position, 1), { ...command.flags, ...SETTINGS_FLAGS, ...HELP_FLAG });
  if (!args.has('help')) return command.run(args, context);
  const flags = `Flags:\n${flagTable({ ...command.flags, ...HELP_FLAG })}\nSettings:\n${flagTable(SETTINGS_FLAGS)}`;
  await terminal.write(`lsw ${name}: ${summary ?? ''}\n\nUsage: lsw ${name} ${command.operands}\n\n${flags}`);
  return EXIT.ok;
}

function overview(): string {
  const commands = table([...COMMANDS].map(([name, [summary]]) => [name, summary]));
  return `Check, run and test Logstash pipelines, with no JVM.\n\nUsage: lsw COMMAND [--help]\n\nCommands:\n${commands}`;
}

function flagTable(flags: Flags): string {
  return table(
    Object.entries(flags).map(([name, { short, value, help }]) => [
      `${short ? `-${short}, ` : ''}--${name} ${value ?? ''}`,
      help,
    ]),
  );
}

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
}
