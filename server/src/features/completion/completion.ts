import type { Source, Span } from '../../syntax/source';
import type { RichText } from '../rich-text';

export interface Completion {
  readonly label: string;
  readonly kind: 'keyword' | 'plugin' | 'option' | 'value' | 'pattern' | 'field' | 'tag';
  /** What it replaces. It holds the cursor, and lies on one line. */
  readonly span: Span;
  /** A line feed starts a line that is indented as the cursor's is, and a tab adds a level. */
  readonly insertion: Insertion;
  /** What the typed text is compared with, where that is not the label. */
  readonly filterText?: string;
  readonly detail?: string | undefined;
  readonly isDeprecated?: boolean;
  /** Only what fits the typed text was picked, so the editor must ask again as that changes. */
  readonly isFromLongerList?: true;
  /** Worked out only for the one that is looked at. */
  readonly documentation?: () => RichText;
}

export type Insertion = readonly (string | Stop)[];

/** A place that the user goes on to fill in, perhaps from a few choices. */
export interface Stop {
  readonly choices: readonly string[];
}

export const STOP: Stop = { choices: [] };

/** The run of such characters around the cursor. `character` matches one, and no line end. */
export function runAround({ text }: Source, offset: number, character = /[\w-]/): Span {
  let [start, end] = [offset, offset];
  while (character.test(text.charAt(start - 1))) start--;
  while (character.test(text.charAt(end))) end++;
  return { start, end };
}

/** The text that a sticky pattern matches at the offset. */
export function matchAt({ text }: Source, offset: number, pattern: RegExp): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}
