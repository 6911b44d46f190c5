import { checkTree } from './check-tree';
import { contentOfBraces, findAfterName, seesIf } from './lookahead';
import { parseBareFilters, parseSections } from './parse-sections';
import { NestingTooDeep, Scanner } from './scanner';
import { encodingError, lineAround, type Source, textOf } from './source';
import type { Config, Section, SyntaxProblem } from './tree';

const MAX_CONFIG_BYTES = 10 * 1024 * 1024;
const MAX_STRING_REPAIRS = 3;

/** Always gives a tree, and with it errors exactly where Logstash would refuse the text. */
export function parseConfig(source: Source, isLogstash7 = false): Config {
  if (Buffer.byteLength(source.text) > MAX_CONFIG_BYTES) {
    return beyondLimit(source, 0, 'this config is larger than 10 MB, which is the limit');
  }
  try {
    return parseWithRepairs(source, isLogstash7);
  } catch (error) {
    if (error instanceof NestingTooDeep) return beyondLimit(source, error.offset, error.message);
    throw error;
  }
}

function beyondLimit(source: Source, start: number, message: string): Config {
  const error = { start, end: Math.min(start + 1, source.text.length), message, isLimit: true } as const;
  return { source, sections: [], comments: [], errors: [error], form: 'pipeline' };
}

/** A string that lacks its end turns all later text inside out, so it is cut short and the text is read again. */
function parseWithRepairs(source: Source, isLogstash7: boolean): Config {
  const stringEnds = new Map<number, number>();
  for (;;) {
    const scanner = new Scanner(source, { isLogstash7, stringEnds });
    const isBare = startsWithBareFilter(scanner);
    const sections = isBare ? [parseBareFilters(scanner)] : parseSections(scanner);
    const runaway = stringEnds.size < MAX_STRING_REPAIRS ? findRunawayString(scanner) : undefined;
    if (!runaway) return finish(scanner, sections, isBare);
    stringEnds.set(runaway.start, runaway.intendedEnd);
  }
}

function startsWithBareFilter(scanner: Scanner): boolean {
  const start = scanner.endOfGap(0);
  if (scanner.endOf(/(?:input|filter|output)s?\b/iy, start) > start) return false;
  const brace = findAfterName(scanner, '{', start);
  const isFilter = seesIf(scanner, start) || (brace !== undefined && contentOfBraces(scanner, brace) !== 'statement');
  return isFilter && !/^[ \t]*(?:input|filter|output)\s*\{/m.test(scanner.text);
}

function findRunawayString(scanner: Scanner): { start: number; intendedEnd: number } | undefined {
  const last = scanner.soundStrings.at(-1);
  if (scanner.errors.length === 0 || !last || scanner.options.stringEnds.has(last.start)) return undefined;
  const isUnclosed = scanner.endOfQuoted(last.start) < 0;
  if (!isUnclosed && scanner.endOf(/[^\s,\]})]/y, last.end) === last.end) return undefined;

  const { start } = last;
  const firstLine = scanner.text.slice(start, Math.min(last.end, scanner.endOfLine(start)));
  const protectedEnd = new RegExp(String.raw`\\${firstLine.charAt(0)}(?=\s*(?:[,\]}{]|=>|$)|\s+\w+\s*=>)`, 'g');
  const backslash = [...firstLine.matchAll(protectedEnd)].at(-1);
  if (backslash) return { start, intendedEnd: start + backslash.index + 2 };
  const spansLines = firstLine.length < last.end - start;
  if (!isUnclosed && (!spansLines || firstLine.trim().length === 1)) return undefined;
  // Closers that stand apart at the end of the line belong to the brackets around the string.
  return { start, intendedEnd: start + firstLine.replace(/(?:\s[\]}]+)*\s*$/, '').length };
}

function finish(scanner: Scanner, sections: Section[], isBare: boolean): Config {
  const { source, comments } = scanner;
  const config = { source, sections, comments };
  const markup = findTemplateMarkup(scanner);
  if (markup) return { ...config, errors: [markup], form: 'template' };
  const encoding = encodingError(source);
  if (encoding) {
    const { start, end } = encoding.location;
    return { ...config, errors: [{ start, end, message: encoding.message }], form: 'pipeline' };
  }
  if (isBare) return { ...config, errors: [missingSection(scanner)], form: 'bare' };
  const errors = [...scanner.errors, ...checkTree(source, sections, scanner.options.isLogstash7)];
  if (source.hidesByteOrderMark) {
    const message = 'Logstash cannot read the byte-order mark that this file starts with: save it as UTF-8 without one';
    errors.push({ start: 0, end: Math.min(1, source.text.length), message });
  }
  return { ...config, errors: errors.sort((a, b) => a.start - b.start), form: 'pipeline' };
}

function findTemplateMarkup({ source, errors }: Scanner): SyntaxProblem | undefined {
  const [error] = errors;
  if (!error) return undefined;
  const line = lineAround(source, error.start);
  const markup = /<%|(?<![%{])\{(?:%(?!\{)|\{)/.exec(textOf(source, line));
  if (!markup) return undefined;
  const start = line.start + markup.index;
  const language = markup[0] === '<%' ? 'an ERB' : 'a Jinja';
  return { start, end: start + 2, message: `this file is ${language} template: Logstash reads it only once rendered` };
}

function missingSection(scanner: Scanner): SyntaxProblem {
  const { text } = scanner;
  const start = scanner.endOfGap(0);
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const edits = [
    { start, end: start, text: `filter {${lineEnd}` },
    { start: text.length, end: text.length, text: `${text.endsWith('\n') ? '' : lineEnd}}${lineEnd}` },
  ];
  return {
    start,
    end: scanner.endOf(/[\w-]+|[^]/y, start),
    message: 'these filters have no section: Logstash reads them only inside filter { }',
    fix: { title: 'Put filter { } around them', edits },
  };
}
