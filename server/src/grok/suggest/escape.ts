const SPECIAL = /[\\^$.*+?()[\]{}|"']|(?! )[\p{C}\p{Z}]/gu;

/**
 * Grok text that matches exactly this text, and that means the same between either kind of quotes in a config, with
 * or without `config.support_escapes`. That setting would halve a doubled backslash, so one is written by its code.
 */
export function escapeLiteral(text: string): string {
  return text.replace(/\p{Cs}/gu, '\uFFFD').replace(SPECIAL, (character) => {
    if (character === '\t') return '\\t';
    if (character !== '\\' && /[!-~]/.test(character)) return `\\${character}`;
    const code = character.codePointAt(0) ?? 0;
    const hex = code.toString(16).toUpperCase();
    return code < 0x80 ? `\\x${hex.padStart(2, '0')}` : `\\u{${hex}}`;
  });
}
