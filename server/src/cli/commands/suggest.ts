import { suggestPattern } from '../../grok/suggest/suggest';
import { LINE_TOO_LONG, LINE_TOO_LONG_MESSAGE } from '../../project/line-splitter';
import { TimeLimitError, withTimeLimit } from '../../regex';
import { type Arguments, type CliContext, type Command, EXIT, UsageError } from '../command';
import { openPatterns } from '../grok/open-patterns';
import { openSamples, SAMPLE_FLAGS } from '../samples';

const LIMIT_SECONDS = 60;

export const command: Command = {
  operands: '[-i FILE]',
  flags: SAMPLE_FLAGS,

  async run(args, context) {
    const [operand] = args.operands;
    if (operand !== undefined) throw new UsageError(`name a file of samples with -i: lsw suggest -i ${operand}`);
    const { library, settings } = openPatterns(args, context);
    const lines = await readLines(args, context);
    if (lines.length === 0) throw new UsageError('there are no sample lines: pipe some in, or name a file with -i');
    try {
      const isEcs = settings.ecs !== 'disabled';
      const { pattern, advice } = withTimeLimit(LIMIT_SECONDS * 1000, () => suggestPattern(lines, library, isEcs));
      await context.terminal.write(`${pattern}\n`);
      if (advice) context.terminal.writeError(`${advice}\n`);
      return EXIT.ok;
    } catch (error) {
      if (!(error instanceof TimeLimitError)) throw error;
      throw new UsageError(`no pattern was found within ${LIMIT_SECONDS} seconds: give fewer or shorter lines`);
    }
  },
};

/** The distinct lines that are not blank. */
async function readLines(args: Arguments, context: CliContext): Promise<string[]> {
  const distinct = new Set<string>();
  let number = 0;
  for await (const lines of await openSamples(args, context)) {
    for (const line of lines) {
      number++;
      if (line === LINE_TOO_LONG) throw new UsageError(`line ${number}: ${LINE_TOO_LONG_MESSAGE}`);
      if (line.trim() !== '') distinct.add(line);
    }
  }
  return [...distinct];
}
