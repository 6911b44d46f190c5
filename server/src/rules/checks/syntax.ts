import { locate } from '../../syntax/source';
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

  checkPipelineFile({ config, source }, report) {
    for (const { message, fix, isLimit, ...span } of config.errors) {
      // Only the author knows whether bare filters are a snippet that something else wraps.
      const fixes = fix ? [{ ...fix, isSafe: config.form === 'pipeline' }] : [];
      if (!isLimit) report({ message, location: locate(source, span), fixes });
    }
  },
};
