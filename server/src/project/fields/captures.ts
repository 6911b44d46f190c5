import { type Capture, capturesOf } from '../../grok/compile';
import { type Expansion, originOf } from '../../grok/expand';
import type { GroupNode } from '../../regex';
import type { Span } from '../../syntax/source';
import { expressionFact } from '../expression-facts';
import { detached } from '../recent';

export interface WrittenCapture extends Capture {
  /** In the expression: the field's name, or the reference that brings the capture. */
  readonly span: Span;
  readonly isImplied: boolean;
}

/** The fields that a grok expression sets, in the order in which Logstash stores them. */
export const capturesAt = expressionFact(({ expansion, groups }): readonly WrittenCapture[] =>
  capturesOf([undefined, ...groups.map(({ name }) => name?.text)]).flatMap((capture) => {
    const group = groups[capture.group - 1];
    return group ? { ...capture, field: detached(capture.field), ...placeOf(group, capture.field, expansion) } : [];
  }),
);

function placeOf(group: GroupNode, field: string, expansion: Expansion): Pick<WrittenCapture, 'span' | 'isImplied'> {
  const use = expansion.uses.find(({ start, end }) => start <= group.start && group.start < end);
  const writtenAt = (start: number) => ({ span: { start, end: start + field.length }, isImplied: false });
  if (!use) {
    const { name = { ...group, text: '' } } = group;
    const skipped =
      name.text.startsWith(`${field}:`) && !name.text.includes(`:${field}`) ? 0 : name.text.indexOf(':') + 1;
    return writtenAt(originOf(expansion, name).location.start + skipped);
  }
  const { label, start, end } = use.reference;
  return label && use.start === group.start ? writtenAt(label.start) : { span: { start, end }, isImplied: true };
}
