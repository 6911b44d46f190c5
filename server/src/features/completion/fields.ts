import type { FieldAccess } from '../../project/fields/accesses';
import { COMMON_FIELD_OPTIONS } from '../../project/fields/field-options';
import { parentsOf } from '../../rules/support/field-flow';
import type { Span } from '../../syntax/source';
import type { EditedFile } from '../edited-file';
import { settersBefore, type Subject } from '../fields/flow';
import { listOfSetters, STANDARD_FIELDS, typesOf } from '../fields/origins';
import { holdingInOrder } from '../name-search';
import { paragraph } from '../rich-text';
import type { Completion } from './completion';

/** Where a name is being typed, and what must stand around it there. */
export interface Slot {
  readonly file: EditedFile;
  readonly offset: number;
  readonly span: Span;
  readonly opener: string;
  readonly closer: string;
}

const MAX_NAMES = 200;

/** The fields or tags that may be set by now, the nearest first. `option` is the one being written, and absent in a condition. */
export function nameCompletions(slot: Slot, subject: Subject, option?: string): Completion[] {
  const { file, offset, span, opener, closer } = slot;
  const setters = settersBefore(file, offset, {
    subject,
    isWanted: holdingInOrder(file.source.text.slice(span.start, offset)),
    countsInOwnPlugin: (access) => seesOwnWork(option, access),
    maxNames: MAX_NAMES,
  });
  const hasBracket = file.source.text[span.start] === '[' && span.start < span.end;
  const fields = (): string[] =>
    [...setters.keys(), ...STANDARD_FIELDS.keys()].flatMap((name) => [name, ...parentsOf(name)]);
  const names = subject === 'tag' ? setters.keys() : new Set(fields());
  return Array.from(names, (name) => {
    const isTopLevel = name.indexOf(']') === name.length - 1;
    const isBare = subject === 'field' && isTopLevel && !hasBracket && option !== undefined;
    const label = isBare ? name.slice(1, -1) : name;
    const own = setters.get(name);
    const standard = subject === 'field' ? STANDARD_FIELDS.get(name) : undefined;
    return {
      label,
      kind: subject,
      span,
      insertion: [opener + label + closer],
      ...(subject === 'field' && !hasBracket && !isBare && { filterText: label.slice(1) }),
      detail: own ? typesOf(own) : (standard?.type ?? 'hash'),
      isFromLongerList: true,
      documentation: () => [
        ...(standard ? [paragraph(standard.description)] : []),
        ...(own ? [paragraph('Set by:'), listOfSetters(own, name)] : []),
      ],
    };
  });
}

/** The common options run after a filter's own work, and these two are about that work. */
function seesOwnWork(option: string | undefined, { operation }: FieldAccess): boolean {
  if (option === undefined || operation?.option === option) return false;
  return Object.hasOwn(COMMON_FIELD_OPTIONS.filter, option) || option === 'overwrite' || option === 'convert_datatype';
}
