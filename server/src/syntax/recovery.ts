/** Names the cause of text that does not fit, and finds where to go on. */
import { isQuote, NAME, type Scanner } from './scanner';
import type { Fix, Span } from './source';

const CURLY_QUOTES = /[“”„‟‘’‚‛«»]/;
const INVISIBLE = /(?![ \t\r\n])[\p{Z}\p{Cc}\p{Cf}]/u;
const INVISIBLE_NAMES: Readonly<Record<string, string>> = {
  '\uFEFF': 'a byte-order mark',
  '\u00A0': 'a no-break space',
  '\u200B': 'a zero-width space',
  '\f': 'a form feed',
};

export function replacement(title: string, { start, end }: Span, text: string): Fix {
  return { title, edits: [{ start, end, text }] };
}

/** Reports what stands here, and moves past it. `expected` completes "expected …". */
export function skipUnexpected(scanner: Scanner, expected: string): void {
  if (skipStray(scanner)) return;
  reportUnexpected(scanner, expected);
  skipRestOfLine(scanner);
}

export function reportUnexpected(scanner: Scanner, expected: string): void {
  const span = spanOfNextWord(scanner);
  const found = scanner.text.slice(span.start, span.end);
  if (CURLY_QUOTES.test(found)) reportCurlyQuotes(scanner);
  else if (INVISIBLE.test(found)) reportInvisible(scanner);
  else scanner.report(span, `expected ${expected}, but ${scanner.atEnd ? 'the file ends' : `found ${found}`}`);
}

/** Reports and skips what is wrong wherever it stands, and can simply be left out. */
export function skipStray(scanner: Scanner): boolean {
  const start = scanner.position;
  if (scanner.sees('//') || scanner.sees('/*')) {
    const isLineComment = scanner.sees('//');
    const marker = { start, end: start + 2 };
    const fix = isLineComment ? replacement('Replace // with #', marker, '#') : undefined;
    scanner.report(marker, 'comments start with # and run to the end of the line', fix);
    const blockEnd = isLineComment ? -1 : scanner.text.indexOf('*/', start);
    scanner.position = blockEnd < 0 ? scanner.endOfLine() : blockEnd + 2;
    return true;
  }
  if (!INVISIBLE.test(scanner.next)) return false;
  reportInvisible(scanner);
  scanner.position++;
  return true;
}

/** Reports and skips a comma or semicolon between things that only blanks may separate. */
export function skipSeparator(scanner: Scanner, things: string): boolean {
  const separator = scanner.next;
  if (separator !== ',' && separator !== ';') return false;
  const name = separator === ',' ? 'comma' : 'semicolon';
  const span = { start: scanner.position, end: ++scanner.position };
  const fix = replacement(`Remove the ${name}`, span, scanner.endOfGap() > span.end ? '' : ' ');
  scanner.report(span, `${things} are separated by blanks, not by a ${name}`, fix);
  return true;
}

/** Moves to the end of the line or to a closer that belongs further out, and past any brackets that open on the way. */
export function skipRestOfLine(scanner: Scanner): void {
  const start = scanner.position;
  let depth = 0;
  while (!scanner.atEnd) {
    const character = scanner.next;
    const isCloser = character === '}' || (character === ']' && depth > 0);
    if ((isCloser || character === '\n') && depth === 0 && scanner.position > start) return;
    if (character === '{' || character === '[') depth++;
    else if (isCloser && depth > 0) depth--;
    skipPiece(scanner);
  }
}

/** Moves to the brace that ends a broken condition, if there is one before the block around it ends. */
export function skipToBody(scanner: Scanner): void {
  for (;;) {
    const isBody = scanner.next === '{' && scanner.text[scanner.position - 1] !== '%';
    if (scanner.atEnd || isBody || scanner.next === '}') return;
    if (scanner.next === '\n' && !continuesCondition(scanner)) return;
    if (!scanner.match(/[%$]\{[^}\n]*\}/y)) skipPiece(scanner);
  }
}

export function spanOfNextWord(scanner: Scanner): Span {
  const start = scanner.position;
  const end = scanner.endOf(NAME);
  return { start, end: end > start ? end : scanner.endOf(/[^]/uy) };
}

export function startsWithCurlyQuote(scanner: Scanner): boolean {
  return CURLY_QUOTES.test(scanner.next);
}

/** Returns where the text in curly quotes ends. */
export function reportCurlyQuotes(scanner: Scanner): number {
  const start = scanner.position;
  const length = scanner.text.slice(start + 1, scanner.endOfLine()).search(CURLY_QUOTES);
  const quotes = length < 0 ? [start] : [start, start + 1 + length];
  const edits = quotes.map((offset) => ({ start: offset, end: offset + 1, text: '"' }));
  scanner.report({ start, end: start + 1 }, `${scanner.next} is a curly quote: Logstash only knows " and '`, {
    title: 'Use straight quotes',
    edits,
  });
  return start + 2 + length;
}

function reportInvisible(scanner: Scanner): void {
  const character = scanner.next;
  const span = { start: scanner.position, end: scanner.position + 1 };
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const name = INVISIBLE_NAMES[character] ?? 'an invisible character';
  const advice = character === '\uFEFF' ? ': save the file as UTF-8 without one' : '';
  const fix = /\p{Z}/u.test(character)
    ? replacement('Replace it with a plain space', span, ' ')
    : replacement('Remove it', span, '');
  scanner.report(span, `Logstash cannot read ${name} (${code}) here${advice}`, fix);
}

function continuesCondition(scanner: Scanner): boolean {
  const at = scanner.endOfGap();
  return scanner.endOf(/[{[("'!]|(?:and|or|xor|nand)\b/y, at) > at;
}

/** One character, or a whole comment or one-line string, whose brackets do not count. */
function skipPiece(scanner: Scanner): void {
  const stringEnd = isQuote(scanner.next) ? scanner.endOfQuoted(scanner.position) : -1;
  const isOneLine = stringEnd > 0 && !scanner.text.slice(scanner.position, stringEnd).includes('\n');
  if (isOneLine) scanner.position = stringEnd;
  else if (scanner.next === '#') scanner.position = scanner.endOfLine();
  else scanner.position++;
}
