/** A test for names that hold the typed letters and digits in order, in either case. */
export function holdingInOrder(typed: string): (name: string) => boolean {
  const characters = typed.slice(0, MAX_TYPED).match(/[\p{L}\d]/gu) ?? [];
  const pattern = new RegExp(`^${characters.map((character) => `[^${character}]*${character}`).join('')}`, 'iu');
  return (name) => pattern.test(name);
}

const MAX_TYPED = 100;
