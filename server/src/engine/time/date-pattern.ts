import type { Span } from '../../syntax/source';

/** A run of one letter, such as `yyyy`, or literal text with its quotes taken off. */
export interface DateToken extends Span {
  readonly kind: 'letters' | 'literal';
  readonly text: string;
}

/** Splits a Joda or java.time pattern. An unclosed quote runs to the end. */
export function splitDatePattern(pattern: string): DateToken[] {
  return Array.from(pattern.matchAll(/([A-Za-z])\1*|''|'((?:[^']|'')*)'?|[^A-Za-z']+/g), (match) => {
    const [written, letter, quoted] = match;
    const span = { start: match.index, end: match.index + written.length };
    if (letter) return { ...span, kind: 'letters', text: written };
    return { ...span, kind: 'literal', text: (quoted ?? written).replaceAll("''", "'") };
  });
}
