/** What Logstash refuses after parsing, before it looks at any plugin. */
import { atomsOf } from './conditions';
import { readNumber } from './literals';
import { type Source, type Span, textOf } from './source';
import type { Comparison, Condition, HashNode, NumberNode, Plugin, Section, SyntaxProblem, ValueNode } from './tree';
import { walk } from './walk';

type Report = (span: Span, message: string) => void;

export function checkTree(source: Source, sections: readonly Section[], isLogstash7: boolean): SyntaxProblem[] {
  const problems: SyntaxProblem[] = [];
  const report: Report = ({ start, end }, message) => problems.push({ start, end, message });
  for (const section of sections) {
    walk(section, (node) => {
      if (node.kind === 'number') checkNumber(node, report);
      else if (node.kind === 'hash') checkHash(source, node, report);
      else if (node.kind === 'condition') checkCondition(node, report);
      else if (node.kind === 'comparison') checkComparison(node, report);
      else if (node.kind === 'plugin') {
        if (node.options.some(({ value }) => value?.kind === 'hash')) checkRepeatedOptions(node, report);
        if (section.type !== 'filter' && !isLogstash7) checkCodecs(node, report);
      }
    });
  }
  return problems;
}

function checkNumber(number: NumberNode, report: Report): void {
  const { text } = number;
  const value = readNumber(text);
  if (text.endsWith('.')) report(number, `a number cannot end in a dot: write ${text}0`);
  else if (value === undefined) report(number, `a leading zero makes a number octal, which ${text} is not`);
  else if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value) {
    report(number, 'this integer does not fit in 64 bits: put quotes around it');
  }
}

function checkHash(source: Source, hash: HashNode, report: Report): void {
  const seen = new Set<string>();
  for (const { key, value } of hash.entries) {
    const written = textOf(source, key);
    if (seen.has(written)) report(key, `the key ${written} is already in this hash: give it a list for several values`);
    seen.add(written);
    if (value?.kind === 'plugin') report(value.name, 'a plugin cannot be a value in a hash');
  }
}

function checkCondition({ operators, operands }: Condition, report: Report): void {
  const exclusive = operators.find(({ text }) => text === 'xor' || text === 'nand');
  if (exclusive && operators.length > 1) {
    report(exclusive, `${exclusive.text} must be the only operator at its level: add parentheses`);
  }
  for (const operand of operands) {
    if (operand.kind === 'call' && atomsOf(operand).length === 0) report(operand, 'Logstash has no functions');
  }
}

function checkComparison({ left, operator, right }: Comparison, report: Report): void {
  if (operator.text.endsWith('in')) return;
  if (operator.text.endsWith('~')) {
    const subjects = atomsOf(left).filter((atom) => atom.kind !== 'number');
    if (subjects.length !== 1 && left.kind !== 'regex') report(left, `${operator.text} needs one field on its left`);
    return;
  }
  if (atomsOf(left).length > 1) report(left, `${operator.text} takes one value on its left`);
  for (const term of [left, right].filter((side) => atomsOf(side).length === 0)) {
    const advice = term.kind === 'regex' ? ': match a regex with =~' : '';
    report(term, `${operator.text} compares only fields, strings and numbers${advice}`);
  }
}

function checkRepeatedOptions({ options }: Plugin, report: Report): void {
  const firstKinds = new Map<string, ValueNode['kind']>();
  for (const { name, value } of options) {
    if (!value) continue;
    const first = firstKinds.get(name.text);
    if (!first) firstKinds.set(name.text, value.kind);
    else if (first === 'hash' && value.kind !== 'hash' && value.kind !== 'array') {
      report(value, `${name.text} is already a hash, and a single value cannot be added to it`);
    }
  }
}

function checkCodecs({ source, options }: Plugin, report: Report): void {
  const codecs = options.flatMap(({ name, value }) => (name.text === 'codec' && value ? [value] : []));
  const meaning = (codec: ValueNode): string => ('text' in codec ? codec.text : textOf(source, codec));
  const [first] = codecs;
  const extra = first && codecs.find((codec) => codec.kind === 'array' || meaning(codec) !== meaning(first));
  if (extra) report(extra, 'a plugin takes only one codec');
}
