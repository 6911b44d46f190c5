import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ASSETS, ROOT } from '../../scripts/assets.js';
import { createNodeHost } from '../../server/src/host/node-host';
import { Workspace } from '../../server/src/project/workspace';

/** The real file system, with nothing of the machine's own zone or variables. */
export const host = {
  ...createNodeHost({ patternsFolder: join(ROOT, 'patterns'), read: (name) => readFileSync(ASSETS[name]) }),
  timezone: 'UTC',
  environment: new Map<string, string>(),
};

/** A folder holding these files, which goes when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lsw-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A workspace of one folder that holds these files. `at` gives a file's full path. */
export function workspaceWith(files: Record<string, string | Uint8Array>, options = {}) {
  const root = folderWith(files);
  const workspace = new Workspace(host, { folders: [{ path: root }], isTrusted: true, ...options });
  return { workspace, root, at: (name: string) => join(root, name) };
}
