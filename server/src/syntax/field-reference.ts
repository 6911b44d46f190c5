/** The names along a field reference such as `host` or `[host][name]`; nothing if it is illegal. */
export function parseFieldReference(text: string): string[] | undefined {
  if (!text.includes('[') && !text.includes(']')) return [text];
  const names: string[] = [];
  let depth = 0;
  for (let position = 0; position < text.length;) {
    NAME_IN_BRACKETS.lastIndex = position;
    if (NAME_IN_BRACKETS.test(text)) {
      names.push(text.slice(position + 1, NAME_IN_BRACKETS.lastIndex - 1));
      position = NAME_IN_BRACKETS.lastIndex;
      continue;
    }
    // Further brackets may wrap whole parts: [[a][b]][c].
    if (text.startsWith('[[', position)) depth++;
    else if (text[position] === ']' && depth > 0) depth--;
    else return undefined;
    position++;
  }
  return depth === 0 ? names : undefined;
}

/** The bracketed spelling, which is the same for every way of writing one field. */
export function formatFieldReference(names: readonly string[]): string {
  return names.map((name) => `[${name}]`).join('');
}

/** Wraps a bare name in brackets, so that it can be joined to another reference. */
export function bracketed(reference: string): string {
  return reference.startsWith('[') && reference.endsWith(']') ? reference : `[${reference}]`;
}

const NAME_IN_BRACKETS = /\[[^[\]]+\]/y;
