import { parseArray, parseString } from './parse-values';
import { replacement, reportUnexpected, spanOfNextWord } from './recovery';
import { BAREWORD, isQuote, NUMBER, type Scanner } from './scanner';
import type { Span } from './source';
import type { BooleanOperator, Call, Comparison, Condition, Operand, Parentheses, Selector, Term } from './tree';

const SELECTOR = /(?:\[[^[\],]+\])+/y;
const BOOLEAN_OPERATORS: readonly BooleanOperator[] = ['and', 'or', 'xor', 'nand'];
const COMPARISON_OPERATORS = ['==', '!=', '<=', '>=', '<', '>', '=~', '!~', 'in'] as const;

/** What people bring from other languages, and what Logstash calls it. */
const FOREIGN_OPERATORS = new Map([
  ['===', '=='],
  ['!==', '!='],
  ['<>', '!='],
  ['=>', '>='],
  ['~=', '=~'],
  ['=', '=='],
  ['&&', 'and'],
  ['||', 'or'],
  ['AND', 'and'],
  ['OR', 'or'],
]);

/** Gives nothing, and reports why, where a part is missing. */
export function parseCondition(scanner: Scanner): Condition | undefined {
  const start = scanner.position;
  const operands: Operand[] = [];
  const operators: (Span & { text: BooleanOperator })[] = [];
  for (;;) {
    const operand = parseOperand(scanner);
    if (!operand) return undefined;
    operands.push(operand);
    const operator = parseOperator(scanner, BOOLEAN_OPERATORS);
    if (!operator) return { kind: 'condition', start, end: operand.end, operands, operators };
    operators.push(operator);
    scanner.skipGap();
  }
}

/** Says why a condition that looked complete is not followed by `closer`. */
export function reportAfterCondition(scanner: Scanner, condition: Condition, closer: '{' | ')'): void {
  const last = condition.operands.at(-1);
  const word = spanOfNextWord(scanner);
  const seesComparison = scanner.endOf(/[=!][=~]|[<>]|in\b|not\s/y) > scanner.position;
  if (seesComparison && last?.kind === 'negation') {
    scanner.report(last, '! applies to one field or to parentheses: write !( ) around the whole comparison');
  } else if (seesComparison && last?.kind === 'comparison') {
    scanner.report(word, 'comparisons cannot be chained: join two of them with and');
  } else if (last?.kind === 'comparison' && last.right.kind === 'regex' && last.end === word.start) {
    const slash = { start: last.end - 1, end: last.end };
    scanner.report(slash, 'this / ends the regex: write \\/ for a slash inside it, and (?i) in place of a flag');
  } else if (scanner.next === '[') {
    scanner.report(word, 'expected an operator before this field; the parts of one field touch, as in [a][b]');
  } else {
    reportUnexpected(scanner, `an operator or ${closer}`);
  }
}

function parseOperand(scanner: Scanner): Operand | undefined {
  const start = scanner.position;
  if (scanner.next === '(') return parseParentheses(scanner);
  if (!scanner.take('!')) return parseComparison(scanner);
  scanner.skipGap();
  const isParentheses = scanner.next === '(';
  const operand = isParentheses ? parseParentheses(scanner) : parseSelector(scanner);
  if (operand) return { kind: 'negation', start, end: operand.end, operand };
  if (!isParentheses) {
    scanner.report(
      { start, end: start + 1 },
      '! applies to one field or to parentheses: write !( ) around what follows',
    );
  }
  return undefined;
}

function parseParentheses(scanner: Scanner): Parentheses | undefined {
  const start = scanner.position++;
  scanner.skipGap();
  const condition = scanner.nested(() => parseCondition(scanner));
  if (!condition) return undefined;
  scanner.skipGap();
  if (scanner.take(')')) return { kind: 'parentheses', start, end: scanner.position, condition };
  if (scanner.next === '{') scanner.report({ start, end: start + 1 }, 'this ( is never closed: a ) is missing');
  else reportAfterCondition(scanner, condition, ')');
  return undefined;
}

function parseComparison(scanner: Scanner): Operand | undefined {
  const left = parseTerm(scanner, 'left');
  if (!left) return undefined;
  const operator = parseNotIn(scanner) ?? parseOperator(scanner, COMPARISON_OPERATORS);
  if (!operator) return left;
  scanner.skipGap();
  const right = parseTerm(scanner, 'right');
  if (!right) return undefined;
  if (operator.text.endsWith('~') && right.kind !== 'regex' && right.kind !== 'string') {
    scanner.report(right, `${operator.text} needs a /regex/ or a string on its right`);
  }
  return { kind: 'comparison', start: left.start, end: right.end, left, operator, right };
}

