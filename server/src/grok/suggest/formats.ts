/** The library's patterns for whole kinds of line. */
import { type Text, text } from './parts';
import type { Vocabulary } from './vocabulary';

export interface FormatMatch {
  readonly part: Text;
  /** How much of the line it takes. The rest is described as any other text. */
  readonly length: number;
}

const SYSLOG_TAG = String.raw` (?!(?:TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|FATAL|CRITICAL) )\S+ [^\s:]+:(?: |$)`;
const BSD_SYSLOG = String.raw`[A-Z][a-z]{2} +\d\d? [\d:.]+${SYSLOG_TAG}`;

/** The most telling first, each with a mark of its lines: some of these patterns alone would take nearly anything. */
const FORMATS: readonly (readonly [source: string, mark: RegExp])[] = [
  ['%{COMBINEDAPACHELOG}', /\] ".*" \S+ \S+ "/],
  ['%{COMMONAPACHELOG}', /\] "/],
  ['%{HAPROXYHTTP}', /\d\/-?\d+\/-?\d+\/.*"/],
  ['%{HAPROXYTCP}', /\d\/\d+\/\d+\/\d+\/\+?\d+ \d+\/\d+$/],
  ['%{HAPROXYHTTPBASE}', /\d\/-?\d+\/-?\d+\/.*"/],
  ['%{S3_ACCESS_LOG}', / (?:REST|WEBSITE|BATCH)\.[A-Z]+\./],
  ['%{ELB_ACCESS_LOG}', /^\S+Z \S+ \S+:\d+ .*"/],
  ['%{CLOUDFRONT_ACCESS_LOG}', /^[\d-]+\t[\d:]+\t[A-Z]{3}/],
  ['%{SQUID3}', /^\d+\.\d+ +\d+ \S+ [A-Z_]+\//],
  ['%{BIND9}', /client .*query: /],
  ['%{NAGIOSLOGLINE}', /^\[\d+\] [A-Z ]+:/],
  ['%{JAVASTACKTRACEPART}', /^\s*at /],
  ['%{SYSLOG5424BASE}', /^<\d+>\d /],
  ['%{SYSLOG5424PRI}%{SYSLOGBASE}', new RegExp(String.raw`^<\d+>${BSD_SYSLOG}`)],
  ['%{SYSLOGBASE}', new RegExp(`^${BSD_SYSLOG}`)],
  ['%{SYSLOGBASE2}', new RegExp(String.raw`^\d{4}-\d\d-\d\dT\S+${SYSLOG_TAG}`)],
];
/** Longer lines are of no known format, and the marks would be slow on them. */
const MAX_LENGTH = 8000;

export function findFormat(line: string, vocabulary: Vocabulary): FormatMatch | undefined {
  if (line.length > MAX_LENGTH) return undefined;
  for (const [source, mark] of FORMATS) {
    const grok = mark.test(line) ? vocabulary.compile(String.raw`\A${source}(?<!\\")(?=\s|\z)`) : undefined;
    const match = grok?.regex.exec(line);
    if (!grok || !match) continue;
    const sets = grok.captures.map(({ field }) => field);
    if (!sets.includes('message')) return { part: { ...text(source), sets }, length: match.end };
  }
  return undefined;
}
