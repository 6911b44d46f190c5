import { dirname } from 'node:path';
import { isInside } from '../../project/file-system';
import { grokUsersIn } from '../../project/grok-sites';
import { shapesProject } from '../../project/project';
import { surroundingsOf, type Workspace } from '../../project/workspace';
import { diagnose } from '../../rules/diagnose';
import { diagnoseLoaded } from '../../rules/diagnose-loaded';
import { describeUnknownRule, diagnoseProject } from '../../rules/diagnose-project';
import type { Diagnostic } from '../../rules/diagnostic';
import { Survey } from '../../rules/survey';
import { type FileKind, mayBeRecognized } from '../../syntax/recognize';
import { describeLocation } from '../../syntax/source';
import { fixFiles } from '../check/fix-files';
import { jsonReport } from '../check/json-report';
import { sarifReport } from '../check/sarif-report';
import { textReport } from '../check/text-report';
import { type Arguments, type Command, EXIT, UsageError } from '../command';
import { shownPath } from '../excerpt';
import { findFiles, openWorkspace } from '../open-workspace';
import { writeReport } from '../terminal';

export const command: Command = {
  operands: 'PATH...',
  flags: {
    format: { value: 'text|json|sarif', help: 'how diagnostics are printed (default text)' },
    fix: { help: 'make the safe fixes in the files, and report what is left' },
    'unsafe-fixes': { help: 'with --fix, also make those that guess at what was meant' },
  },

  async run(args, context) {
    checkArguments(args);
    const { cwd, terminal } = context;
    const format = args.choice('format', ['text', 'json', 'sarif']);
    const { workspace, paths } = openWorkspace(args.operands, args, context);
    const files = findCheckedFiles(workspace, paths, cwd);
    const fixing = args.has('fix') ? fixFiles(workspace, files, args.has('unsafe-fixes'), context) : undefined;
    const diagnostics = await diagnoseAll(workspace, files, paths);
    if (files.size === 0 && diagnostics.length === 0 && !paths.some(shapesProject)) {
      throw new UsageError(`there is no pipeline or pattern file in ${args.operands.join(' ')}`);
    }

    const reports = {
      text: () => textReport(diagnostics, { fileCount: files.size, fixCount: fixing?.fixCount, cwd }),
      json: () => jsonReport(diagnostics, cwd),
      sarif: () => sarifReport(diagnostics, cwd),
    };
    await writeReport(terminal, reports[format]());
    return fixing?.hasFailed || diagnostics.some(({ severity }) => severity === 'error') ? EXIT.failed : EXIT.ok;
  },
};

function checkArguments(args: Arguments): void {
  if (args.operands.length === 0) throw new UsageError('name the files or folders to check: lsw check PATH...');
  if (args.has('unsafe-fixes') && !args.has('fix')) throw new UsageError('--unsafe-fixes needs --fix');
  for (const [code] of args.pairs('rule')) {
    const message = describeUnknownRule(code);
    if (message !== undefined) throw new UsageError(`--rule: ${message}`);
  }
}

/** A pattern file may show what it is only by being loaded. */
function findCheckedFiles(workspace: Workspace, paths: readonly string[], cwd: string): Map<string, FileKind> {
  const files = findFiles(workspace, paths);
  const survey = new Survey(workspace);
  for (const [path, kind] of [...files]) {
    const config = kind === 'pipeline' ? workspace.config(path) : undefined;
    if (!workspace.source(path)) throw new UsageError(`${shownPath(path, cwd)}: this file cannot be read`);
    const isUnknown = workspace.projectOf(path).kindOf(path) === undefined;
    if (isUnknown && survey.usersOfPatternFile(path).length > 0) files.set(path, 'patterns');
    for (const loaded of config ? grokUsersIn(workspace, config).flatMap(({ scope }) => scope.files) : []) {
      const isNew = !files.has(loaded.path) && mayBeRecognized(loaded.path);
      if (isNew && paths.some((folder) => isInside(folder, loaded.path))) files.set(loaded.path, 'patterns');
    }
  }
  return files;
}

async function diagnoseAll(
  workspace: Workspace,
  files: ReadonlyMap<string, FileKind>,
  paths: readonly string[],
): Promise<Diagnostic[]> {
  const survey = new Survey(workspace);
  const byFile: Diagnostic[][] = [];
  for (const [path, kind] of files) {
    const loaded = kind === 'pipeline' ? await diagnoseLoaded(workspace, path) : [];
    byFile.push(
      [...diagnose(workspace, path, kind, survey), ...loaded].sort((a, b) => a.location.start - b.location.start),
    );
  }
  // Settings files above the paths decide how these are read, so their faults count too. Other pipelines do not.
  const concerns = ({ code, location }: Diagnostic) =>
    paths.some(
      (path) =>
        isInside(path, location.source.path) ||
        (code === 'invalid-settings' && isInside(surroundingsOf(dirname(location.source.path)), path)),
    );
  const inProjects = workspace.projects().flatMap((project) => diagnoseProject(workspace, project));
  const distinct = new Map(
    inProjects.filter(concerns).map((found) => [`${describeLocation(found.location)} ${found.message}`, found]),
  );
  return [...distinct.values(), ...byFile.flat()];
}
