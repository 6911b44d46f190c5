import type { FieldAccess } from '../../project/fields/accesses';
import { locate, textOf, touches } from '../../syntax/source';
import type { Comparison, NumberNode } from '../../syntax/tree';
import type { DiagnosticFix } from '../diagnostic';
import { branchesIn } from '../support/branches';
import { inserting, replacing } from '../support/edits';
import type { PipelineFile, Rule } from '../rule';
import { accessesInOtherFiles, encloses, fieldFlowOf } from '../support/field-flow';

export const mixedTypeComparison: Rule = {
  code: 'mixed-type-comparison',
  severity: 'warning',
  summary: 'A field that is known to be a string, compared with a number.',
  explanation: `
    Conditions never convert. \`"200" == 200\` is false, and \`"500" >= 400\` is an error that drops the event, or on
    Logstash 7 stops the pipeline. Grok captures are strings unless they end in \`:int\` or \`:float\`, and so is all that
    \`dissect\`, \`csv\` and \`add_field\` set until it is converted.

    One fix gives the capture a type; the other compares with a string.`,
  example: {
    bad: `
      filter {
        grok { match => { "message" => "^%{INT:status} " } }
        if [status] >= 500 { mutate { add_tag => ["failed"] } }
      }`,
    good: `
      filter {
        grok { match => { "message" => "^%{INT:status:int} " } }
        if [status] >= 500 { mutate { add_tag => ["failed"] } }
      }`,
  },

  checkPipelineFile(file, report) {
    const { accesses } = fieldFlowOf(file);
    accesses.forEach((read, position) => {
      const { comparison, name } = read;
      const number = comparison && numberIn(comparison);
      const setter = number && findStringSetter(read, position, file);
      if (!setter || alsoTriesString(read, accesses.slice(Math.max(0, position - 2), position + 3))) return;
      const isEquality = EQUALITY.includes(comparison.operator.text);
      const effect = isEquality ? `never equals the number ${number.text}` : 'cannot be ordered against a number';
      const quoting = isEquality ? [replacing(`Compare with "${number.text}"`, number, `"${number.text}"`)] : [];
      report({
        message: `${name} is a string here, so it ${effect}: convert it first`,
        location: locate(file.source, comparison),
        related: [{ message: 'it is set to a string here', location: setter.location }],
        fixes: [...typingCapture(setter, number, file), ...quoting],
      });
    });
  },
};

const EQUALITY = ['==', '!='];

function numberIn({ left, operator, right }: Comparison): NumberNode | undefined {
  if (operator.text.endsWith('in') || operator.text.endsWith('~')) return undefined;
  if (left.kind === 'selector' && right.kind === 'number') return right;
  return left.kind === 'number' && right.kind === 'selector' ? left : undefined;
}

/** `[code] == 200 or [code] == "200"` is ready for both. */
function alsoTriesString({ name, branches }: FieldAccess, neighbours: readonly FieldAccess[]): boolean {
  return neighbours.some(
    (other) =>
      other.name === name &&
      other.branches === branches &&
      EQUALITY.includes(other.comparison?.operator.text ?? '') &&
      other.comparison?.right.kind === 'string',
  );
}

/** Nothing where any other type may get to the comparison as well. */
function findStringSetter(read: FieldAccess, position: number, file: PipelineFile): FieldAccess | undefined {
  const flow = fieldFlowOf(file);
  let inBranch: FieldAccess | undefined;
  const last = flow.findWriteBefore(position, (write) => {
    if (write.kind !== 'set') return false;
    if (encloses(write, read)) return true;
    if (write.type !== 'string') return !isInOtherBranch(write, read, file);
    if (!inBranch && encloses(read, write) && !isInOtherBranch(write, read, file)) inBranch = write;
    return false;
  });
  if (
    last === 'too many' ||
    (last ? last.type !== 'string' : otherTypesInOtherFiles(file).before(read.name, read.section))
  )
    return undefined;
  const earlier = flow.inEarlierFile('set', read.name, read);
  const setter =
    last ?? inBranch ?? (earlier?.branches.length === 0 || read.branches.length === 0 ? earlier : undefined);
  return setter && !flow.followsOpenEnded(read, setter) ? setter : undefined;
}

/** An earlier branch of a conditional that the comparison is in. */
function isInOtherBranch(write: FieldAccess, read: FieldAccess, { config }: PipelineFile): boolean {
  const branch = write.branches.find((other, depth) => other !== read.branches[depth]);
  const conditional = branch && branchesIn(config).get(branch);
  return conditional !== undefined && touches(conditional, read.location.start);
}

const otherTypesInOtherFiles = accessesInOtherFiles(({ kind, type, name }) =>
  kind === 'set' && type !== 'string' ? [name] : [],
);

function typingCapture(
  { location, operation }: FieldAccess,
  number: NumberNode,
  { source }: PipelineFile,
): DiagnosticFix[] {
  const { start, end } = location;
  const isLabel = location.source === source && source.text[start - 1] === ':' && source.text[end] === '}';
  if (!isLabel || !operation?.grok) return [];
  const type = number.text.includes('.') ? 'float' : 'int';
  return [
    { title: `Capture ${textOf(source, location)} as ${type}`, edits: [inserting(end, `:${type}`)], isSafe: false },
  ];
}
