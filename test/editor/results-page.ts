/** The results panel, as its user meets it. */
export function resultsIn(editor) {
  const frame = () => editor.webview();
  const textsOf = async (selector: string) =>
    (await frame().locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
  return {
    frame,
    textsOf,
    title: () => frame().locator('h1').innerText(),
    /** The counts that are not zero, such as "3 parsed". */
    counts: async () => (await textsOf('.counts button:not(.zero)')).map((text) => text.replace(/^\D+/, '')),
    lines: () => textsOf('.row .text'),
    notices: () => textsOf('.notice'),
    causes: () => textsOf('.causes li'),
    detail: async () => (await textsOf('.detail-body')).join(),
    click: (name: string | RegExp) =>
      frame()
        .getByRole('button', { name, exact: typeof name === 'string' })
        .first()
        .click(),
    chooseLine: (line: number) =>
      frame()
        .locator(`#row-${line - 1}`)
        .click(),
    /** Clicks in the panel make its group the active one. */
    backToEditor: () => editor.runCommand('View: Focus First Editor Group'),
  };
}

/** The notes that a run leaves after the filters in the editor. */
export function notesIn(editor): Promise<string[]> {
  return editor.page
    .locator('.view-line span[class*="ced-"]')
    .evaluateAll((spans) =>
      spans.map((span) => getComputedStyle(span, '::after').content).filter((content) => content !== 'none'),
    );
}

export function opacityOf(editor, word: string): Promise<string> {
  return editor.page
    .locator('.view-line')
    .getByText(word, { exact: true })
    .evaluate((span) => getComputedStyle(span).opacity);
}
