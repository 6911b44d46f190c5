import { type Connection, DidChangeWatchedFilesNotification, FileChangeType } from 'vscode-languageserver/node';
import { decodeSource } from '../project/encoding';
import { isInside } from '../project/file-system';
import { shapesProject } from '../project/project';
import type { Workspace } from '../project/workspace';
import { kindByContent, mayBeRecognized, SNIFFED_LENGTH } from '../syntax/recognize';
import type { Session } from './session';

/** Events are gathered for this long, so that a checkout or a busy log costs one look. */
const GATHERING_MILLIS = 100;
const OUT_OF_SIGHT = /[\\/](?:\.git|node_modules)[\\/]/;

/** Tells the session of changes on disk. The layout, which is dear to find again, is forgotten only where it must be. */
export function watchDisk(connection: Connection, session: Session): void {
  const changed = new Set<string>();
  let filesCameOrWent = false;
  let timer: NodeJS.Timeout | undefined;

  const flush = (): void => {
    const [paths, isReshaped] = [[...changed], filesCameOrWent];
    changed.clear();
    [filesCameOrWent, timer] = [false, undefined];
    if (isReshaped || paths.some((path) => reshapes(session.workspace, path))) session.noticeLayoutChange();
    else session.noticeContentChange(paths);
  };
  const note = (path: string, cameOrWent: boolean): void => {
    changed.add(path);
    filesCameOrWent ||= cameOrWent;
    timer ??= setTimeout(() => session.attempt(flush), GATHERING_MILLIS);
  };

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) {
      const path = session.pathOf(uri);
      if (!OUT_OF_SIGHT.test(path)) note(path, type !== FileChangeType.Changed);
    }
  });
  // Where nothing watches, a save is taken as a sign that files may have come or gone.
  session.documents.onDidSave(({ document }) => {
    const path = session.pathOf(document.uri);
    const isInFolder = session.workspace.options.folders.some((folder) => isInside(folder.path, path));
    note(path, !session.abilities.watchesFiles || !isInFolder);
  });
  if (session.abilities.watchesFiles) {
    // Pattern files, dictionaries and samples go by any name.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch((error: unknown) => session.logFault(error));
  }
}

/** A file is often created empty, and shows what it is only when it is written. */
function reshapes(workspace: Workspace, path: string): boolean {
  if (shapesProject(path)) return true;
  if (!mayBeRecognized(path) || workspace.projectOf(path).kindOf(path)) return false;
  const start = workspace.files.read(path, SNIFFED_LENGTH);
  return start !== undefined && kindByContent(path, decodeSource(path, start).text) !== undefined;
}
