import { compileGrok } from '../../grok/compile';
import { verbatim } from '../../syntax/source';
import { type Command, EXIT, UsageError } from '../command';
import { openPatterns } from '../grok/open-patterns';
import { jsonReport, textReport } from '../grok/report';
import { Trial } from '../grok/trial';
import { openSamples, SAMPLE_FLAGS } from '../samples';

export const command: Command = {
  operands: 'PATTERN [-i FILE]',
  flags: {
    ...SAMPLE_FLAGS,
    'patterns-dir': { value: 'PATH', help: 'a folder or file of your own patterns; may be given several times' },
    format: { value: 'text|json', help: 'how results are printed (default text)' },
  },

  async run(args, context) {
    const [text, extra] = args.operands;
    if (text === undefined) throw new UsageError("name the pattern to try: lsw grok '%{IP:client} %{WORD:method}'");
    if (extra !== undefined) throw new UsageError('give one pattern, in quotes, and name a file of samples with -i');
    const pattern = { path: 'PATTERN', text };
    const report = (args.choice('format', ['text', 'json']) === 'text' ? textReport : jsonReport)(pattern, context.cwd);
    const { library, settings } = openPatterns(args, context);
    const trial = new Trial(compileGrok(verbatim(pattern), library), library, settings);

    const { terminal } = context;
    for await (const lines of await openSamples(args, context)) {
      const results = trial.run(lines);
      await terminal.write(results.map(({ line, outcome }) => report.line(line, outcome)).join(''));
    }
    if (trial.lineCount === 0)
      terminal.writeError('lsw: there are no sample lines: pipe some in, or name a file with -i\n');
    await terminal.write(report.summary(trial.lineCount, trial.matching.length, trial.groups()));
    return EXIT.ok;
  },
};
