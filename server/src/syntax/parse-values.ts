import { contentOfBraces, endOfName, findAfterName, seesIf, seesOuterStatement } from './lookahead';
import {
  replacement,
  reportCurlyQuotes,
  reportUnexpected,
  skipRestOfLine,
  skipSeparator,
  skipStray,
  skipUnexpected,
  spanOfNextWord,
  startsWithCurlyQuote,
} from './recovery';
import { BAREWORD, isBlank, isQuote, NAME, NUMBER, type Scanner } from './scanner';
import type { Span } from './source';
import type { ArrayNode, BarewordNode, HashEntry, HashNode, Name, Option, Plugin, StringNode, ValueNode } from './tree';

/** Text that was meant as one value but lacks its quotes. */
const UNQUOTED = /(?:[%$]\{[^}\n]*\}|=(?!>)|[^\s,{}[\]#"'=])+/y;

/** The caller has seen a name. */
export function parsePlugin(scanner: Scanner): Plugin {
  const { source, position: start } = scanner;
  const name = parseName(scanner);
  const written = { start, end: name.end, text: scanner.text.slice(start, name.end) };
  if (!scanner.skipGapBefore('{')) {
    reportMissingBraces(scanner, written);
    return { kind: 'plugin', source, start, end: name.end, name: written, options: [] };
  }
  const open = scanner.position++;
  const options = scanner.nested(() => parseOptions(scanner, open));
  const braces = scanner.close(open, '}');
  return { kind: 'plugin', source, start, end: braces.end, name: written, braces, options };
}

export function parseString(scanner: Scanner): StringNode {
  const start = scanner.position;
  const intendedEnd = scanner.options.stringEnds.get(start);
  const actualEnd = intendedEnd ?? scanner.endOfQuoted(start);
  const end = actualEnd < 0 ? scanner.endOfLine() : actualEnd;
  const closed = actualEnd > start + 1 && scanner.text[end - 1] === scanner.text[start];
  if (scanner.errors.length === 0) scanner.soundStrings.push({ start, end });
  if (!closed) scanner.report({ start, end }, `this string is never closed: a ${scanner.next} is missing`);
  else if (intendedEnd !== undefined) {
    const message = 'a string cannot end in a backslash, which protects the quote after it; in a regex write [\\\\]';
    scanner.report({ start: end - 2, end }, message);
  }
  scanner.position = end;
  return { kind: 'string', start, end, closed, text: scanner.text.slice(start + 1, closed ? end - 1 : end) };
}

export function parseArray(scanner: Scanner): ArrayNode {
  const open = scanner.position++;
  const items = scanner.nested(() => parseItems(scanner, open));
  const { end, closed } = scanner.close(open, ']');
  return { kind: 'array', start: open, end, closed, items };
}

function reportMissingBraces(scanner: Scanner, name: Name): void {
  if (scanner.skipGapBefore('=>')) {
    scanner.report(name, `the option ${name.text} must stand inside a plugin`);
    parseArrowAndValue(scanner, name, 'option');
  } else if (!skipStray(scanner)) {
    scanner.report(name, `expected { after the plugin name ${name.text}`);
  }
}

function parseName(scanner: Scanner): Name {
  const { position } = scanner;
  const {
    start = position,
    end = position,
    text = '',
  } = (isQuote(scanner.next) ? parseString(scanner) : scanner.match(NAME)) ?? {};
  return { start, end, text };
}

function parseOptions(scanner: Scanner, open: number): Option[] {
  const options: Option[] = [];
  while (scanner.continuesBefore('}')) {
    const previous = options.at(-1);
    const isPlain = findAfterName(scanner, '=>') !== undefined;
    if (!isPlain && seesOuterStatement(scanner, open)) break;
    if (!isPlain && skipMisplacedInPlugin(scanner, previous)) continue;
    if (previous && !isBlank(scanner.text.charCodeAt(previous.end))) {
      const span = { start: previous.end, end: previous.end };
      scanner.report(
        spanOfNextWord(scanner),
        'options need a blank between them',
        replacement('Add a blank', span, ' '),
      );
    }
    const name = parseName(scanner);
    const { end, arrow, value } = parseArrowAndValue(scanner, name, 'option');
    options.push({ kind: 'option', start: name.start, end, name, arrow, value });
  }
  return options;
}

/** Reports and skips what cannot start an option. */
function skipMisplacedInPlugin(scanner: Scanner, previous: Option | undefined): boolean {
  const word = spanOfNextWord(scanner);
  const brace = findAfterName(scanner, '{');
  if (previous?.value?.kind === 'string' && previous.end === scanner.position && !',;'.includes(scanner.next)) {
    reportEarlyQuote(scanner, previous.value);
  } else if (seesIf(scanner) || (brace !== undefined && scanner.sees('else'))) {
    scanner.report(word, 'a conditional cannot stand inside a plugin: put it around the plugin');
  } else if (brace !== undefined && contentOfBraces(scanner, brace) !== 'unclear' && !opensWithString(scanner, brace)) {
    scanner.report(word, 'a plugin cannot stand inside another: close the one before it, or write => for an option');
  } else if (scanner.next === ',' && isListItem(scanner, scanner.endOfGap(scanner.position + 1))) {
    scanner.report(word, 'several values need square brackets around them');
  } else {
    if (skipSeparator(scanner, 'options')) return true;
    if (isQuote(scanner.next) || endOfName(scanner, scanner.position) > scanner.position) return false;
    skipUnexpected(scanner, 'an option or }');
    return true;
  }
  skipRestOfLine(scanner);
  return true;
}

function opensWithString(scanner: Scanner, brace: number): boolean {
  return isQuote(scanner.text[scanner.endOfGap(brace + 1)]);
}

function isListItem(scanner: Scanner, at: number): boolean {
  return endOfName(scanner, at) > at && findAfterName(scanner, '=', at) === undefined;
}

function reportEarlyQuote(scanner: Scanner, string: StringNode): void {
  const quote = scanner.text.charAt(string.start);
  const message = `this ${quote} ends the string too early: write \\${quote}, or put the other kind of quotes around it`;
  scanner.report({ start: string.end - 1, end: string.end }, message);
}

function parseArrowAndValue(
  scanner: Scanner,
  name: Span,
  place: 'option' | 'entry',
): { end: number; arrow?: Span; value?: ValueNode } {
  const arrow = parseArrow(scanner, name);
  if (!arrow) return { end: scanner.position };
  const at = scanner.endOfGap();
  // With the next option or entry on a later line, the value is still to be typed.
  const seesNext =
    scanner.text.slice(arrow.end, at).includes('\n') &&
    findAfterName(scanner, '=>', at) !== undefined &&
    !(place === 'entry' && seesValueTouchingKey(scanner, at));
  if (at >= scanner.text.length || scanner.sees('}', at) || seesNext) {
    scanner.report(arrow, 'expected a value after =>');
    return { end: arrow.end, arrow };
  }
  scanner.skipGap();
  const value = parseValue(scanner, place);
  return { end: scanner.position, arrow, value };
}

/** Also takes what people write in place of an arrow. */
function parseArrow(scanner: Scanner, name: Span): Span | undefined {
  if (scanner.skipGapBefore('=>')) return { start: scanner.position, end: (scanner.position += 2) };
  const start = scanner.endOfGap();
  const end = scanner.endOf(/=[ \t]+>|->|==?|:/y, start);
  const written = scanner.text.slice(start, end);
  const isOnSameLine = !scanner.text.slice(name.end, start).includes('\n');
  if (written === '' && !(isOnSameLine && scanner.endOf(/[{["']/y, start) > start)) {
    reportMissingArrow(scanner, name);
    return undefined;
  }
  scanner.skipGap();
  scanner.position = end;
  const arrow = { start, end };
  if (written === '') scanner.report(name, 'expected => after this name', replacement('Add =>', arrow, '=> '));
  else scanner.report(arrow, `write => here, not ${written}`, replacement('Write =>', arrow, '=>'));
  return arrow;
}

function reportMissingArrow(scanner: Scanner, name: Span): void {
  const end = scanner.endOf(UNQUOTED);
  if (skipStray(scanner)) return;
  if (end > name.end && !isQuote(scanner.text[name.start])) reportUnquoted(scanner, { start: name.start, end });
  else scanner.report(name, `expected => and a value after ${scanner.text.slice(name.start, name.end)}`);
}

function parseValue(scanner: Scanner, place: 'option' | 'entry' | 'item'): ValueNode | undefined {
  if (scanner.next === '[') return parseArrayValue(scanner);
  if (scanner.next === '{') return parseHash(scanner);
  if (findAfterName(scanner, '{') !== undefined) return parsePlugin(scanner);
  const value = parseScalar(scanner, place === 'entry');
  if (!value) skipUnexpected(scanner, 'a value');
  return value;
}

function parseScalar(scanner: Scanner, mayTouchKey: boolean): HashEntry['key'] | undefined {
  const start = scanner.position;
  if (isQuote(scanner.next)) return parseString(scanner);
  if (startsWithCurlyQuote(scanner)) {
    const end = (scanner.position = reportCurlyQuotes(scanner));
    return { kind: 'string', start, end, closed: true, text: scanner.text.slice(start + 1, end - 1) };
  }
  const unquotedEnd = scanner.endOf(UNQUOTED);
  const bareword = scanner.match(BAREWORD);
  const token = bareword ?? scanner.match(NUMBER);
  // Hash entries need no blank between them, so what touches a value may be the next key.
  if (token && (token.end === unquotedEnd || scanner.next === ';' || (mayTouchKey && seesKeyAndArrow(scanner)))) {
    return { kind: bareword ? 'bareword' : 'number', ...token };
  }
  if (unquotedEnd === start || (!token && skipStray(scanner))) return undefined;
  return reportUnquoted(scanner, { start, end: unquotedEnd });
}

function seesKeyAndArrow(scanner: Scanner, at = scanner.position): boolean {
  const end = endOfUnquotedScalar(scanner, at);
  return end > at && scanner.sees('=>', scanner.endOfGap(end));
}

function seesValueTouchingKey(scanner: Scanner, at: number): boolean {
  const end = endOfUnquotedScalar(scanner, at);
  return end > at && seesKeyAndArrow(scanner, end);
}

function endOfUnquotedScalar(scanner: Scanner, at: number): number {
  return Math.max(scanner.endOf(BAREWORD, at), scanner.endOf(NUMBER, at));
}

function reportUnquoted(scanner: Scanner, span: Span): BarewordNode {
  const text = scanner.text.slice(span.start, span.end);
  const fix = replacement('Put quotes around it', span, `"${text}"`);
  scanner.report(span, `${text} needs quotes: only numbers and words of two or more letters, digits or _ do not`, fix);
  scanner.position = span.end;
  return { kind: 'bareword', ...span, text };
}

function parseArrayValue(scanner: Scanner): ValueNode {
  const start = scanner.position;
  const end = scanner.endOf(/(?:\[[^[\],\n"']+\]){2,}/y);
  return end > start ? reportUnquoted(scanner, { start, end }) : parseArray(scanner);
}

function parseItems(scanner: Scanner, open: number): ValueNode[] {
  const items: ValueNode[] = [];
  let comma: Span | undefined;
  while (scanner.continuesBefore(']}')) {
    const previous = items.at(-1);
    if (scanner.next === ',' || scanner.sees('=>')) {
      comma = parseComma(scanner, previous !== undefined && !comma);
    } else if (!comma && startsOptionOrStatement(scanner, open)) {
      break;
    } else if (previous?.kind === 'string' && previous.end === scanner.position && !isQuote(scanner.next)) {
      reportEarlyQuote(scanner, previous);
      scanner.match(/[^\n]*["']|[^]/y);
    } else {
      if (previous && !comma) reportMissingComma(scanner, previous);
      const item = parseValue(scanner, 'item');
      if (item) items.push(item);
      comma = undefined;
    }
  }
  if (comma) scanner.report(comma, 'a list cannot end in a comma', replacement('Remove the comma', comma, ''));
  return items;
}

function startsOptionOrStatement(scanner: Scanner, open: number): boolean {
  const isOption = !isQuote(scanner.next) && findAfterName(scanner, '=>') !== undefined;
  return isOption || (scanner.endOfGap(open + 1) < scanner.position && seesOuterStatement(scanner, open));
}

function parseComma(scanner: Scanner, isExpected: boolean): Span {
  const start = scanner.position;
  const isArrow = scanner.sees('=>');
  const span = { start, end: (scanner.position += isArrow ? 2 : 1) };
  if (isArrow) scanner.report(span, '=> cannot stand in a list: write { } around a hash, or a comma between items');
  else if (!isExpected) scanner.report(span, 'expected a value before this comma');
  return span;
}

function reportMissingComma(scanner: Scanner, previous: Span): void {
  if (!scanner.wouldAccept((trial) => parseScalar(trial, false) !== undefined || '[{'.includes(trial.next))) {
    reportUnexpected(scanner, 'a comma or ]');
    return;
  }
  const fix = replacement('Add a comma', { start: previous.end, end: previous.end }, ',');
  scanner.report(previous, 'a comma is missing after this list item', fix);
}

function parseHash(scanner: Scanner): HashNode {
  const open = scanner.position++;
  const entries = scanner.nested(() => parseEntries(scanner, open));
  const { end, closed } = scanner.close(open, '}');
  return { kind: 'hash', start: open, end, closed, entries };
}

function parseEntries(scanner: Scanner, open: number): HashEntry[] {
  const entries: HashEntry[] = [];
  while (scanner.continuesBefore('}')) {
    const previous = entries.at(-1);
    if (seesOuterStatement(scanner, open)) break;
    if (skipMisplacedInHash(scanner, previous)) continue;
    if (previous && scanner.options.isLogstash7) checkGapBetweenEntries(scanner, previous);
    const key = parseScalar(scanner, false);
    if (!key) {
      skipUnexpected(scanner, 'a key or }');
      continue;
    }
    const { end, arrow, value } = parseEntryValue(scanner, key);
    entries.push({ kind: 'entry', start: key.start, end, key, arrow, value });
  }
  return entries;
}

function skipMisplacedInHash(scanner: Scanner, previous: HashEntry | undefined): boolean {
  if (skipSeparator(scanner, 'hash entries')) return true;
  const touchesString = previous?.value?.kind === 'string' && previous.end === scanner.position;
  if (touchesString && findAfterName(scanner, '=>') === undefined && !seesKeyAndArrow(scanner)) {
    reportEarlyQuote(scanner, previous.value);
    scanner.match(/[^\n]*["']|[^]/y);
    return true;
  }
  if (!seesIf(scanner)) return false;
  scanner.report(spanOfNextWord(scanner), 'a conditional cannot stand inside a plugin: put it around the plugin');
  skipRestOfLine(scanner);
  return true;
}

function parseEntryValue(scanner: Scanner, key: Span): { end: number; arrow?: Span; value?: ValueNode } {
  if (!scanner.skipGapBefore(',')) return parseArrowAndValue(scanner, key, 'entry');
  const comma = { start: scanner.position, end: ++scanner.position };
  scanner.report(comma, 'write => between a key and its value, not a comma', replacement('Write =>', comma, ' =>'));
  scanner.skipGap();
  const value = scanner.atEnd || scanner.next === '}' ? undefined : parseValue(scanner, 'entry');
  return { end: scanner.position, arrow: comma, value };
}

function checkGapBetweenEntries(scanner: Scanner, previous: HashEntry): void {
  const gap = scanner.text.slice(previous.end, scanner.position);
  if (gap === '') scanner.report(spanOfNextWord(scanner), 'Logstash 7 needs a blank between hash entries');
  if (!gap.includes('#')) return;
  const start = previous.end + gap.indexOf('#');
  scanner.report({ start, end: scanner.endOfLine(start) }, 'Logstash 7 allows no comment between hash entries');
}
