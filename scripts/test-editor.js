// Runs test/editor against the packaged extension in a real VS Code, and installs what that takes.
//
//   node scripts/test-editor.js [--desktop] [vitest arguments]
//
// VSCODE_PATH  the executable of a desktop VS Code to use
// VSCODE_HOME  where editors are installed (default: .vscode-test)
// CHROMIUM     the browser that shows code-server (default: chromium on the PATH)
// VSIX         a package to test as it is, in place of a new one
import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { editorHome, installChromium, installCodeServer } from '../test/editor/harness/install.js';

const root = resolve(import.meta.dirname, '..');
const vitest = join(root, 'node_modules/vitest/vitest.mjs');
const args = process.argv.slice(2);

try {
  const vsix = givenFile('VSIX') ?? packageExtension();
  const editor = await prepareEditor();
  const vitestArgs = ['run', '--config', 'test/editor/vitest.config.js', ...args.filter((arg) => arg !== '--desktop')];
  const { status } = spawnSync(process.execPath, [vitest, ...vitestArgs], {
    cwd: root,
    env: { ...process.env, ...editor, VSIX: vsix },
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
} catch (error) {
  console.error(`Cannot run the editor tests. ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}

function packageExtension() {
  execSync('npm run package', { cwd: root, stdio: 'inherit' });
  return join(root, 'logstash-workbench.vsix');
}

/** Returns the variables that tell the tests which editor to start. */
async function prepareEditor() {
  const desktop = givenFile('VSCODE_PATH');
  if (desktop) return { VSCODE_PATH: desktop };
  if (args.includes('--desktop') || process.platform !== 'linux') {
    const { downloadAndUnzipVSCode } = await import('@vscode/test-electron');
    return { VSCODE_PATH: await downloadAndUnzipVSCode({ cachePath: editorHome }) };
  }
  installChromium();
  installCodeServer();
  return { VSCODE_HOME: editorHome };
}

function givenFile(variable) {
  const path = process.env[variable];
  if (!path) return undefined;
  if (!existsSync(path)) throw new Error(`${variable} names ${path}, which does not exist.`);
  return resolve(path);
}
