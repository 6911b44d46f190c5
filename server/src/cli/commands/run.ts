import { readOptions } from '../../catalog/read-options';
import { sectionsOf } from '../../engine/pipeline';
import { Program } from '../../engine/program';
import { Run } from '../../engine/run';
import { addressesOf, type PipelineFiles, toPipelineSource, withDownstream } from '../../project/pipelines';
import { sampleFeed } from '../../project/sample-feed';
import { pipelinesAt } from '../../project/select-pipelines';
import type { Workspace } from '../../project/workspace';
import { SourceError } from '../../syntax/source';
import type { Plugin } from '../../syntax/tree';
import { pluginsIn, statementsOf } from '../../syntax/walk';
import { CLOCK_FLAG, readClock } from '../clock';
import { type Arguments, type CliContext, type Command, EXIT, UsageError } from '../command';
import { describeAt, describeError } from '../excerpt';
import { openWorkspace } from '../open-workspace';
import { RowPrinter } from '../row-printer';
import { openSamples, SAMPLE_FLAGS } from '../samples';
import { OutputClosed } from '../terminal';

export const command: Command = {
  operands: 'PATH...',
  flags: {
    ...SAMPLE_FLAGS,
    events: { help: "each line is a JSON object holding the event's fields" },
    field: { value: 'NAME=VALUE', help: 'a field that every event starts with, such as type=nginx' },
    from: { value: 'INPUT', help: 'enter through the input with this id or plugin name' },
    pipeline: { value: 'ID', help: 'the pipeline to start in, where the paths hold several' },
    report: { help: 'print a row for each line, with its events, outputs and notes' },
    metadata: { help: 'show @metadata' },
    format: { value: 'json|rubydebug', help: 'how events are printed (default json)' },
    ...CLOCK_FLAG,
    'skip-unknown': { help: 'let plugins that we do not know pass as not simulated' },
  },

  async run(args, context) {
    if (args.operands.length === 0) throw new UsageError('name the pipeline to run: lsw run PATH...');
    const log = args.operands.find((path) => path.endsWith('.log'));
    if (log !== undefined) throw new UsageError(`name a file of samples with -i: lsw run PATH... -i ${log}`);
    const format = args.choice('format', ['json', 'rubydebug']);
    const printer = new RowPrinter(
      { format, isReport: args.has('report'), showsMetadata: args.has('metadata') },
      context,
    );
    const { workspace, paths } = openWorkspace(args.operands, args, context);
    const { entry, input } = chooseEntry(pipelinesAt(workspace, paths), args);
    const program = await compile(workspace, entry, args, context);
    if (!program) return EXIT.cannotStart;
    const startingFields = new Map(args.pairs('field'));
    const run = new Run(program, sampleFeed(program.entry, { input, areEvents: args.has('events'), startingFields }));

    let linesDone = 0;
    try {
      for await (const lines of await openSamples(args, context)) {
        run.stream(lines, (row, index) => printer.print(row, linesDone + index + 1));
        linesDone += lines.length;
        await printer.flush();
      }
      printer.print(run.finish(), undefined);
      await printer.flush();
    } catch (error) {
      if (!(error instanceof OutputClosed)) throw error;
    }
    return printer.hasCrashed ? EXIT.failed : EXIT.ok;
  },
};

function chooseEntry(all: readonly PipelineFiles[], args: Arguments): { entry: PipelineFiles; input?: Plugin } {
  if (all.length === 0) throw new UsageError(`there is no pipeline in ${args.operands.join(' ')}`);
  const ids = (pipelines: readonly PipelineFiles[]): string => pipelines.map(({ id }) => id).join(', ');
  const wanted = args.get('pipeline');
  const pipelines = all.filter(({ id }) => wanted === undefined || id === wanted);
  if (pipelines.length === 0) throw new UsageError(`there is no pipeline ${wanted ?? ''}: choose one of ${ids(all)}`);
  const from = args.get('from');
  if (from !== undefined) return chooseInput(pipelines, from);

  const fed = new Set(pipelines.flatMap((pipeline) => addressesOf(pipeline, 'output')));
  const heads = pipelines.filter((pipeline) => !addressesOf(pipeline, 'input').some((address) => fed.has(address)));
  const [entry, another] = heads.length > 0 ? heads : pipelines;
  if (!entry || another)
    throw new UsageError(
      `there are several pipelines: choose with --from, or with --pipeline and one of ${ids(pipelines)}`,
    );
  return { entry };
}

function chooseInput(pipelines: readonly PipelineFiles[], from: string): { entry: PipelineFiles; input: Plugin } {
  const inputs = pipelines.flatMap((entry) =>
    entry.configs
      .flatMap((config) => pluginsIn(statementsOf(config, 'input')))
      .map((input) => ({ entry, input, id: readOptions(input, 'input', entry.settings).options.string('id') })),
  );
  const byId = inputs.filter(({ id }) => id === from);
  const [chosen, another] = byId.length > 0 ? byId : inputs.filter(({ input }) => input.name.text === from);
  if (chosen && !another) return chosen;
  // A syntax error may be what hides the input.
  for (const { configs } of pipelines) sectionsOf(configs);
  const names = inputs.map(({ input, id }) => id ?? input.name.text).join(', ') || 'none';
  throw new UsageError(
    another
      ? `several inputs are called ${from}: name one by its id (${names})`
      : `there is no input ${from} (inputs: ${names})`,
  );
}

/** Nothing where Logstash would refuse to start, which is then explained. */
async function compile(
  workspace: Workspace,
  entry: PipelineFiles,
  args: Arguments,
  { terminal, cwd }: CliContext,
): Promise<Program | undefined> {
  const sources = withDownstream(workspace, entry).map((pipeline) => toPipelineSource(workspace, pipeline));
  try {
    return await Program.compile(sources, {
      now: readClock(args, entry.settings),
      skipUnknown: args.has('skip-unknown'),
      warn: (message, location) => terminal.writeError(describeAt(location, `warning: ${message}`, cwd)),
    });
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const { describePathsBehind } = await import('../path-notes');
    terminal.writeError(describeError(error, cwd) + describePathsBehind(error, workspace, cwd));
    return undefined;
  }
}
