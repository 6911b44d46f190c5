import { memo } from '../../memo';
import { type FieldAccess, fieldAccessesIn } from '../../project/fields/accesses';
import type { Rule } from '../rule';
import { otherModeFieldFor } from '../support/ecs-names';
import { type FieldFlow, fieldFlowOf } from '../support/field-flow';
import { renamingField, spelledLike } from '../support/field-names';
import { NearNames } from '../support/near-names';
import { perPipeline } from '../support/other-files';

export const fieldTypo: Rule = {
  code: 'field-typo',
  severity: 'warning',
  summary: 'A field or tag that is never set, where a nearly equal name is.',
  explanation: `
    Logstash takes a misspelt name for a missing field, and carries on. The name must differ from one that is set
    earlier by one letter, or only in case or punctuation. The fix writes that name.

    Inputs bring fields that no config shows, so a name that is never set is no finding by itself. Nor is any name
    after a filter such as \`json\` or \`kv\` that may have set it.`,
  example: {
    bad: `
      filter {
        grok { match => { "message" => "^%{WORD:severity} " } }
        if [severtiy] == "DEBUG" { drop { } }
      }`,
    good: `
      filter {
        grok { match => { "message" => "^%{WORD:severity} " } }
        if [severity] == "DEBUG" { drop { } }
      }`,
  },

  checkPipelineFile(file, report) {
    const flow = fieldFlowOf(file);
    const suspects = flow.unsetUses.filter(
      (access) => access.subject === 'tag' || !(STANDARD.test(access.name) || flow.followsOpenEnded(access)),
    );
    if (suspects.length === 0) return;
    // The pipeline's names may be those of an older version of this file.
    const known = namesInPipeline(file);
    const added = new NearNames([...flow.firstSets.keys()].filter((name) => !known.names.has(name)));
    const nearNames = new Map<string, string[]>();
    for (const access of suspects) {
      const near = memo(nearNames, access.name, () => {
        const names = [...added.near(access.name), ...known.near(access.name)];
        return names.some((name) => isTurnedInto(access.name, name, flow)) ? [] : names;
      });
      const [setter] = near.flatMap((name) => earlierSetter(name, access, flow) ?? []);
      if (!setter || otherModeFieldFor(access, file)) continue;
      report({
        message: `nothing sets the ${access.subject} ${access.spelling}: did you mean ${spelledLike(access, setter.name)}?`,
        location: access.location,
        related: [{ message: 'that one is set here', location: setter.location }],
        fixes: renamingField(access, setter.name),
      });
    }
  },
};

/** What Logstash and the usual shippers put in events. */
const STANDARD =
  /^\[(?:message|@timestamp|@version|@metadata|tags|type|host|path|fields|beat|agent|log|input|event\]\[original)\]$/;

function earlierSetter(name: string, access: FieldAccess, flow: FieldFlow): FieldAccess | undefined {
  const own = flow.firstSets.get(name);
  const isEarlier =
    own &&
    (own.section === 'input' ||
      access.section === 'output' ||
      own.location.start < (access.use?.plugin ?? access.location).end);
  return isEarlier ? own : flow.inEarlierFile('set', name, access);
}

/** `rename => { "srcip" => "src_ip" }` shows that both names are meant. */
function isTurnedInto(name: string, near: string, flow: FieldFlow): boolean {
  return flow.unsetUses.some((read) => {
    const isMadeFromIt = ({ kind, name: target, operation }: FieldAccess) =>
      kind === 'set' && target === near && (operation === read.operation || read.use?.plugin.name.text !== 'mutate');
    return read.name === name && read.kind === 'read' && flow.accessesOf(read.use).some(isMadeFromIt);
  });
}

const namesInPipeline = perPipeline((configs, workspace) => {
  const accesses = configs.flatMap((config) => fieldAccessesIn(workspace, config));
  return new NearNames(accesses.filter(({ kind }) => kind === 'set').map(({ name }) => name));
});
