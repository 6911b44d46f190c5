import { locate } from '../../syntax/source';
import { walk } from '../../syntax/walk';
import type { Rule } from '../rule';
import { inserting } from '../support/edits';

export const ambiguousPrecedence: Rule = {
  code: 'ambiguous-precedence',
  severity: 'warning',
  summary: 'Two `and`s in a row before an `or`, which Logstash groups unexpectedly.',
  explanation: `
    Logstash reads \`a and b and c or d\` as \`a and ((b and c) or d)\`, so \`d\` alone is not enough. The fix adds the
    parentheses of the usual reading. It is unsafe, because it changes which events pass.`,
  example: {
    bad: `filter { if [user] and [host] and [path] or [forced] { drop { } } }`,
    good: `filter { if ([user] and [host] and [path]) or [forced] { drop { } } }`,
  },

  checkCondition(condition, report, { source }) {
    walk(condition, (node) => {
      if (node.kind !== 'condition') return;
      let runStart = 0;
      node.operators.forEach((operator, index) => {
        if (operator.text === 'and') return;
        const [first, last] = [node.operands[runStart], node.operands[index]];
        const ands = index - runStart;
        runStart = index + 1;
        if (ands < 2 || !first || !last) return;
        const edits = [inserting(first.start, '('), inserting(last.end, ')')];
        report({
          message: 'Logstash reads a and b and c or d as a and ((b and c) or d): add parentheses',
          location: locate(source, { start: first.start, end: node.end }),
          fixes: [{ title: 'Put parentheses around the and-chain', edits, isSafe: false }],
        });
      });
    });
  },
};
