/** What might be written in place of one piece of a pattern. */
import type { RegexNode } from '../../regex';
import type { GrokReference } from '../../syntax/grok-reference';
import { escapeLiteral } from '../suggest/escape';
import { isEndAnchor } from './miss';

export interface Swap {
  /** Grok text. */
  readonly text: string;
  readonly looseness: number;
  /** It is meant to let the piece be absent. */
  readonly mayBeEmpty?: true;
}

const LOOSENESS = { spacing: 0, relative: 1, specific: 2, either: 3, word: 4, absent: 5, anything: 6 };

const RELATIVES = new Map(
  Object.entries({
    POSINT: ['NONNEGINT', 'INT', 'NUMBER'],
    NONNEGINT: ['INT', 'NUMBER'],
    INT: ['NUMBER'],
    IPV4: ['IP', 'IPORHOST'],
    IPV6: ['IP', 'IPORHOST'],
    IP: ['IPORHOST'],
    HOSTNAME: ['IPORHOST'],
    USER: ['HTTPDUSER'],
    USERNAME: ['HTTPDUSER'],
    URIPATH: ['URIPATHPARAM'],
    UNIXPATH: ['PATH'],
    WINPATH: ['PATH'],
    COMMONMAC: ['MAC'],
    COMBINEDAPACHELOG: ['COMMONAPACHELOG'],
    COMMONAPACHELOG: ['COMBINEDAPACHELOG'],
    HTTPD_COMBINEDLOG: ['HTTPD_COMMONLOG'],
    HTTPD_COMMONLOG: ['HTTPD_COMBINEDLOG'],
    HTTPD20_ERRORLOG: ['HTTPD_ERRORLOG'],
    HTTPD24_ERRORLOG: ['HTTPD_ERRORLOG'],
    SYSLOGBASE: ['SYSLOGBASE2'],
  }),
);
const TIMESTAMPS = ['TIMESTAMP_ISO8601', 'HTTPDATE', 'SYSLOGTIMESTAMP', 'HTTPDERROR_DATE', 'DATESTAMP'];
const SPECIFIC = [...TIMESTAMPS, 'UUID', 'MAC', 'IP', 'EMAILADDRESS', 'URI', 'LOGLEVEL', 'INT', 'NUMBER', 'QS', 'PATH'];
const WORD = /^[\p{L}\p{M}\p{N}_]+/u;
const WORDS = ['WORD', 'USERNAME', 'NOTSPACE'];

/** A pattern that sets fields of its own is swapped only for a relative, since any other would lose them. */
export function swapsForReference({ name, label }: GrokReference, setsFields: boolean): Swap[] {
  const refer = (pattern: string): string => referenceTo(pattern, label?.text);
  const swapsTo = (patterns: readonly string[], looseness: number): Swap[] =>
    patterns.filter((pattern) => pattern !== name.text).map((pattern) => ({ text: refer(pattern), looseness }));
  const relatives = swapsTo(RELATIVES.get(name.text) ?? [], LOOSENESS.relative);
  const same = `%{${name.text}${label ? `:${label.text}` : ''}}`;
  const either = ({ text }: Pick<Swap, 'text'>): Swap => ({ text: `(?:${same}|${text})`, looseness: LOOSENESS.either });
  if (setsFields) return [...relatives, ...relatives.map(either)];
  return [
    ...relatives,
    { text: `(?:${same}|-)`, looseness: LOOSENESS.relative },
    ...swapsTo(SPECIFIC, LOOSENESS.specific),
    ...TIMESTAMPS.map((pattern) => either({ text: refer(pattern) })),
    ...swapsTo(WORDS, LOOSENESS.word),
    { text: `${same}?`, looseness: LOOSENESS.absent, mayBeEmpty: true },
    ...swapsTo(['DATA', 'GREEDYDATA'], LOOSENESS.anything),
  ];
}

/** `written` is the node's own grok text, and `rest` the line from the place where the node was tried. */
export function swapsForRegex(node: RegexNode, written: string, rest: string): Swap[] {
  if (isEndAnchor(node)) {
    return [
      { text: `\\s*${written}`, looseness: LOOSENESS.spacing },
      { text: `(?:\\s+%{GREEDYDATA:rest})?${written}`, looseness: LOOSENESS.anything },
    ];
  }
  if (written === ' ' || written === '\\s' || written === '\\t') {
    return [
      { text: '\\s+', looseness: LOOSENESS.spacing },
      { text: '\\s*', looseness: LOOSENESS.absent, mayBeEmpty: true },
    ];
  }
  if (node.kind === 'literal') return swapsForLiteral(node.text, written, rest);
  const word = WORD.exec(rest)?.[0];
  if (word && isListOfWords(node) && written.endsWith(')')) {
    return [{ text: `${written.slice(0, -1)}|${word})`, looseness: LOOSENESS.relative }];
  }
  const name = node.kind === 'group' ? node.name?.text : undefined;
  if (name === undefined && node.kind !== 'repeat') return [];
  const named = (body: string): string => (name === undefined ? body : `(?<${name}>${body})`);
  return [
    ...['%{INT}', '%{NUMBER}'].map((body) => ({ text: named(body), looseness: LOOSENESS.specific })),
    ...['\\w+', '[\\w.-]+', '\\S+'].map((body) => ({ text: named(body), looseness: LOOSENESS.word })),
  ];
}

/** Such as `(?:GET|POST)`. */
function isListOfWords(node: RegexNode): boolean {
  if (node.kind !== 'group' || node.body.kind !== 'alternation') return false;
  return node.body.alternatives.every(({ kind }) => kind === 'literal');
}

function swapsForLiteral(literal: string, written: string, rest: string): Swap[] {
  const isWord = WORD.test(literal);
  const met = (isWord ? WORD : /^[^\p{L}\p{N}]/u).exec(rest)?.[0];
  const either =
    met === undefined ? [] : [{ text: `(?:${written}|${escapeLiteral(met)})`, looseness: LOOSENESS.either }];
  return isWord ? either : [...either, { text: `${written}?`, looseness: LOOSENESS.absent, mayBeEmpty: true }];
}

/** A conversion is kept only for numbers: it would turn other text into 0, and `int` would cut a fraction off. */
function referenceTo(pattern: string, label: string | undefined): string {
  if (label === undefined) return `%{${pattern}}`;
  const [field = '', type] = label.split(':');
  const kept = type && (pattern === 'NUMBER' ? ':float' : pattern.endsWith('INT') ? `:${type}` : '');
  return `%{${pattern}:${field}${kept ?? ''}}`;
}
