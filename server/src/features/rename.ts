import { memo } from '../memo';
import type { Edit, Span } from '../syntax/source';
import type { EditedFile, FileEdit } from './edited-file';
import { mentionAt, mentionsEverywhere, type PatternMention } from './patterns/mentions';
import { distinctPlaces } from './places';

export interface Refusal {
  readonly refusal: string;
}

/** The name that would be renamed from here. */
export function prepareRename(file: EditedFile, offset: number): Span | Refusal {
  const target = renameTarget(file, offset);
  return 'refusal' in target ? target : target.location;
}

export function rename(file: EditedFile, offset: number, newName: string): FileEdit[] | Refusal {
  const target = renameTarget(file, offset);
  if ('refusal' in target) return target;
  if (!/^\w+$/.test(newName)) return { refusal: 'A pattern name is made of letters, digits and _.' };
  if (newName === target.name) return [];

  const mentions = mentionsEverywhere(file, target);
  if (mentions.some(({ definition }) => definition?.origin === 'built-in')) {
    return { refusal: `${target.name} also stands for the built-in pattern, in a file that several filters load.` };
  }
  const rival = mentions.map(({ site }) => site.library.get(newName)).find(Boolean);
  if (rival)
    return { refusal: `There is already a ${rival.origin === 'built-in' ? 'built-in ' : ''}pattern ${newName}.` };

  const editsByPath = new Map<string, Edit[]>();
  for (const { source, start, end } of distinctPlaces(mentions).map(({ location }) => location)) {
    memo(editsByPath, source.path, () => []).push({ start, end, text: newName });
  }
  return [...editsByPath].map(([path, edits]) => ({ path, edits }));
}

function renameTarget(file: EditedFile, offset: number): PatternMention | Refusal {
  const mention = mentionAt(file, offset);
  if (!mention) return { refusal: 'Only grok patterns can be renamed.' };
  const { name, definition } = mention;
  if (!definition) return { refusal: `${name} is not defined, so it cannot be renamed.` };
  return definition.origin === 'built-in' ? { refusal: `${name} is built in, so it cannot be renamed.` } : mention;
}
