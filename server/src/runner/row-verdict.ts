/** What a row means for the filters that the user chose. */
import { TAGS } from '../engine/field';
import type { Note, Row } from '../engine/row';
import type { BranchTrace, FilterTrace, GrokAttempt } from '../engine/trace';
import { toArray } from '../engine/values/value';
import type { Outcome } from '../protocol';
import { headerLocation } from '../syntax/conditions';
import { type Location, textOf } from '../syntax/source';
import type { Branch, Plugin } from '../syntax/tree';
import { pluginsIn } from '../syntax/walk';
import type { Plan } from './plan';

export interface Verdict {
  /** A line is `parsed` only if nothing else is to be said of it. */
  readonly outcomes: Outcome[];
  readonly remark: string;
  /** The steps of the chosen filters. */
  readonly steps: FilterTrace[];
  /** What kept the line from the selection. */
  readonly obstacle?: { readonly text: string; readonly location: Location } | undefined;
}

/** The form of the tags that Logstash's own plugins and codecs add when they fail. */
const FAILURE_TAG = /^_\w*(?:failure|error|timeout|exception)/;

export function judgeRow(row: Row, { selected }: Plan): Verdict {
  const steps = row.trace.filter(
    (step): step is FilterTrace => step.kind === 'filter' && (selected?.has(step.plugin) ?? true),
  );
  const notSimulated = row.notes.find(({ kind }) => kind === 'not-simulated');
  const doubt: Outcome[] = notSimulated ? ['notSimulated'] : [];
  if (row.crash) return { outcomes: ['crashed', ...doubt], remark: row.crash.message, steps };

  const drop = row.notes.findLast(({ kind }) => kind === 'dropped');
  const obstacle = selected && steps.length === 0 ? findObstacle(row, selected, drop) : undefined;
  if (obstacle) return { outcomes: ['unreached', ...doubt], remark: obstacle.text, steps, obstacle };
  if (row.events.length === 0 && drop)
    return {
      outcomes: ['dropped', ...doubt],
      remark: drop.step === 'drop' ? 'dropped' : `dropped by ${drop.step}`,
      steps,
    };

  const tags = failureTags(row, selected ? steps : undefined);
  if (tags.length > 0) return { outcomes: ['failed', ...doubt], remark: tags.join(', '), steps };
  if (notSimulated) return { outcomes: doubt, remark: `${notSimulated.step} not simulated`, steps };
  const count = row.events.length;
  return { outcomes: ['parsed'], remark: count === 1 ? '' : count === 0 ? 'no event yet' : `${count} events`, steps };
}

export function grokAttempts({ details }: FilterTrace): GrokAttempt[] {
  return details.filter((detail) => detail.kind === 'grok');
}

export function isNoteOf({ location }: Note, plugin: Plugin): boolean {
  return location.source === plugin.source && location.start === plugin.start;
}

/** `if [a] == 1`, on one line. */
export function headerOf(branch: Branch): string {
  return branch.condition
    ? `${branch.type} ${textOf(branch.source, branch.condition).replace(/\s*\n\s*/g, ' ')}`
    : branch.type;
}

/** Those that are still on an event. With `steps`, only those that these steps added. */
function failureTags({ events, notes }: Row, steps: readonly FilterTrace[] | undefined): string[] {
  const own = notes.filter((note) => steps?.some(({ plugin }) => isNoteOf(note, plugin)) ?? true);
  const added = new Set(own.flatMap(({ tags }) => tags ?? []));
  const present = events.flatMap((event) => toArray(event.get(TAGS))).filter((tag) => typeof tag === 'string');
  return [...new Set(present)].filter((tag) => added.has(tag) || (!steps && FAILURE_TAG.test(tag)));
}

function findObstacle({ trace }: Row, selected: ReadonlySet<Plugin>, drop: Note | undefined): Verdict['obstacle'] {
  const branches = trace.filter((step): step is BranchTrace => step.kind === 'branch');
  const leadsThere = ({ body }: Branch): boolean => pluginsIn(body.statements).some((plugin) => selected.has(plugin));
  const refused = branches.find(({ branch, result }) => result === false && leadsThere(branch));
  if (refused) return { text: `${headerOf(refused.branch)} is false`, location: headerLocation(refused.branch) };
  if (drop) return { text: `${drop.step} dropped it first: ${drop.message}`, location: drop.location };

  // An earlier branch of the same conditional took it. Of those that were taken, that is the outermost of the last.
  const taken = branches
    .filter(({ branch, result }) => result === true && !leadsThere(branch))
    .map(({ branch }) => branch);
  const last = taken.at(-1);
  const rival = taken.find(
    ({ source, start, end }) => source === last?.source && start <= last.start && last.end <= end,
  );
  return (
    rival && {
      text: `${headerOf(rival)} is true, so the later branches are passed over`,
      location: headerLocation(rival),
    }
  );
}
