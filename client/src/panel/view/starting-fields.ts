const PAIR = /\s*([^\s=]+)=(?:"([^"]*)"|(\S*))\s*/gy;

/** Reads `type=nginx [host][name]="web 1"`. Nothing if the text is not wholly such pairs. */
export function readStartingFields(text: string): Record<string, string> | undefined {
  const pairs = [...text.matchAll(PAIR)];
  if (
    pairs
      .map(([whole]) => whole)
      .join('')
      .trim() !== text.trim()
  )
    return undefined;
  return Object.fromEntries(pairs.map(([, name = '', quoted, bare = '']) => [name, quoted ?? bare]));
}

export function writeStartingFields(fields: Record<string, string>): string {
  return Object.entries(fields)
    .map(([name, value]) => (/\s/.test(value) ? `${name}="${value}"` : `${name}=${value}`))
    .join(' ');
}