function parseNotIn(scanner: Scanner): Comparison['operator'] | undefined {
  const start = scanner.endOfGap();
  if (!scanner.sees('not ', start) || !scanner.sees('in', scanner.endOfGap(start + 4))) return undefined;
  scanner.skipGap();
  scanner.take('not');
  scanner.skipGap();
  scanner.take('in');
  return { start, end: scanner.position, text: 'not in' };
}

function parseOperator<T extends string>(scanner: Scanner, operators: readonly T[]): (Span & { text: T }) | undefined {
  const start = scanner.endOfGap();
  const foreign = scanner.text.slice(start, scanner.endOf(/[=!]==|<>|=>|~=|=(?![=~])|&&|\|\||AND\b|OR\b/y, start));
  const meant = FOREIGN_OPERATORS.get(foreign);
  const text = operators.find((operator) => (meant ? operator === meant : scanner.sees(operator, start)));
  if (!text) return undefined;
  scanner.skipGap();
  const span = { start, end: (scanner.position += (meant ? foreign : text).length) };
  if (meant) scanner.report(span, `write ${meant} here, not ${foreign}`, replacement(`Write ${meant}`, span, meant));
  return { start, end: span.end, text };
}

function parseTerm(scanner: Scanner, side: 'left' | 'right'): Term | undefined {
  if (isQuote(scanner.next)) return parseString(scanner);
  if (scanner.next === '[') return parseSelector(scanner) ?? parseArray(scanner);
  if (scanner.next === '/') return parseRegex(scanner);
  const number = scanner.match(NUMBER);
  if (number) return { kind: 'number', ...number };
  const wordEnd = scanner.endOf(BAREWORD);
  if (wordEnd > scanner.position && scanner.sees('(', scanner.endOfGap(wordEnd))) return parseCall(scanner, wordEnd);
  reportMissingTerm(scanner, side);
  return undefined;
}

function parseSelector(scanner: Scanner): Selector | undefined {
  const selector = scanner.match(SELECTOR);
  return selector && { kind: 'selector', start: selector.start, end: selector.end, text: selector.text };
}

function parseRegex(scanner: Scanner): Term | undefined {
  const start = scanner.position;
  const end = scanner.endOfQuoted(start);
  if (end < 0) {
    scanner.report({ start, end: start + 1 }, 'this regex is never closed: a / is missing');
    return undefined;
  }
  scanner.position = end;
  return { kind: 'regex', start, end, text: scanner.text.slice(start + 1, end - 1) };
}

function parseCall(scanner: Scanner, nameEnd: number): Call | undefined {
  const start = scanner.position;
  const name = { start, end: nameEnd, text: scanner.text.slice(start, nameEnd) };
  scanner.position = nameEnd;
  scanner.skipGap();
  scanner.take('(');
  const terms: Term[] = [];
  while (scanner.continuesBefore(')')) {
    if (terms.length > 0 && !scanner.take(',')) {
      reportUnexpected(scanner, 'a comma or )');
      return undefined;
    }
    scanner.skipGap();
    const term = scanner.nested(() => parseTerm(scanner, 'left'));
    if (!term) return undefined;
    terms.push(term);
  }
  if (!scanner.take(')')) {
    reportUnexpected(scanner, ')');
    return undefined;
  }
  return { kind: 'call', start, end: scanner.position, name, terms };
}

function reportMissingTerm(scanner: Scanner, side: 'left' | 'right'): void {
  const span = { start: scanner.position, end: scanner.endOf(/[@\w][\w.-]*|%\{[^}\n]*\}/y) };
  const word = scanner.text.slice(span.start, span.end);
  if (word === 'not') {
    scanner.report(span, 'Logstash has no not: write ![field] or !( )');
  } else if (word !== '') {
    const isField = side === 'left' || word.startsWith('%');
    const meant = isField ? `[${word.replace(/^%\{\[?|\]?\}$/g, '')}]` : `"${word}"`;
    const message = `a condition cannot hold the bare ${word}: write a field as [name], and text in quotes`;
    scanner.report(span, message, replacement(`Write ${meant}`, span, meant));
  } else if (scanner.next === '(' && side === 'right') {
    scanner.report(spanOfNextWord(scanner), 'a list is written in square brackets');
  } else {
    reportUnexpected(scanner, 'a field, string or number');
  }
}
