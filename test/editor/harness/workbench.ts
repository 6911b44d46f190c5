import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { testFolder } from './install.js';
import { plainText, readRows, repeatUntilVisible, textsOf } from './page-helpers';

/** The parts of the window around the text: palette, panels, status bar and webviews. */
export class Workbench {
  #attached?: { page: Page; workspace: string };

  /** Playwright's page, for what has no method here. */
  get page() {
    return this.#window.page;
  }

  /** The full path of a file in the throwaway workspace. */
  path(relative = '') {
    return join(this.#window.workspace, relative);
  }

  async attach(page: Page, workspace: string) {
    this.#attached = { page, workspace };
    await page.locator('.explorer-folders-view').waitFor({ timeout: 120_000 });
  }

  /** Presses keys in turn, by Playwright's names: `ControlOrMeta+S`. */
  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Runs a command by its whole title in the palette, category included. */
  async runCommand(title: string) {
    // The highlighted part of a longer title is an element too, so the whole label has to match.
    const whole = new RegExp(`^${title.replace(/\W/g, '\\$&')}$`);
    const row = this.#quickPickRows.filter({ has: this.page.locator('.label-name', { hasText: whole }) }).first();
    await repeatUntilVisible(row, () => this.quickAccess(`>${title}`));
    await this.choose(row);
  }

  async quickPickItems() {
    await this.#quickPickRows.first().waitFor();
    return (await readRows(this.page.locator('.quick-input-list .monaco-list'), '.label-name')).map(plainText);
  }

  /** Chooses the first item that holds the text, in the quick pick that is open or about to open. */
  async pick(label: string) {
    await this.choose(this.#quickPickRows.filter({ hasText: label }).first());
  }

  /** Answers the input box whose title or prompt holds the text. */
  async answer(prompt: string, text: string) {
    await this.page.locator('.quick-input-widget').filter({ hasText: prompt }).waitFor();
    await this.#quickInput.fill(text);
    await this.#quickInput.press('Enter');
  }

  /** Shows the Problems view and returns its entries, of all files. */
  async problems() {
    const view = this.page.locator('.markers-panel');
    if (!(await view.isVisible())) {
      await this.runCommand('Problems: Focus on Problems View');
      await view.waitFor();
    }
    const list = view.locator('.monaco-list').first();
    if (!(await list.isVisible())) return [];
    let file = '';
    return (await readRows(list)).flatMap((label) => {
      file = /^\d+ problems in file (.+) of folder/.exec(label)?.[1] ?? file;
      const entry = /^(\w+): (.*) at line (\d+) and character (\d+)\./s.exec(label);
      if (!entry) return [];
      const [, severity = '', message, line, column] = entry;
      return [{ file, line: Number(line), column: Number(column), severity: severity.toLowerCase(), message }];
    });
  }

  /** The messages of the notifications in view. */
  notifications() {
    return textsOf(this.page.locator('.notifications-toasts .notification-list-item-message'));
  }

  /** Clicks a button of a notification or dialog. */
  async clickButton(name: string) {
    await this.page.locator('.notifications-toasts, .monaco-dialog-box').getByRole('button', { name }).first().click();
  }

  async statusBar() {
    return (await textsOf(this.page.locator('.statusbar-item:visible'))).filter(Boolean);
  }

  /** The language of the active file, as the status bar names it. */
  async language() {
    return plainText(await this.page.locator('[id="status.editor.mode"]').innerText());
  }

  /** The content of the webview in view. */
  webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  async setClipboard(text: string) {
    await this.page.evaluate((value) => navigator.clipboard.writeText(value), text);
  }

  /** Saves the window as `.vscode-test/screenshots/NAME.png` and returns that path. */
  async screenshot(name: string) {
    const path = join(testFolder, 'screenshots', `${name}.png`);
    await this.page.screenshot({ path });
    return path;
  }

  /** Opens the palette with the given text in it, prefix included. */
  protected async quickAccess(text: string) {
    await repeatUntilVisible(this.#quickInput, () => this.press('F1'));
    await this.#quickInput.fill(text);
  }

  /** Moves the mouse away afterwards, or it would raise a tooltip on whatever was under the list. */
  protected async choose(row: Locator) {
    await row.click();
    await this.page.mouse.move(0, 0);
  }

  get #quickInput() {
    return this.page.locator('.quick-input-box input');
  }

  get #quickPickRows() {
    return this.page.locator('.quick-input-list .monaco-list-row:visible');
  }

  get #window() {
    if (!this.#attached) throw new Error('The editor has not started: use it inside a test or hook.');
    return this.#attached;
  }
}
