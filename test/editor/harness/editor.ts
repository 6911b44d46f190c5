import { basename } from 'node:path';
import { plainText, readRows, repeatUntilVisible } from './page-helpers';
import { Workbench } from './workbench';

const CURSOR = '$0';

/** Drives VS Code as a user does. The methods here act on the text editor of the active group. */
export class Editor extends Workbench {
  async open(path: string) {
    const name = basename(path);
    const row = this.page.locator('.quick-input-list .monaco-list-row').filter({ hasText: name }).first();
    await repeatUntilVisible(row, () => this.quickAccess(this.path(path)));
    await this.choose(row);
    await this.#textEditor.and(this.page.locator(`[data-uri$="/${encodeURIComponent(name)}"]`)).waitFor();
  }

  /** The whole text, unsaved edits included. Keeps the cursor and the clipboard. */
  async text() {
    await this.#focus();
    await this.press('ControlOrMeta+A');
    const text = await this.page.evaluate(() => {
      const clipboardData = new DataTransfer();
      document.activeElement?.dispatchEvent(new ClipboardEvent('copy', { clipboardData, bubbles: true }));
      return clipboardData.getData('text/plain');
    });
    await this.press('ControlOrMeta+U');
    return text.replaceAll('\r\n', '\n');
  }

  /** Puts the cursor before the first occurrence of a text, or where `$0` stands in it. */
  async moveTo(marked: string) {
    const text = await this.text();
    await this.#goTo(text, offsetOf(marked.replace(CURSOR, ''), text) + Math.max(0, marked.indexOf(CURSOR)));
  }

  /** Selects the first occurrence of a text, which may span lines. */
  async select(part: string) {
    const text = await this.text();
    const start = offsetOf(part, text);
    await this.#goTo(text, start);
    await this.runCommand('Set Selection Anchor');
    await this.#goTo(text, start + part.length);
    await this.runCommand('Select from Anchor to Cursor');
  }

  /** Types key by key, so brackets close and suggestions open as they do for a user. */
  async type(text: string) {
    await this.#focus();
    await this.page.keyboard.type(text);
  }

  /** Shows the hover at a place given as for `moveTo`, and returns its text. */
  async hover(marked: string) {
    await this.moveTo(marked);
    const hover = this.#textEditor.locator('.monaco-hover:visible').filter({ hasNotText: /^Loading\.\.\.$/ });
    await repeatUntilVisible(hover, () => this.press('Escape', 'ControlOrMeta+K', 'ControlOrMeta+I'));
    return plainText(await hover.innerText());
  }

  /** Asks for suggestions at the cursor and returns all their labels in order. The list stays open. */
  async completions() {
    await this.#focus();
    const widget = this.#textEditor.locator('.suggest-widget.visible');
    const answer = widget.locator('.monaco-list-row:visible').or(widget.getByText('No suggestions.')).first();
    await repeatUntilVisible(answer, () => this.press('Escape', 'Control+Space'));
    const list = widget.locator('.monaco-list');
    return (await list.isVisible()) ? (await readRows(list, '.label-name')).map(plainText) : [];
  }

  /** The titles of the CodeLenses in view, from top to bottom. */
  async codeLenses() {
    return Promise.all((await this.#codeLenses()).map(async (lens) => plainText(await lens.innerText())));
  }

  /** Clicks a CodeLens in view by its title, and by its place among those that hold that text. */
  async clickCodeLens(title: string, index = 0) {
    for (;;) {
      await this.#codeLensLinks.filter({ hasText: title }).nth(index).waitFor();
      // The editor redraws its lenses, so one that was just there may be gone for a moment.
      const lens = (await this.#codeLenses(title))[index];
      if (lens) return lens.click();
    }
  }

  /** The CSS colour of the first token in view that holds the text. */
  colourOf(text: string) {
    const token = this.#textEditor.locator('.view-line > span > span').filter({ hasText: text }).first();
    return token.evaluate((element) => getComputedStyle(element).color);
  }

  get #textEditor() {
    return this.page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
  }

  get #codeLensLinks() {
    return this.#textEditor.locator('.codelens-decoration a:visible');
  }

  async #codeLenses(hasText?: string) {
    const lenses = await this.#codeLensLinks.filter({ hasText }).all();
    const placed = await Promise.all(lenses.map(async (lens) => ({ lens, top: (await lens.boundingBox())?.y ?? 0 })));
    return placed.sort((a, b) => a.top - b.top).map(({ lens }) => lens);
  }

  async #focus() {
    await this.#textEditor.getByRole('textbox').first().focus();
  }

  async #goTo(text: string, offset: number) {
    const lines = text.slice(0, offset).split('\n');
    await this.quickAccess(`:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`);
    await this.page.locator('.quick-input-list').getByText(`line ${lines.length}`).waitFor();
    await this.press('Enter');
  }
}

function offsetOf(part: string, text: string) {
  if (!text.includes(part)) throw new Error(`The editor does not hold ${JSON.stringify(part)}:\n${text}`);
  return text.indexOf(part);
}
