import { cpSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { Editor } from './editor';
import { launchVsCode, userDataFolder } from './launch';

export interface EditorOptions {
  /** A folder to copy into the workspace. */
  folder?: string;
  /** Texts by path in the workspace, written over the folder's files. */
  files?: Record<string, string>;
  /** User settings. */
  settings?: Record<string, unknown>;
  theme?: 'dark' | 'light';
  trusted?: boolean;
}

const THEMES = { dark: 'Dark Modern', light: 'Light Modern' };

const SETTINGS = {
  // Nothing goes online or opens by itself.
  'chat.disableAIFeatures': true,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  // Both kinds of editor behave alike, and draw dialogs and menus in the page, where Playwright reaches them.
  'files.autoSave': 'off',
  'files.simpleDialog.enable': true,
  'window.dialogStyle': 'custom',
  'window.menuStyle': 'custom',
  'window.titleBarStyle': 'custom',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
};

/** Gives the tests of a file or `describe` block one editor, and takes a screenshot of each test that fails. */
export function useEditor(options: EditorOptions) {
  const editor = new Editor();
  const closingSteps: (() => Promise<unknown>)[] = [];

  beforeAll(async () => {
    const vsix = process.env.VSIX;
    if (!vsix) throw new Error('Start the editor tests with `npm run test:editor`.');
    const profile = realpathSync(mkdtempSync(join(tmpdir(), 'lsw-')));
    closingSteps.push(() => rm(profile, { recursive: true, force: true, maxRetries: 5 }));
    const workspace = prepareProfile(profile, options);
    const trusted = options.trusted ?? true;
    const page = await launchVsCode({ profile, workspace, vsix, trusted, onClose: (step) => closingSteps.push(step) });
    await editor.attach(page, workspace);
  });

  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') await editor.screenshot(`failed-${task.name.replaceAll(/\W+/g, '-')}`);
  });

  afterAll(async () => {
    for (const step of closingSteps.toReversed()) await step().catch(console.error);
  });

  return editor;
}

function prepareProfile(profile: string, { folder, files = {}, settings, theme = 'dark' }: EditorOptions) {
  const workspace = join(profile, 'workspace');
  mkdirSync(workspace);
  if (folder) cpSync(folder, workspace, { recursive: true });
  for (const [path, text] of Object.entries(files)) write(join(workspace, path), text);
  const userSettings = { ...SETTINGS, 'workbench.colorTheme': THEMES[theme], ...settings };
  write(join(userDataFolder(profile), 'User/settings.json'), JSON.stringify(userSettings));
  return workspace;
}

function write(path: string, text: string) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
