import { mkdirSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { describeFileError } from '../../host/access';
import { writeFileAtomically } from '../../host/write-file';
import { combineSettings } from '../../project/settings';
import type { Workspace } from '../../project/workspace';
import { TEST_KINDS, type TestFile, type TestOptions, type TestResult, Tests } from '../../testing';
import { CLOCK_FLAG, readClock } from '../clock';
import { type Arguments, type CliContext, type Command, EXIT, UsageError } from '../command';
import { describeAt, shownPath } from '../excerpt';
import { openWorkspace } from '../open-workspace';
import { describeCoverage } from '../test/coverage-summary';
import { writeJunit } from '../test/junit';
import { countResults, type FileReport, ReportPrinter } from '../test/report';

export const command: Command = {
  operands: '[PATH...]',
  flags: {
    config: { value: 'PATH', help: "the pipeline of the verifier's tests: a file, a folder or a pipelines.yml" },
    'pipeline-base': { value: 'FOLDER', help: 'where the relative paths in that pipelines.yml start' },
    'plugin-mock': { value: 'FILE', help: 'a YAML list of plugins to replace, by id' },
    'metadata-key': { value: 'NAME', help: "the field for the verifier's export_metadata (default @metadata)" },
    kind: { value: 'all|filters|patterns', help: 'run only the tests of pipelines, or only those of patterns' },
    subfolder: { value: 'NAME', short: 'p', help: 'run only the tests in folders of this name, such as syslog' },
    update: { short: 'u', help: 'make failing cases expect what they now give' },
    junit: { value: 'FILE', help: 'also write the results as JUnit XML' },
    coverage: { help: 'show which filters and branches no test reaches' },
    ...CLOCK_FLAG,
    'skip-unknown': { help: 'skip the cases that pass through a plugin that we do not know' },
  },

  async run(args, context) {
    const { cwd } = context;
    const given = args.operands.length > 0 ? args.operands : ['.'];
    const others = ['config', 'pipeline-base', 'plugin-mock'].flatMap((flag) => args.all(flag));
    const { workspace, paths } = openWorkspace([...given, ...others], args, context);
    const tests = new Tests(workspace, readOptions(args, workspace, context));
    const files = choose(tests.find(paths.slice(0, given.length)), args, workspace);
    if (files.length === 0) throw new UsageError(describeNoTests(given, args));

    const printer = new ReportPrinter(context);
    const reports: FileReport[] = [];
    for (const file of files) {
      const results = file.error ? [] : await tests.run(file.path, { cases: file.cases.map(({ index }) => index) });
      const report = args.has('update') ? await update(tests, file, results, cwd) : { file, results };
      reports.push(report);
      await printer.print(report);
    }
    const junit = args.get('junit');
    if (junit !== undefined) write(resolve(cwd, junit), writeJunit(reports, cwd), cwd);
    await printer.printTotal(reports, args.has('coverage') ? describeCoverage(tests.coverage(), cwd) : '');

    const hasStarted = (result: TestResult): boolean => result.status !== 'error' || result.started;
    if (!reports.some(({ results }) => results.some(hasStarted))) return EXIT.cannotStart;
    return countResults(reports).failed > 0 ? EXIT.failed : EXIT.ok;
  },
};

function readOptions(args: Arguments, workspace: Workspace, { terminal, cwd }: CliContext): TestOptions {
  const pathsOf = (flag: string): string[] => args.all(flag).map((path) => resolve(cwd, path));
  return {
    config: args.has('config') ? pathsOf('config') : undefined,
    pipelineBase: pathsOf('pipeline-base').at(-1),
    pluginMock: pathsOf('plugin-mock').at(-1),
    metadataKey: args.get('metadata-key'),
    now: readClock(args, combineSettings([workspace.options.flags ?? {}])),
    coverage: args.has('coverage'),
    skipUnknown: args.has('skip-unknown'),
    warn: (message, location) => terminal.writeError(describeAt(location, `warning: ${message}`, cwd)),
  };
}

/** A file that cannot be read stays, as its kind is unknown. */
function choose(files: readonly TestFile[], args: Arguments, workspace: Workspace): TestFile[] {
  const kind = args.choice('kind', ['all', ...TEST_KINDS]);
  const subfolder = args
    .get('subfolder')
    ?.split(/[\\/]/)
    .filter((name) => name !== '' && name !== '.');
  const isInSubfolder = ({ path }: TestFile): boolean => {
    const folders = relative(dirname(workspace.projectOf(path).root), dirname(path)).split(sep);
    return !subfolder || folders.some((_name, start) => subfolder.every((name, at) => name === folders[start + at]));
  };
  return files
    .filter(isInSubfolder)
    .map((file) => ({ ...file, cases: file.cases.filter((testCase) => kind === 'all' || testCase.kind === kind) }))
    .filter(({ cases, error }) => cases.length > 0 || error);
}

function describeNoTests(given: readonly string[], args: Arguments): string {
  const place = given.map((path) => (path === '.' ? 'this folder' : path)).join(', ');
  if (args.has('kind') || args.has('subfolder')) return `no tests in ${place} match --kind and --subfolder`;
  return `no tests were found in ${place}: they are *.logstash-test.yaml files, or those of logstash-filter-verifier or logstash-tester`;
}

async function update(tests: Tests, file: TestFile, results: TestResult[], cwd: string): Promise<FileReport> {
  const failed = results.flatMap(({ status, testCase }) => (status === 'failed' ? testCase.index : []));
  if (failed.length === 0) return { file, results };
  const { text, accepted, refused } = await tests.acceptResults(file.path, failed);
  if (accepted.length > 0) write(file.path, text, cwd);
  return {
    file,
    results,
    updated: new Set(accepted),
    notUpdated: new Map(refused.map(({ index, reason }) => [index, reason])),
  };
}

function write(path: string, text: string, cwd: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomically(path, text);
  } catch (error) {
    throw new UsageError(`${shownPath(path, cwd)} cannot be written: ${describeFileError(error)}`);
  }
}
