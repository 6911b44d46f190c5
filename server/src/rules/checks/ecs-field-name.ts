import type { Rule } from '../rule';
import { otherModeFieldFor } from '../support/ecs-names';
import { fieldFlowOf } from '../support/field-flow';
import { renamingField } from '../support/field-names';

export const ecsFieldName: Rule = {
  code: 'ecs-field-name',
  severity: 'warning',
  summary: 'A field that a built-in pattern sets only in the other ECS mode.',
  explanation: `
    From Logstash 8 on, ECS mode is the default, and the built-in patterns name their fields differently:
    \`%{COMBINEDAPACHELOG}\` sets \`[source][address]\` where it used to set \`clientip\`. A filter that reads the old name
    finds nothing, and says nothing. The fix writes the name for this mode. To keep the old names, give the grok filter
    \`ecs_compatibility => "disabled"\`, or change the \`ecs\` setting if the whole pipeline runs that way.`,
  example: {
    bad: `
      filter {
        grok { match => { "message" => "%{COMBINEDAPACHELOG}" } }
        if [verb] == "OPTIONS" { drop { } }
      }`,
    good: `
      filter {
        grok { match => { "message" => "%{COMBINEDAPACHELOG}" } }
        if [http][request][method] == "OPTIONS" { drop { } }
      }`,
  },

  checkPipelineFile(file, report) {
    for (const access of fieldFlowOf(file).unsetUses) {
      const other = access.kind === 'read' ? otherModeFieldFor(access, file) : undefined;
      if (!other) continue;
      const { pattern, isEcs, counterpart } = other.field;
      const effect = counterpart === undefined ? 'does not set' : `sets ${counterpart}, not`;
      report({
        message: `${isEcs ? 'in ECS mode' : 'with ECS disabled'}, ${pattern} ${effect} ${access.spelling}`,
        location: access.location,
        related: [{ message: 'the pattern', location: other.location }],
        fixes: counterpart === undefined ? [] : renamingField(access, counterpart),
      });
    }
  },
};
