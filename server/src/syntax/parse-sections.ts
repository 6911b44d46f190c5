import { contentOfBraces, endOfName, findAfterName, seesIf, seesSection } from './lookahead';
import { parseCondition, reportAfterCondition } from './parse-condition';
import { parsePlugin } from './parse-values';
import { replacement, skipSeparator, skipStray, skipToBody, skipUnexpected, spanOfNextWord } from './recovery';
import { isQuote, NAME, type Scanner } from './scanner';
import type { Span } from './source';
import {
  type Block,
  type Branch,
  type Condition,
  type Conditional,
  type Section,
  SECTION_TYPES,
  type Statement,
} from './tree';

export function parseSections(scanner: Scanner): Section[] {
  const sections: Section[] = [];
  while (scanner.continuesBefore('')) {
    const section = parseSection(scanner);
    if (section) sections.push(section);
  }
  return sections;
}

/** Reads a whole text as the inside of a filter section. */
export function parseBareFilters(scanner: Scanner): Section {
  const statements = parseStatements(scanner);
  const body = { start: 0, end: scanner.text.length, closed: false, statements };
  return { kind: 'section', type: 'filter', start: 0, end: body.end, keyword: { start: 0, end: 0 }, body };
}

function parseSection(scanner: Scanner): Section | undefined {
  const keyword = spanOfNextWord(scanner);
  const word = scanner.text.slice(keyword.start, keyword.end);
  const type = SECTION_TYPES.find((candidate) => word.toLowerCase().replace(/s$/, '') === candidate);
  if (!type) {
    skipOutsideSection(scanner, keyword);
    return undefined;
  }
  if (word !== type)
    scanner.report(keyword, `this section is called ${type}`, replacement(`Write ${type}`, keyword, type));
  scanner.position = keyword.end;
  const body = parseBlock(scanner, keyword);
  return { kind: 'section', type, start: keyword.start, end: body.end, keyword, body };
}

function skipOutsideSection(scanner: Scanner, word: Span): void {
  if (scanner.take('}')) {
    scanner.report(word, 'this } closes nothing: there is one too many here or before');
  } else if (seesIf(scanner) || findAfterName(scanner, '{') !== undefined) {
    scanner.report(word, 'this stands outside any input, filter or output section; is there a } too many before it?');
    parseStatement(scanner);
  } else {
    skipUnexpected(scanner, 'input, filter or output');
  }
}

function parseBlock(scanner: Scanner, header: Span): Block {
  while (skipStray(scanner));
  if (!scanner.skipGapBefore('{')) {
    scanner.report(header, `expected { after ${scanner.text.slice(header.start, header.end)}`);
    return { start: scanner.position, end: scanner.position, closed: false, statements: [] };
  }
  const open = scanner.position++;
  const statements = scanner.nested(() => parseStatements(scanner));
  const { end, closed } = scanner.close(open, '}');
  return { start: open, end, closed, statements };
}

function parseStatements(scanner: Scanner): Statement[] {
  const statements: Statement[] = [];
  while (scanner.continuesBefore('}') && !seesSection(scanner)) {
    const statement = parseStatement(scanner);
    if (statement) statements.push(statement);
  }
  return statements;
}

function parseStatement(scanner: Scanner): Statement | undefined {
  if (opensCondition(scanner, scanner.position, scanner.position)) return parseConditional(scanner);
  const word = spanOfNextWord(scanner);
  const brace = findAfterName(scanner, '{');
  const isPlugin = brace !== undefined && contentOfBraces(scanner, brace) !== 'statement';
  if (!isPlugin && scanner.endOf(/(?:else|elsif|elif|elseif)(?![\w-])/y) > word.start) {
    return parseMisplacedElse(scanner, word);
  }
  if (isQuote(scanner.next) || endOfName(scanner, word.start) > word.start) return parsePlugin(scanner);
  if (!skipSeparator(scanner, 'plugins')) skipUnexpected(scanner, 'a plugin, if or }');
  return undefined;
}

/**
 * Whether the `if` at `at`, in the word that starts at `word`, opens a condition. Logstash tries that reading first,
 * and falls back on a plugin such as `iffy {}`.
 */
function opensCondition(scanner: Scanner, word: number, at: number): boolean {
  if (!scanner.sees('if', at)) return false;
  const brace = findAfterName(scanner, '{', word);
  const isKeyword = scanner.endOf(NAME, at) === at + 2;
  const content = brace !== undefined && brace > at ? contentOfBraces(scanner, brace) : undefined;
  if (content === 'option') return false;
  if (isKeyword && content !== 'nothing') return true;
  return scanner.wouldAccept((trial) => {
    trial.position = trial.endOfGap(at + 2);
    return parseCondition(trial) !== undefined && trial.skipGapBefore('{');
  });
}

function parseConditional(scanner: Scanner): Conditional {
  const start = scanner.position;
  scanner.take('if');
  return parseBranches(scanner, parseBranch(scanner, start, 'if'));
}

function parseBranches(scanner: Scanner, first: Branch): Conditional {
  const branches = [first];
  for (let last = first; ; branches.push(last)) {
    const type = last.type === 'else' ? undefined : typeOfNextBranch(scanner);
    if (!type) return { kind: 'conditional', start: first.start, end: last.end, branches };
    scanner.skipGap();
    const start = scanner.position;
    scanner.take('else');
    if (type === 'else if' && scanner.skipGapBefore('if')) scanner.take('if');
    last = parseBranch(scanner, start, type);
  }
}

function typeOfNextBranch(scanner: Scanner): Branch['type'] | undefined {
  const word = scanner.endOfGap();
  if (!scanner.sees('else', word)) return undefined;
  const next = scanner.endOfGap(word + 'else'.length);
  // With options inside, Logstash reads a plugin called else.
  if (scanner.sees('{', next)) return contentOfBraces(scanner, next) === 'option' ? undefined : 'else';
  return opensCondition(scanner, word, next) ? 'else if' : undefined;
}

function parseMisplacedElse(scanner: Scanner, word: Span): Conditional {
  scanner.position = word.end;
  const isElse = scanner.sees('else', word.start);
  const hasIf = isElse && scanner.skipGapBefore('if') && scanner.take('if');
  const hasCondition = !scanner.sees('{', scanner.endOfGap());
  if (hasIf || !hasCondition || word.end - word.start === 'elseif'.length) {
    scanner.report(word, 'this else follows no if: look at the braces before it');
  } else {
    scanner.report(word, 'write else if before a condition', replacement('Write else if', word, 'else if'));
  }
  return parseBranches(scanner, parseBranch(scanner, word.start, hasCondition ? 'else if' : 'else'));
}

/** The caller has read the keywords. */
function parseBranch(scanner: Scanner, start: number, type: Branch['type']): Branch {
  const keyword = { start, end: scanner.position };
  const condition = type === 'else' ? undefined : parseHeader(scanner);
  const body = parseBlock(scanner, keyword);
  return { kind: 'branch', source: scanner.source, type, start, end: body.end, keyword, condition, body };
}

/** Reads a branch's condition, and stops at the brace after it. */
function parseHeader(scanner: Scanner): Condition | undefined {
  scanner.skipGap();
  const condition = parseCondition(scanner);
  if (condition && scanner.skipGapBefore('{')) return condition;
  if (condition) {
    if (scanner.endOfGap() <= scanner.endOfLine()) scanner.skipGap();
    if (scanner.endOfGap() === scanner.position) reportAfterCondition(scanner, condition, '{');
    else scanner.report(condition, 'expected { after this condition');
  }
  skipToBody(scanner);
  return condition;
}
