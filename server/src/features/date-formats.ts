/** What hovers and completions say of date formats. */
import { EventError } from '../engine/errors';
import { checkDateFormat, DATE_KEYWORDS, describeDateToken } from '../engine/time/date-formats';
import { type DateToken, splitDatePattern } from '../engine/time/date-pattern';
import { javaTimeFormat, jodaFormat } from '../engine/time/format-time';
import { Timestamp } from '../engine/time/timestamp';
import type { ValueCursor } from './cursor';
import { code, type Inline, list, paragraph, type RichText, shortened } from './rich-text';

/** The date filter reads by a format. `%{+…}` and `%{{…}}` write by one, each in its own dialect. */
export type FormatUse = 'read' | 'joda-time' | 'java-time';

/** The formats that logs and index names most often have. */
export const COMMON_FORMATS = {
  read: [
    ...DATE_KEYWORDS.keys(),
    'dd/MMM/yyyy:HH:mm:ss Z',
    'MMM dd HH:mm:ss',
    'MMM  d HH:mm:ss',
    'yyyy-MM-dd HH:mm:ss',
    'yyyy-MM-dd HH:mm:ss,SSS',
    'yyyy-MM-dd HH:mm:ss.SSS',
    "yyyy-MM-dd'T'HH:mm:ss.SSSZ",
    'yyyy/MM/dd HH:mm:ss',
    'dd.MM.yyyy HH:mm:ss',
    'MM/dd/yyyy hh:mm:ss a',
    'EEE MMM dd HH:mm:ss yyyy',
    'EEE, dd MMM yyyy HH:mm:ss Z',
  ],
  'joda-time': ['yyyy.MM.dd', 'yyyy.MM', 'xxxx.ww', 'yyyy-MM-dd', 'HH:mm:ss', "yyyy-MM-dd'T'HH:mm:ss.SSSZZ"],
};

const MOMENT = '2025-03-19T14:07:09.123Z';
const MAX_FORMAT = 100;
const MAX_TOKENS = 20;

/** The date filter's `match` is a field, and then formats. */
export function isDateFormatAt({ kind, plugin, option, route: [index] }: ValueCursor): boolean {
  const isMatch = kind === 'filter' && plugin.name.text === 'date' && option.name.text === 'match';
  return isMatch && typeof index === 'number' && index > 0;
}

export function dateFormatDocs(format: string, use: FormatUse): RichText {
  const name = code(shortened(format, MAX_FORMAT));
  const keyword = use === 'read' ? DATE_KEYWORDS.get(format) : undefined;
  if (keyword !== undefined) return [paragraph(name, ` reads ${keyword}.`)];
  const problem = use === 'read' ? checkDateFormat(format) : undefined;
  if (problem) return [paragraph(`${problem.message}.`)];
  const example = exampleOf(format, use);
  if (example === undefined) return [paragraph(name, ' holds letters that mean nothing: put them in single quotes.')];
  const verb = use === 'read' ? ' reads times such as ' : ' writes @timestamp in UTC, such as ';
  const tokens = splitDatePattern(format).filter(({ kind }) => kind === 'letters');
  const meanings = tokens.map((token) => tokenMeaning(token, use));
  return [paragraph(name, verb, code(shortened(example, MAX_FORMAT))), list(meanings, MAX_TOKENS)];
}

/** One moment in the format. Nothing for a keyword, or where a letter is illegal. */
export function exampleOf(format: string, use: FormatUse): string | undefined {
  try {
    return (use === 'java-time' ? javaTimeFormat : jodaFormat)(format)(Timestamp.fromMillis(Date.parse(MOMENT)));
  } catch (error) {
    if (error instanceof EventError) return undefined;
    throw error;
  }
}

/** The descriptions are of Joda's letters as they are read, so any other token is shown by example. */
function tokenMeaning(token: DateToken, use: FormatUse): Inline[] {
  const isDescribed = use === 'read' || (use === 'joda-time' && !/^[zZS]/.test(token.text));
  const meaning = isDescribed ? describeDateToken(token) : undefined;
  return [code(token.text), ': ', meaning ?? code(exampleOf(token.text, use) ?? '')];
}
