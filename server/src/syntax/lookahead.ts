/** Questions about the text ahead. Keywords are not reserved, so only what follows a word tells what it is. */
import { isQuote, NAME, type Scanner } from './scanner';

/** Where the name at `at` ends, quoted or not; `at` itself if there is none. */
export function endOfName(scanner: Scanner, at: number): number {
  return isQuote(scanner.text[at]) ? Math.max(at, scanner.endOfQuoted(at)) : scanner.endOf(NAME, at);
}

/** Where `literal` stands, if it follows a name at `at`. */
export function findAfterName(scanner: Scanner, literal: string, at = scanner.position): number | undefined {
  const end = endOfName(scanner, at);
  const next = scanner.endOfGap(end);
  return end > at && scanner.sees(literal, next) ? next : undefined;
}

/** What the braces that open at `open` begin with. */
export function contentOfBraces(scanner: Scanner, open: number): 'nothing' | 'option' | 'statement' | 'unclear' {
  const first = scanner.endOfGap(open + 1);
  if (scanner.sees('}', first)) return 'nothing';
  if (findAfterName(scanner, '=>', first) !== undefined) return 'option';
  return findAfterName(scanner, '{', first) !== undefined || seesIf(scanner, first) ? 'statement' : 'unclear';
}

/** A section keyword with statements in its braces. That is never a valid plugin, so the block before is unclosed. */
export function seesSection(scanner: Scanner): boolean {
  if (scanner.endOf(/(?:input|filter|output)(?![\w-])/y) === scanner.position) return false;
  const open = findAfterName(scanner, '{');
  return open !== undefined && contentOfBraces(scanner, open) === 'statement';
}

/** `if` as a whole word, and not as the name of an option or a key. */
export function seesIf(scanner: Scanner, at = scanner.position): boolean {
  return scanner.endOf(/if(?![\w-])/y, at) > at && findAfterName(scanner, '=>', at) === undefined;
}

/** A plugin or conditional at or left of the indentation of `open`'s line: the brackets there were never closed. */
export function seesOuterStatement(scanner: Scanner, open: number): boolean {
  const isStatement = findAfterName(scanner, '{') !== undefined || seesIf(scanner);
  return isStatement && (scanner.isOutdented(scanner.position, open, true) || seesSection(scanner));
}
