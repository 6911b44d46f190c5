import { describeFileError } from '../../host/access';
import { writeFileAtomically } from '../../host/write-file';
import type { Workspace } from '../../project/workspace';
import { fixFile } from '../../rules/apply-fixes';
import { Survey } from '../../rules/survey';
import type { FileKind } from '../../syntax/recognize';
import type { CliContext } from '../command';
import { shownPath } from '../excerpt';
import { printable } from '../terminal';

/** A file that is not UTF-8 is left alone, since writing it back would change more than the fixes. */
export function fixFiles(
  workspace: Workspace,
  files: ReadonlyMap<string, FileKind>,
  includesUnsafe: boolean,
  { terminal, cwd }: CliContext,
): { fixCount: number; hasFailed: boolean } {
  const complain = (path: string, cause: string): void =>
    terminal.writeError(`${printable(`lsw: ${shownPath(path, cwd)} is left as it is: ${cause}`)}\n`);
  const survey = new Survey(workspace);
  // Nothing is written until all is worked out, so that each file is judged beside the others as they were.
  const results = [...files].flatMap(([path, kind]) => {
    const source = workspace.source(path);
    return source ? { source, ...fixFile(workspace, source, kind, { includesUnsafe, survey }) } : [];
  });
  let fixCount = 0;
  let hasFailed = false;
  for (const { source, text, fixCount: count } of results.filter((result) => result.fixCount > 0)) {
    try {
      if (source.foreignEncoding) throw new Error(`it is ${source.foreignEncoding.name}: save it as UTF-8`);
      writeFileAtomically(source.path, text);
      fixCount += count;
    } catch (error) {
      complain(source.path, describeFileError(error));
      hasFailed = true;
    }
  }
  workspace.forgetLayout();
  return { fixCount, hasFailed };
}
