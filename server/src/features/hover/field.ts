import type { FieldAccess } from '../../project/fields/accesses';
import type { EditedFile } from '../edited-file';
import { listOfSetters, originsOf, STANDARD_FIELDS, typesOf } from '../fields/origins';
import { code, paragraph, type RichText } from '../rich-text';

const HEADINGS = {
  same: 'Set by:',
  parent: 'It may be inside:',
  children: 'It holds:',
  elsewhere: 'Nothing sets it on the way here. Elsewhere it is set by:',
};

export function fieldHover(file: EditedFile, access: FieldAccess): RichText {
  const { subject, name } = access;
  const { relation, setters } = originsOf(file, access);
  const standard = subject === 'field' ? STANDARD_FIELDS.get(name) : undefined;
  const ownType = access.kind === 'set' ? access.type : relation === 'same' ? typesOf(setters) : undefined;
  const type = relation === 'children' ? 'hash' : ownType === undefined || ownType === '' ? standard?.type : ownType;
  const head = paragraph(`${subject} `, code(name), type === undefined ? '' : `: ${type}`);
  const places = [paragraph(HEADINGS[relation]), listOfSetters(setters, name)];
  if (standard) return [head, paragraph(standard.description), ...(relation === 'elsewhere' ? [] : places)];
  if (setters.length > 0) return [head, ...places];
  return [head, paragraph('Nothing in this pipeline sets it by name. It may come with the event, or from a parser.')];
}
