import { memo } from '../../memo';
import type { Mention, Operation } from '../../project/fields/mentions';
import { locateIn } from '../../project/plugin-facts';
import { readPluginFields } from '../../project/fields/plugin-fields';
import type { PluginUse } from '../../project/plugin-uses';
import { touches } from '../../syntax/source';
import type { Option } from '../../syntax/tree';
import type { DiagnosticFix } from '../diagnostic';
import { Layout, replacing } from '../support/edits';
import type { Rule } from '../rule';
import { parentsOf } from '../support/field-flow';

export const mutateOrder: Rule = {
  code: 'mutate-order',
  severity: 'warning',
  summary: 'An operation of `mutate` that needs the result of another, but runs before it.',
  explanation: `
    However they are written, the operations run in this order: \`coerce\`, \`rename\`, \`update\`, \`replace\`, \`convert\`,
    \`gsub\`, \`uppercase\`, \`capitalize\`, \`lowercase\`, \`strip\`, \`split\`, \`join\`, \`merge\`, \`copy\`, \`add_field\`,
    \`remove_field\`, \`add_tag\`, \`remove_tag\`. The entries of one \`{ }\` run in an order that depends on their keys.

    The fix starts a second \`mutate\`, so that the written order holds.`,
  example: {
    bad: `
      filter {
        mutate {
          gsub => ["took", "ms", ""]
          convert => { "took" => "integer" }
        }
      }`,
    good: `
      filter {
        mutate {
          gsub => ["took", "ms", ""]
        }
        mutate {
          convert => { "took" => "integer" }
        }
      }`,
  },

  checkPlugin(use, report, { workspace }) {
    const isMutate = use.plugin.name.text === 'mutate';
    if (use.kind !== 'filter' || (!isMutate && use.options.entries('add_field').length < 2)) return;
    const mentions = readPluginFields(use, workspace).mentions.filter(
      ({ operation }) => isMutate || operation?.option === 'add_field',
    );
    const reported = new Set<Operation>();
    for (const [first, second] of conflictsAmong(mentions)) {
      const message = describe(first, second, use);
      if (message === undefined || reported.has(second.operation)) continue;
      reported.add(second.operation);
      const related = [{ message: 'the operation that is written first', location: locateIn(use, first) }];
      report({ message, location: locateIn(use, second), related, fixes: splitting(use, first, second) });
    }
  },
};

interface Step extends Mention {
  readonly operation: Operation;
  /** Its place in the running order. */
  readonly turn: number;
}

/** They change a value where it is. */
const EDITS = ['convert', 'gsub', 'uppercase', 'capitalize', 'lowercase', 'strip', 'split', 'join'];
/** Written in this order. */
const HARMLESS = ['strip uppercase', 'strip lowercase', 'copy strip', 'merge split'];
/** Keeps the work in step with the size of a block that names one field very often. */
const MAX_COMPARED = 50;

/** Each pair of steps on one field, the one that is written first in front. */
function* conflictsAmong(mentions: readonly Mention[]): Generator<[Step, Step]> {
  const steps = mentions
    .map((mention, turn) => ({ ...mention, turn }))
    .filter((step): step is Step => step.operation !== undefined && step.subject === 'field')
    .sort((a, b) => a.operation.offset - b.operation.offset);
  const byName = new Map<string, Step[]>();
  for (const second of steps) {
    for (const name of [second.name, ...parentsOf(second.name)]) {
      for (const first of byName.get(name)?.slice(-MAX_COMPARED) ?? []) {
        if (first.operation !== second.operation) yield [first, second];
      }
    }
    memo(byName, second.name, () => []).push(second);
  }
}

function describe(first: Step, second: Step, use: PluginUse): string | undefined {
  const [early, late] = [first.operation.option, second.operation.option];
  const isReversed = second.turn < first.turn;
  if (early === late) {
    if (!isInOneHash(first, second, use) || !(needs(second, first) || needs(first, second))) return undefined;
    return isReversed
      ? `the entries of a hash do not run as written: this one runs before the one that is written first for ${second.spelling}`
      : `the entries of a hash run in no promised order, and two of these depend on each other through ${second.spelling}`;
  }
  if (!isReversed || commute(first, second, use)) return undefined;
  if (needs(second, first)) {
    return `${late} runs before ${early}, however they are written, so it does not see what ${early} does to ${first.spelling}`;
  }
  const losesInput =
    first.kind === 'read' &&
    first.name === second.name &&
    (second.kind === 'remove' || (early === 'copy' && changes(second)));
  if (!losesInput) return undefined;
  const effect = second.kind === 'remove' ? 'is gone' : 'has changed';
  return `${late} runs before ${early}, however they are written, so ${first.spelling} ${effect} by then`;
}

function needs(reader: Step, writer: Step): boolean {
  return reader.kind === 'read' && changes(writer);
}

function changes({ kind, operation, start }: Step): boolean {
  // A field in a template is only read, even in gsub.
  return kind === 'set' || (kind === 'read' && EDITS.includes(operation.option) && start <= operation.offset + 1);
}

/** Where the other order gives the same, or is the one that works. */
function commute(first: Step, second: Step, { options, plugin }: PluginUse): boolean {
  const [early, late] = [first.operation.option, second.operation.option];
  if (early === 'strip' && late === 'gsub') {
    const items = options.texts('gsub');
    const regex =
      items[items.findIndex(({ location }) => location.start === plugin.start + second.operation.offset) + 1];
    return !/^\^|\$$|\\[AzZ]/.test(regex?.text ?? '');
  }
  return HARMLESS.includes(`${early} ${late}`);
}

/** The list form of a hash runs as written. */
function isInOneHash(first: Step, second: Step, use: PluginUse): boolean {
  return [first, second].every((step) => optionAround(step, use)?.value?.kind === 'hash');
}

function optionAround({ operation }: Step, { plugin }: PluginUse): Option | undefined {
  return plugin.options.find((option) => touches(option, plugin.start + operation.offset));
}

function splitting(use: PluginUse, first: Step, second: Step): DiagnosticFix[] {
  const { plugin } = use;
  const option = optionAround(second, use);
  if (!option || plugin.name.text !== 'mutate') return [];
  const layout = new Layout(plugin);
  const { text } = plugin.source;
  const secondMutate = `${layout.gap(0)}}${layout.gap(0)}mutate {${layout.gap(1)}`;
  const isSameOption = option === optionAround(first, use);
  const end = isSameOption ? plugin.start + second.operation.offset : option.start;
  const span = { start: text.slice(0, end).trimEnd().length, end };
  // On one line, a comment before the cut would swallow the brace.
  if (!secondMutate.includes('\n') && text.slice(span.start, end).includes('\n')) return [];
  const cut = isSameOption ? `${layout.gap(1)}}${secondMutate}${option.name.text} => {${layout.gap(2)}` : secondMutate;
  return [replacing('Start a second mutate here', span, cut)];
}
