import { checkDateFormat, describeDateToken } from '../../engine/time/date-formats';
import { splitDatePattern } from '../../engine/time/date-pattern';
import { locateWhole, type WrittenText } from '../../syntax/source';
import { renaming } from '../support/edits';
import type { Finding, PipelineFile, Rule } from '../rule';
import { dateFormatsOf } from '../support/date-formats';

export const invalidDateFormat: Rule = {
  code: 'invalid-date-format',
  severity: 'error',
  summary: 'A date format with a letter that means nothing, or a grok pattern in its place.',
  explanation: `
    The date filter takes Joda formats and the words \`ISO8601\`, \`UNIX\`, \`UNIX_MS\` and \`TAI64N\`, not the names of grok
    patterns. A literal letter needs single quotes, as in \`yyyy-MM-dd'T'HH:mm\`. The fix writes the format that reads
    what the pattern matches, or mends the letter.

    In the date filter this stops Logstash from starting. In \`%{+FORMAT}\` it is a warning, since it fails only on events.`,
  example: {
    bad: `filter { date { match => ["timestamp", "HTTPDATE"] } }`,
    good: `filter { date { match => ["timestamp", "dd/MMM/yyyy:HH:mm:ss Z"] } }`,
  },

  checkPlugin(use, report, file) {
    for (const { written, kind } of dateFormatsOf(use)) {
      const finding =
        kind === 'match' ? checkMatch(written, file) : kind === 'joda-time' ? checkTemplate(written) : undefined;
      if (finding) report(finding);
    }
  },
};

/** The format for what a grok pattern matches, where one format reads all of it. */
const FORMATS = new Map(
  Object.entries({
    TIMESTAMP_ISO8601: 'ISO8601',
    HTTPDATE: 'dd/MMM/yyyy:HH:mm:ss Z',
    HAPROXYDATE: 'dd/MMM/yyyy:HH:mm:ss.SSS',
    DATESTAMP_EVENTLOG: 'yyyyMMddHHmmss',
  }),
);

function checkMatch(format: WrittenText, { workspace, settings }: PipelineFile): Finding | undefined {
  const { text } = format;
  const problem = checkDateFormat(text);
  if (!problem) return undefined;
  const name = /^%\{(\w+)[^}]*\}$/.exec(text)?.[1] ?? text;
  if (!workspace.resourcesFor(settings).builtInPatterns(false).get(name)) {
    const location = format.locate(problem);
    const fixes = renaming(
      location,
      text.slice(problem.start, problem.end),
      problem.replacement,
      problem.replacement === "'T'",
    );
    return { message: problem.message, location, fixes };
  }
  const meant = FORMATS.get(name);
  const advice =
    name === 'SYSLOGTIMESTAMP'
      ? 'both "MMM  d HH:mm:ss" and "MMM dd HH:mm:ss"'
      : (meant ?? 'letters such as yyyy-MM-dd');
  const location = locateWhole(format);
  return {
    message: `${name} is a grok pattern, not a date format: write ${advice}`,
    location,
    fixes: renaming(location, text, meant),
  };
}

function checkTemplate(format: WrittenText): Finding | undefined {
  const illegal = splitDatePattern(format.text).find((token) => describeDateToken(token) === undefined);
  if (!illegal) return undefined;
  const location = format.locate(illegal);
  const isInDoubleQuotes = /"[^"']*$/.test(
    location.source.text.slice(Math.max(0, location.start - 200), location.start),
  );
  return {
    message: `${illegal.text} means nothing in a date format, so this fails on each event: put literal letters in single quotes`,
    location,
    severity: 'warning',
    fixes: renaming(location, illegal.text, illegal.text === 'T' && isInDoubleQuotes ? "'T'" : undefined),
  };
}
