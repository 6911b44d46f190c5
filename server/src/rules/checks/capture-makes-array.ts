import type { FieldAccess } from '../../project/fields/accesses';
import { canonicalName } from '../../project/fields/mentions';
import type { PluginUse } from '../../project/plugin-uses';
import { textOf } from '../../syntax/source';
import type { DiagnosticFix } from '../diagnostic';
import type { PipelineFile, Rule } from '../rule';
import { inserting, Layout, renaming } from '../support/edits';
import { accessesInOtherFiles, encloses, type FieldFlow, fieldFlowOf } from '../support/field-flow';
import { fieldsFromInputs } from '../support/input-fields';

export const captureMakesArray: Rule = {
  code: 'capture-makes-array',
  severity: 'warning',
  summary: 'A grok capture into a field that already exists, with no `overwrite`.',
  explanation: `
    Grok does not replace a string: it makes an array of the old value and the new. \`overwrite\` must spell the field
    exactly as the pattern does, so \`[message]\` does not cover \`%{GREEDYDATA:message}\`. The fix adds the field to
    \`overwrite\`.

    Only a field that is sure to exist counts: the one being matched, \`message\`, and those that every input or an
    earlier filter on the same path sets.`,
  example: {
    bad: `filter { grok { match => { "message" => "^%{WORD:level} %{GREEDYDATA:message}" } } }`,
    good: `filter { grok { match => { "message" => "^%{WORD:level} %{GREEDYDATA:message}" } overwrite => ["message"] } }`,
  },

  checkPipelineFile(file, report) {
    const exists = existenceTest(file);
    fieldFlowOf(file).accesses.forEach((capture, position) => {
      const { use, spelling, location, operation } = capture;
      if (
        use?.kind !== 'filter' ||
        !operation?.grok ||
        operation.grok.overwritten.includes(spelling) ||
        !exists(capture, position)
      )
        return;
      const overwritten = use.options.texts('overwrite');
      const misspelt = overwritten.find(({ text }) => canonicalName(text) === canonicalName(spelling));
      const advice = misspelt ? `overwrite must spell it ${spelling}, not ${misspelt.text}` : 'add it to overwrite';
      report({
        message: `${spelling} already exists, so this capture makes it an array: ${advice}`,
        location,
        fixes: misspelt ? renaming(misspelt.location, misspelt.text, spelling, true) : overwriting(use, spelling),
      });
    });
  },
};

function existenceTest(file: PipelineFile): (capture: FieldAccess, position: number) => boolean {
  const flow = fieldFlowOf(file);
  const assignedHere = new Set(flow.accesses.filter(isAssignment).map(({ name }) => name));
  const assignedEarlier = assignedInOtherFiles(file);
  const fromInputs = fieldsFromInputs(file);
  return (capture, position) => {
    const { name, use, operation } = capture;
    const source = operation?.grok?.source;
    if (name === source) return true;
    const isThereAtFirst =
      (fromInputs.has(name) || assignedEarlier.before(name, 'filter') !== undefined) &&
      !flow.inEarlierFile('remove', name, capture);
    if (!isThereAtFirst && !assignedHere.has(name) && source === '[message]') return false;
    const isSure = (write: FieldAccess) =>
      encloses(write, capture) && (isAssignment(write) || comesWith(write, source, flow));
    const last = flow.findWriteBefore(
      position,
      (write) => write.use !== use && (write.kind === 'remove' || isSure(write)),
    );
    return last === undefined ? isThereAtFirst : last !== 'too many' && last.kind === 'set';
  };
}

function isAssignment({ kind, use, operation }: FieldAccess): boolean {
  const isAssigning = operation?.option === 'add_field' || operation?.option === 'replace';
  return kind === 'set' && isAssigning && use?.plugin.name.text === 'mutate';
}

/** Whether one expression captured both this and the field now being matched. A name that it repeats is a waste bin. */
function comesWith(write: FieldAccess, source: string | undefined, flow: FieldFlow): boolean {
  if (!write.operation?.grok || write.type !== 'string' || source === '[message]') return false;
  const names = flow
    .accessesOf(write.use)
    .flatMap(({ operation, name }) => (operation === write.operation ? name : []));
  return names.some((name) => name === source) && names.indexOf(write.name) === names.lastIndexOf(write.name);
}

const assignedInOtherFiles = accessesInOtherFiles((access) =>
  access.branches.length === 0 && isAssignment(access) ? [access.name] : [],
);

function overwriting({ plugin }: PluginUse, field: string): DiagnosticFix[] {
  const option = plugin.options.findLast(({ name }) => name.text === 'overwrite');
  const last = option?.value?.kind === 'array' ? option.value.items.at(-1) : undefined;
  const { value } = option ?? {};
  const end = plugin.options.at(-1)?.end;
  if (end === undefined || /["\\]/.test(field)) return [];
  const kept = value && value.kind !== 'array' ? `${textOf(plugin.source, value)}, ` : '';
  const edit = last
    ? inserting(last.end, `, "${field}"`)
    : value
      ? { start: value.start, end: value.end, text: `[${kept}"${field}"]` }
      : inserting(end, `${new Layout(plugin).optionGap()}overwrite => ["${field}"]`);
  return [{ title: `Add ${field} to overwrite`, edits: [edit], isSafe: false }];
}
