import { headerLocation } from '../../syntax/conditions';
import { statementsOf } from '../../syntax/walk';
import type { Rule } from '../rule';

export const conditionalInInput: Rule = {
  code: 'conditional-in-input',
  severity: 'warning',
  summary: 'An `if` in an input section.',
  explanation: `
    There is no event to test yet, so the condition has no effect: the inputs of every branch start. Give each input
    a \`type\` or \`tags\`, and test those among the filters.`,
  example: {
    bad: `input { if [type] == "syslog" { udp { port => 5514 } } }`,
    good: `input { udp { port => 5514 type => "syslog" } }`,
  },

  checkPipelineFile({ config }, report) {
    for (const statement of statementsOf(config, 'input')) {
      const [branch] = statement.kind === 'conditional' ? statement.branches : [];
      if (!branch) continue;
      const location = headerLocation(branch);
      report({ message: 'a conditional has no effect among inputs: all of them start', location });
    }
  },
};
