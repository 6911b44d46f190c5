import { type FieldAccess, fieldAccessesIn } from '../../project/fields/accesses';
import { memo } from '../../project/memo';
import type { PipelineFile, Rule } from '../rule';
import { otherModeFieldFor } from '../support/ecs-names';
import { comesBefore, type FieldFlow, fieldFlowOf, keyOf, renamingField, spelledLike } from '../support/field-flow';
import { NearNames } from '../support/near-names';
import { perPipeline } from '../support/other-files';

export const fieldTypo: Rule = {
  code: 'field-typo',
  severity: 'warning',
  summary: 'A field or tag that is never set, where a nearly equal name is.',
  explanation: `
    Logstash takes a misspelt name for a missing field, and carries on. The name must differ from one that is set
    earlier by one letter, or only in case, punctuation or nesting. The fix writes that name.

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
    const own = new NearNames(flow.firstSets.values());
    const nearSetters = new Map<string, FieldAccess[]>();
    for (const access of suspects) {
      const setter = memo(nearSetters, keyOf(access), () => findNearSetters(access, own, file)).find((near) =>
        near.location.source === file.source
          ? comesBefore(near, access)
          : flow.inEarlierFile('set', { ...near, section: access.section }),
      );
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

/** Those of the pipeline are as they were when it was last read, so they give only names to look up again. */
function findNearSetters(access: FieldAccess, own: NearNames, file: PipelineFile): FieldAccess[] {
  const flow = fieldFlowOf(file);
  const inOthers = namesInPipeline(file)
    .near(access)
    .flatMap((name) => flow.inOtherFile(name) ?? []);
  const setters = [...own.near(access), ...inOthers];
  return setters.some((setter) => isTurnedInto(access, setter, flow)) ? [] : setters;
}

/** `rename => { "srcip" => "src_ip" }` shows that both names are meant. */
function isTurnedInto({ name }: FieldAccess, setter: FieldAccess, { accesses, unsetUses }: FieldFlow): boolean {
  const operations = new Set(unsetUses.flatMap((use) => (use.name === name ? (use.operation ?? []) : [])));
  return accesses.some(
    ({ kind, operation, name: target }) =>
      kind === 'set' && target === setter.name && operation && operations.has(operation),
  );
}

const namesInPipeline = perPipeline(
  (configs, workspace) =>
    new NearNames(configs.flatMap((config) => fieldAccessesIn(workspace, config).filter(({ kind }) => kind === 'set'))),
);
