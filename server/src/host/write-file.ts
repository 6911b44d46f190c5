import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The file is either whole and new or untouched. A symbolic link stays a link, and mode and owner stay too. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  // Renaming would replace a device or pipe such as /dev/stdout.
  if (exists && !statSync(target).isFile()) {
    writeFileSync(path, content);
    return;
  }
  // Renaming asks only the folder, and would replace a read-only file.
  if (exists) accessSync(target, constants.W_OK);
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    writeFileSync(draft, content, { flag: 'wx' });
    if (exists) copyPermissions(statSync(target), draft);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

function copyPermissions({ uid, gid, mode }: Stats, path: string): void {
  try {
    chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away. Anyone else becomes its owner, as with any editor that saves by renaming.
  }
  chmodSync(path, mode);
}
