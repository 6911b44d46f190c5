import { DEFAULT_INDENT, formatConfig } from '../../features/format';
import { describeFileError } from '../../host/access';
import { writeFileAtomically } from '../../host/write-file';
import { shapesProject } from '../../project/project';
import { applyEdits, locate } from '../../syntax/source';
import type { Config } from '../../syntax/tree';
import { type Arguments, type CliContext, type Command, EXIT, UsageError } from '../command';
import { describeAt, shownPath } from '../excerpt';
import { findFiles, openWorkspace } from '../open-workspace';
import { counted, printable, writeReport } from '../terminal';

type Outcome = 'unchanged' | 'changed' | 'left alone';

export const command: Command = {
  operands: 'PATH...',
  flags: {
    check: { help: 'change nothing: list the files that need formatting, and exit with 1 if there are any' },
    indent: { value: '1-8|tab', help: 'the spaces in one level of indentation (default 2), or a tab' },
  },
  async run(args, context) {
    if (args.operands.length === 0) throw new UsageError('name the files or folders to format');
    const indent = readIndent(args);
    const isCheck = args.has('check');
    const { workspace, paths } = openWorkspace(args.operands, args, context);
    const found = findFiles(workspace, paths);
    if (found.size === 0 && !paths.some(shapesProject)) {
      throw new UsageError(`there is no pipeline in ${args.operands.join(' ')}`);
    }
    const files = [...found].flatMap(([path, kind]) => (kind === 'pipeline' ? path : []));

    const outcomes = new Map<string, Outcome>();
    for (const path of files) {
      const config = workspace.config(path);
      if (!config) reportLeftAlone(path, 'it cannot be read', context);
      outcomes.set(path, config ? formatFile(config, indent, isCheck, context) : 'left alone');
    }
    const having = (outcome: Outcome): string[] => files.filter((path) => outcomes.get(path) === outcome);
    const [changed, leftAlone] = [having('changed'), having('left alone')];
    const verb = isCheck ? 'to format' : 'formatted';
    const summary = [
      `${counted(changed.length, 'file')} ${verb}`,
      `${having('unchanged').length} unchanged`,
      ...(leftAlone.length > 0 ? [`${leftAlone.length} left alone`] : []),
    ];
    const lines = [...changed.map((path) => printable(shownPath(path, context.cwd))), summary.join(', ')];
    await writeReport(context.terminal, `${lines.join('\n')}\n`);
    return leftAlone.length > 0 || (isCheck && changed.length > 0) ? EXIT.failed : EXIT.ok;
  },
};

function readIndent(args: Arguments): string {
  const value = args.get('indent');
  if (value === undefined) return DEFAULT_INDENT;
  if (value === 'tab') return '\t';
  if (!/^[1-8]$/.test(value)) throw new UsageError(`--indent must be a number from 1 to 8, or tab, not ${value}`);
  return ' '.repeat(Number(value));
}

function formatFile(config: Config, indent: string, isCheck: boolean, context: CliContext): Outcome {
  const { source } = config;
  const [problem] = config.errors;
  if (problem) {
    context.terminal.writeError(describeAt(locate(source, problem), `not formatted: ${problem.message}`, context.cwd));
    return 'left alone';
  }
  const edits = formatConfig(config, indent);
  if (edits.length === 0) return 'unchanged';
  try {
    if (!isCheck) writeFileAtomically(source.path, applyEdits(source.text, edits));
    return 'changed';
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    reportLeftAlone(source.path, `it cannot be written (${describeFileError(error)})`, context);
    return 'left alone';
  }
}

function reportLeftAlone(path: string, cause: string, { terminal, cwd }: CliContext): void {
  terminal.writeError(`${printable(shownPath(path, cwd))}: not formatted: ${cause}\n`);
}
