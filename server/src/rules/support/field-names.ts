import type { FieldAccess } from '../../project/fields/accesses';
import type { DiagnosticFix } from '../diagnostic';
import { renaming } from './edits';

/** Another field or tag in the style of an access: a plain name stays plain where it can. */
export function spelledLike({ spelling, subject }: FieldAccess, name: string): string {
  return subject === 'field' && !spelling.startsWith('[') && !name.includes('][') ? name.slice(1, -1) : name;
}

export function renamingField(access: FieldAccess, name: string): DiagnosticFix[] {
  const { location, spelling } = access;
  const meant = spelledLike(access, name);
  // A bareword cannot hold brackets, and no name can hold the quotes or commas around it.
  const isBareword = !spelling.startsWith('[') && !/["'{]/.test(location.source.text.charAt(location.start - 1));
  return /["',]/.test(meant) ? [] : renaming(location, spelling, isBareword && /\W/.test(meant) ? `"${meant}"` : meant);
}
