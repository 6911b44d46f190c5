import type { Rule } from '../rule';

/** Finding these takes Ruby itself, so `diagnoseRuby` does it apart from the other rules. */
export const rubySyntax: Rule = {
  code: 'ruby-syntax',
  severity: 'error',
  summary: 'Ruby that does not compile, in a `ruby` or `aggregate` filter or in its script.',
  explanation: `
    Logstash compiles the code at start-up, and refuses to start. A common cause is \`\\"\` inside a double-quoted
    \`code\`: the backslash stays, and Ruby sees it. The code is only compiled here, never run.`,
  example: {
    bad: `filter { ruby { code => "event.set('size', event.get('message').size" } }`,
    good: `filter { ruby { code => "event.set('size', event.get('message').size)" } }`,
  },
};
