import type { Locator } from 'playwright-core';

/** VS Code draws many blanks as no-break spaces. */
export const plainText = (text: string) => text.replaceAll('\u00a0', ' ').trim();

export async function textsOf(elements: Locator) {
  return (await elements.allInnerTexts()).map(plainText);
}

/** Repeats an action until it shows something, as VS Code does not ask again when an extension was still starting. */
export async function repeatUntilVisible(target: Locator, action: () => Promise<unknown>) {
  for (const timeout of [1000, 2000, 4000, 8000]) {
    await action();
    const appeared = await target.waitFor({ timeout }).then(
      () => true,
      () => false,
    );
    if (appeared) return;
  }
  await action();
  await target.waitFor();
}

/** Reads one part of every row in a list, or else its spoken label. Only rows in view exist in the page, so this scrolls. */
export function readRows(list: Locator, part?: string) {
  return list.evaluate(async (element, selector) => {
    const texts = new Map<number, string>();
    const scroll = async (deltaY: number) => {
      const wheel = new WheelEvent('wheel', { deltaY, bubbles: true, cancelable: true });
      Object.defineProperty(wheel, 'wheelDeltaY', { value: -deltaY });
      element.querySelector('.monaco-list-rows')?.dispatchEvent(wheel);
      await new Promise(requestAnimationFrame);
    };
    const toTop = -1e7;
    await scroll(toTop);
    for (let before = -1; before < texts.size;) {
      before = texts.size;
      for (const row of element.querySelectorAll<HTMLElement>('.monaco-list-rows > .monaco-list-row')) {
        const text = selector ? row.querySelector(selector)?.textContent : row.ariaLabel;
        texts.set(Number(row.dataset.index), text ?? '');
      }
      await scroll(element.clientHeight * 2);
    }
    await scroll(toTop);
    return [...texts].sort(([a], [b]) => a - b).map(([, text]) => text);
  }, part);
}
