import { encodingError, locate } from '../../syntax/source';
import type { Rule } from '../rule';

export const syntax: Rule = {
  code: 'syntax',
  severity: 'error',
  isFixed: true,
  summary: 'Text that Logstash cannot read.',
  explanation: `
    Logstash refuses the whole pipeline, and in a folder of configs does not say which file is at fault. This also
    covers what it checks straight after parsing, such as a key given twice in one hash.

    An ERB or Jinja template, and a file of filters with no section around them, get one diagnostic that says so.
    Where the cause is plain, such as a comma between hash entries, there is a fix.`,
  example: {
    bad: `filter { mutate { rename => { "src" => "source", "dst" => "destination" } } }`,
    good: `filter { mutate { rename => { "src" => "source" "dst" => "destination" } } }`,
  },

  checkSyntaxError(error, report, { config, source }) {
    // Only the author knows whether bare filters are a snippet that something else wraps.
    const fixes = error.fix ? [{ ...error.fix, isSafe: config.form === 'pipeline' }] : [];
    if (!error.isLimit) report({ message: error.message, location: locate(source, error), fixes });
  },

  checkPatternFile({ source }, report) {
    const error = encodingError(source);
    if (error) report({ message: error.message, location: error.location });
  },
};
