import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { resolveCliArgsFromVSCodeExecutablePath } from '@vscode/test-electron';
import { _electron, chromium, type Page } from 'playwright-core';
import { codeServerPaths, findChromium } from './install.js';

export interface Launch {
  /** A throwaway folder for all that the editor writes. */
  profile: string;
  workspace: string;
  vsix: string;
  trusted: boolean;
  /** Registers a step of the clean-up, which also runs when the launch fails halfway. */
  onClose: (step: () => Promise<unknown>) => void;
}

const WINDOW_SIZE = { width: 1400, height: 900 };

export const userDataFolder = (profile: string) => join(profile, 'data');

/** Installs the package into a new profile, and returns the window of a VS Code that shows the workspace. */
export function launchVsCode(launch: Launch): Promise<Page> {
  const desktop = process.env.VSCODE_PATH;
  return desktop ? launchDesktop(desktop, launch) : launchInBrowser(launch);
}

async function launchDesktop(executablePath: string, launch: Launch) {
  const args = commonArguments(launch);
  const env = inheritedEnvironment();
  const [cli = executablePath] = resolveCliArgsFromVSCodeExecutablePath(executablePath);
  // On Windows the command line is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const quote = (word: string) => (shell ? `"${word}"` : word);
  execFileSync(quote(cli), [...args, '--install-extension', launch.vsix].map(quote), { env, shell });

  const application = await _electron.launch({
    executablePath,
    args: [...args, '--no-sandbox', '--disable-updates', '--skip-welcome', '--skip-release-notes', launch.workspace],
    env,
  });
  launch.onClose(() => application.close());
  const page = await application.firstWindow();
  await page.setViewportSize(WINDOW_SIZE);
  return page;
}

async function launchInBrowser(launch: Launch) {
  const url = await startCodeServer(launch);
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  launch.onClose(() => browser.close());
  const page = await browser.newPage({ viewport: WINDOW_SIZE, permissions: ['clipboard-read', 'clipboard-write'] });
  await page.goto(`${url}/?folder=${encodeURIComponent(launch.workspace)}`);
  return page;
}

function startCodeServer(launch: Launch) {
  const { node, entry } = codeServerPaths();
  const { profile } = launch;
  const args = [entry, ...commonArguments(launch), '--disable-update-check'];
  const ownFolders = { HOME: profile, XDG_DATA_HOME: profile, XDG_CONFIG_HOME: profile, TMPDIR: profile };
  const env = { ...inheritedEnvironment(), ...ownFolders, EXTENSIONS_GALLERY: '{}' };
  execFileSync(node, [...args, '--install-extension', launch.vsix], { env });

  const serverArgs = [...args, '--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-proxy'];
  const server = spawn(node, serverArgs, { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  launch.onClose(async () => {
    server.kill();
    await exited;
  });

  return new Promise<string>((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer) => {
      log += chunk.toString();
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (url) resolve(url);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`code-server ended before it listened:\n${log}`)), reject);
  });
}

function commonArguments({ profile, trusted }: Launch) {
  return [
    `--user-data-dir=${userDataFolder(profile)}`,
    `--extensions-dir=${join(profile, 'extensions')}`,
    '--disable-telemetry',
    ...(trusted ? ['--disable-workspace-trust'] : []),
  ];
}

/** Leaves out what would tie the new editor to one whose terminal runs the tests, or to a fixed port. */
function inheritedEnvironment() {
  const entries = Object.entries(process.env).filter(([name]) => !/^(VSCODE_|ELECTRON_|CODE_SERVER_|PORT$)/.test(name));
  return Object.fromEntries(entries.map(([name, value = '']) => [name, value]));
}
