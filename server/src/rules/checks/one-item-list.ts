import { locate, textOf } from '../../syntax/source';
import { walk } from '../../syntax/walk';
import type { Rule } from '../rule';
import { replacing } from '../support/edits';

export const oneItemList: Rule = {
  code: 'one-item-list',
  severity: 'warning',
  summary: 'A list of one item in a condition, which Logstash reads as a field.',
  explanation: `
    \`["debug"]\` is the field whose name is \`"debug"\`, quotes and all. No event has it, so \`in\` is never true and
    \`not in\` always is. Only a comma makes a list. The fix compares with \`==\` or \`!=\`.`,
  example: {
    bad: `filter { if [level] in ["debug"] { drop { } } }`,
    good: `filter { if [level] == "debug" { drop { } } }`,
  },

  checkCondition(condition, report, { source }) {
    walk(condition, (node) => {
      if (node.kind !== 'comparison' || node.right.kind !== 'selector') return;
      const { left, operator, right } = node;
      const [, item] = /^\[\s*("[^"]*"|'[^']*'|-?\d+(?:\.\d+)?)\s*\]$/.exec(right.text) ?? [];
      if (item === undefined) return;
      const newOperator = operator.text === 'in' ? '==' : operator.text === 'not in' ? '!=' : operator.text;
      const isText = /^["']/.test(item);
      const fix =
        left.kind === 'string' && isText
          ? replacing(`Change to [${item.slice(1, -1)}]`, right, `[${item.slice(1, -1)}]`)
          : replacing(
              `Change to ${newOperator} ${item}`,
              { start: operator.start, end: right.end },
              `${newOperator} ${item}`,
              isText,
            );
      const message = `Logstash reads ${textOf(source, right)} as a field, not as a list of one item`;
      report({
        message,
        location: locate(source, right),
        fixes: item.length > 2 || left.kind !== 'string' ? [fix] : [],
      });
    });
  },
};
