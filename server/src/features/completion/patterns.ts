import { basename } from 'node:path';
import type { PatternDefinition } from '../../grok/library';
import type { GrokSite } from '../../project/grok-sites';
import type { EditedFile } from '../edited-file';
import { definitionDocs } from '../patterns/docs';
import { writtenPlace } from '../patterns/sites';
import { type Completion, matchAt, STOP } from './completion';

const CAPTURE_TYPES = [
  ['int', 'store an integer'],
  ['float', 'store a number with a fraction'],
] as const;

/** What most expressions are made of. */
const EVERYDAY = 'WORD NOTSPACE DATA GREEDYDATA INT NUMBER IP IPORHOST TIMESTAMP_ISO8601 LOGLEVEL'.split(' ');

/** Pattern names after `%{`, the user's own first, and types after a label. */
export function patternCompletions(file: EditedFile, site: GrokSite, offset: number): Completion[] {
  const { source } = file;
  const before = source.text.slice(writtenPlace(site).start, offset);
  const [inside, label, typed = ''] =
    /^%\{(\w+:[@\w.[\]-]+:)?(\w*)$/.exec(before.slice(before.lastIndexOf('%{'))) ?? [];
  if (inside === undefined) return [];

  // Letters after the cursor are the rest of the name only in a finished reference. Otherwise they are text to match.
  const rest = matchAt(source, offset, /\w*(?=[:=}])/y);
  const span = { start: offset - typed.length, end: offset + (rest?.length ?? 0) };
  if (label !== undefined) {
    const closer = rest === undefined ? '}' : '';
    return CAPTURE_TYPES.map(([type, detail]) => ({
      label: type,
      kind: 'keyword',
      span,
      insertion: [type + closer],
      detail,
    }));
  }
  const others = site.library.all().filter(({ name }) => name !== site.definition?.name);
  const builtIn = others
    .filter(({ origin }) => origin === 'built-in')
    .sort((a, b) => rankOf(a) - rankOf(b) || (a.name < b.name ? -1 : 1));
  return [...others.filter(({ origin }) => origin !== 'built-in'), ...builtIn].map((definition) => ({
    label: definition.name,
    kind: 'pattern',
    span,
    insertion: rest === undefined ? [definition.name, STOP, '}'] : [definition.name],
    detail: definition.origin === 'built-in' ? 'built-in' : basename(definition.location.source.path),
    documentation: () => definitionDocs(definition),
  }));
}

/** The everyday patterns come first, then the other building blocks, and then those of one product. */
function rankOf({ name, location }: PatternDefinition): number {
  const position = EVERYDAY.indexOf(name);
  return position >= 0
    ? position
    : EVERYDAY.length + Number(!basename(location.source.path).startsWith('grok-patterns'));
}
