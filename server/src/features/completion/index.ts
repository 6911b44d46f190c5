import { cursorAt } from '../cursor';
import type { EditedFile } from '../edited-file';
import { grokSiteAt } from '../patterns/sites';
import { type Completion, runAround } from './completion';
import { conditionCompletions } from './conditions';
import { patternCompletions } from './patterns';
import { optionCompletions, sectionCompletions, statementCompletions } from './structure';
import { valueCompletions } from './values';

/** Typing one of these may open the list unasked. */
export const TRIGGER_CHARACTERS = ['{', '[', '"', "'", ':', '+'];

/**
 * All that fits at the cursor, the likeliest first; the editor narrows it to what is typed. After a trigger character
 * (`isAsked` is false) only strings and conditions get any, since a line break usually follows a bracket.
 */
export function completions(file: EditedFile, offset: number, isAsked = true): Completion[] {
  const { workspace, source, config } = file;
  const site = grokSiteAt(file, offset);
  if (site) return patternCompletions(file, site, offset);

  const cursor = config && cursorAt(config, offset);
  if (cursor?.at === 'condition') return conditionCompletions(file, cursor.start, offset, isAsked);
  if (cursor?.at === 'value' && (isAsked || cursor.node?.kind === 'string'))
    return valueCompletions(file, cursor, offset);
  if (!isAsked) return [];
  const word = { source, span: runAround(source, offset), settings: workspace.settingsFor(source.path) };
  switch (cursor?.at) {
    case 'section':
      return sectionCompletions(word);
    case 'statement':
      // A section whose name is half typed looks like a filter that lacks its section.
      return [
        ...statementCompletions(word, cursor.kind, cursor.block),
        ...(cursor.block.start === 0 ? sectionCompletions(word) : []),
      ];
    case 'option':
      return optionCompletions(word, cursor.kind, cursor.plugin);
    default:
      return [];
  }
}
