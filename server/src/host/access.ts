import { accessSync, constants, statSync } from 'node:fs';

/** Why a path is no file or folder that can be read; nothing if it is one. */
export function describeUnreadable(path: string): string | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) return 'this is a pipe or a device: save its content as a file';
    accessSync(path, constants.R_OK);
    return undefined;
  } catch (error) {
    return describeFileError(error);
  }
}

/** The cause of a failed file operation, without the system call and path that Node adds. */
export function describeFileError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if ('code' in error && error.code === 'ENOENT') return 'there is no such file or folder';
  return /^E[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
}
