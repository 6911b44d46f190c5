// Installs code-server, which is VS Code served to a browser, and the Chromium that shows it.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';

const CODE_SERVER_VERSION = '4.139.1';
// code-server needs a newer Node than the project does, so it gets its own.
const NODE_PACKAGE = `node-linux-${process.arch}`;
const NODE_VERSION = '24.24.0';
const NATIVE_MODULES = ['@vscode/spdlog', '@vscode/native-watchdog'];
const STAGING_PREFIX = 'installing-';

export const testFolder = resolve(import.meta.dirname, '../../../.vscode-test');
export const editorHome = resolve(process.env.VSCODE_HOME ?? testFolder);

export function codeServerPaths(home = editorHome) {
  const root = join(home, 'node_modules/code-server');
  return {
    root,
    node: join(home, 'node_modules', NODE_PACKAGE, 'bin/node'),
    entry: join(root, 'out/node/entry.js'),
    vscode: join(root, 'lib/vscode'),
  };
}

export function findChromium() {
  return process.env.CHROMIUM ?? findProgram('chromium');
}

export function installChromium() {
  if (!findChromium()) installSystemPackages(['chromium', 'fonts-dejavu-core']);
}

/** Builds in a folder of its own and moves the result into place, so that runs side by side do not collide. */
export function installCodeServer() {
  if (isComplete(editorHome)) return;
  const modules = join(editorHome, 'node_modules');
  const { root, node } = codeServerPaths();
  if (existsSync(modules) && !existsSync(root) && !existsSync(node)) {
    throw new Error(`${modules} holds something other than code-server. Set VSCODE_HOME to an empty folder.`);
  }
  const missingTools = ['g++', 'make', 'python3'].filter((tool) => !findProgram(tool));
  if (missingTools.length > 0) installSystemPackages(missingTools);

  console.log(`Installing code-server ${CODE_SERVER_VERSION} into ${editorHome} (about 800 MB, once).`);
  const staging = createStagingFolder();
  try {
    build(staging);
    if (!isComplete(staging)) throw new Error('code-server was installed, but its native modules do not load.');
    if (isComplete(editorHome)) return;
    rmSync(modules, { recursive: true, force: true });
    renameSync(join(staging, 'node_modules'), modules);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** The native modules are built last, so an install that was cut short cannot load them. */
function isComplete(home) {
  const { root, node, entry, vscode } = codeServerPaths(home);
  const probe = `
    for (const name of ${JSON.stringify(NATIVE_MODULES)}) require(name);
    console.log(require(${JSON.stringify(join(root, 'package.json'))}).version);`;
  const { status, stdout } = spawnSync(node, ['--eval', probe], { cwd: vscode, encoding: 'utf8' });
  return status === 0 && stdout.trim() === CODE_SERVER_VERSION && existsSync(entry);
}

function build(folder) {
  const { node, vscode } = codeServerPaths(folder);
  const env = {
    ...process.env,
    PATH: [dirname(node), process.env.PATH].join(delimiter),
    // The Node package carries its headers, which spares node-gyp a download.
    npm_config_nodedir: dirname(dirname(node)),
  };
  const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, env, stdio: 'inherit' });
  const install = ['install', '--ignore-scripts', '--no-audit', '--no-fund'];
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  npm(folder, ...install, `${NODE_PACKAGE}@${NODE_VERSION}`);
  npm(folder, ...install, `code-server@${CODE_SERVER_VERSION}`);
  // `npm ci` refuses the lock file that code-server ships.
  npm(vscode, ...install, '--omit=dev');
  npm(vscode, 'rebuild', ...NATIVE_MODULES);
}

/** Also clears away what a killed install left behind. */
function createStagingFolder() {
  mkdirSync(editorHome, { recursive: true });
  for (const name of readdirSync(editorHome)) {
    const owner = new RegExp(`^${STAGING_PREFIX}(\\d+)$`).exec(name)?.[1];
    if (owner && !existsSync(`/proc/${owner}`)) rmSync(join(editorHome, name), { recursive: true, force: true });
  }
  const staging = join(editorHome, `${STAGING_PREFIX}${process.pid}`);
  mkdirSync(staging, { recursive: true });
  return staging;
}

function installSystemPackages(names) {
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) {
    throw new Error(
      `The editor tests need ${names.join(', ')}. On Debian: sudo apt-get install ${names.join(' ')}\n` +
        'CHROMIUM=path names a browser that is installed already, and --desktop uses desktop VS Code instead.',
    );
  }
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  execFileSync('apt-get', ['update'], { env, stdio: 'inherit' });
  execFileSync('apt-get', ['install', '--yes', '--no-install-recommends', ...names], { env, stdio: 'inherit' });
}

function findProgram(name) {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}
