import { type FieldAccess, fieldAccessesIn } from '../../project/fields/accesses';
import { canonicalName } from '../../project/fields/mentions';
import { memo } from '../../project/memo';
import { type PluginUse, pluginUsesOf } from '../../project/plugin-uses';
import { textOf } from '../../syntax/source';
import type { DiagnosticFix } from '../diagnostic';
import { inserting, Layout, renaming } from '../support/edits';
import type { PipelineFile, Rule } from '../rule';
import { encloses, fieldFlowOf, keyOf } from '../support/field-flow';
import { inOtherFiles } from '../support/other-files';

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
    fieldFlowOf(file).accesses.forEach((capture, position) => {
      const { use, spelling, location } = capture;
      if (!use || !isCapture(capture) || !exists(capture, position, file)) return;
      const overwritten = use.options.texts('overwrite');
      if (overwritten.some(({ text }) => text === spelling)) return;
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

function isCapture({ kind, operation }: FieldAccess): boolean {
  return kind === 'set' && operation?.source !== undefined;
}

function exists(capture: FieldAccess, position: number, file: PipelineFile): boolean {
  const { name, use, operation } = capture;
  const source = canonicalName(operation?.source ?? '');
  if (name === source) return true;
  const flow = fieldFlowOf(file);
  const writes = flow.writesBefore(position);
  if (!writes) return false;
  for (const write of writes) {
    if (write.use === use) continue;
    if (write.kind === 'remove') return false;
    if (encloses(write, capture) && (isAssignment(write) || comesWith(write, source, flow.accesses))) return true;
  }
  const isSetEarlier =
    name === '[message]' || assignedInOtherFiles(file).before(name, 'filter') || isFromInputs(name, file);
  return Boolean(isSetEarlier) && !flow.inEarlierFile('remove', capture) && (name !== '[message]' || readsText(file));
}

function isAssignment({ kind, use, operation }: FieldAccess): boolean {
  return (
    kind === 'set' && use?.plugin.name.text === 'mutate' && ['add_field', 'replace'].includes(operation?.option ?? '')
  );
}

/** Whether one expression captured both this and the field that is now being matched. */
function comesWith(write: FieldAccess, source: string | undefined, accesses: readonly FieldAccess[]): boolean {
  if (!isCapture(write) || write.type !== 'string' || source === '[message]') return false;
  return accesses.some(({ operation, name }) => operation === write.operation && name === source);
}

const assignedInOtherFiles = inOtherFiles<FieldAccess>((note, config, workspace) => {
  for (const access of fieldAccessesIn(workspace, config)) {
    if (access.branches.length === 0 && isAssignment(access)) note(keyOf(access), access, access.section);
  }
});

interface Inputs {
  /** The fields that all of them set. */
  readonly fields: ReadonlySet<string>;
  /** Some codec or input brings fields of its own in place of a `message`. */
  readonly decodes: boolean;
}

const inputsInOtherFiles = inOtherFiles<Inputs>((note, config, workspace) => {
  const inputs = inputsOf({ config, workspace });
  if (inputs) note('', inputs, 'input');
});
const inputsByFile = new WeakMap<PipelineFile, Inputs[]>();

function allInputs(file: PipelineFile): Inputs[] {
  return memo(inputsByFile, file, () => [inputsOf(file) ?? [], inputsInOtherFiles(file).some('')].flat());
}

function isFromInputs(name: string, file: PipelineFile): boolean {
  const inputs = allInputs(file);
  return inputs.length > 0 && inputs.length < 3 && inputs.every(({ fields }) => fields.has(name));
}

function readsText(file: PipelineFile): boolean {
  return !allInputs(file).some(({ decodes }) => decodes);
}

function inputsOf({ config, workspace }: Pick<PipelineFile, 'config' | 'workspace'>): Inputs | undefined {
  const inputs = pluginUsesOf(config, workspace.settingsFor(config.source.path)).filter(({ kind }) => kind === 'input');
  if (inputs.length === 0) return undefined;
  const setters = new Map<string, Set<PluginUse | undefined>>();
  for (const { kind, name, use } of fieldAccessesIn(workspace, config)) {
    if (kind === 'set' && use?.kind === 'input') memo(setters, name, () => new Set()).add(use);
  }
  return {
    fields: new Set([...setters].flatMap(([name, uses]) => (uses.size === inputs.length ? name : []))),
    decodes: inputs.some(
      ({ plugin, options }) => plugin.name.text === 'jdbc' || !TEXT_CODEC.test(options.string('codec') ?? 'plain'),
    ),
  };
}

const TEXT_CODEC = /^["']?(?:plain|line|multiline)\b/;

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
