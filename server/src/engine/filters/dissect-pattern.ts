/** Dissect's patterns: reading one, and cutting a text by it. */
import { locateWhole, SourceError, type Span, type WrittenText } from '../../syntax/source';

/** One `%{…}`. The span counts within the pattern. */
export interface DissectField extends Span {
  readonly kind: 'plain' | 'skip' | 'append' | 'indirect';
  readonly name: string;
  /** The delimiter that stands before it. */
  readonly before: string;
  /** `->`: repeats of the delimiter after it are skipped. */
  readonly isPadded: boolean;
  /** `/n`, or 0. */
  readonly order: number;
}

/** Text after the last brace gives one more field, which is skipped. Throws on what Logstash refuses. */
export function parseDissectPattern(pattern: WrittenText): DissectField[] {
  const { text } = pattern;
  const fields: DissectField[] = [];
  for (let position = 0; ;) {
    const start = text.indexOf('%{', position);
    const end = start < 0 ? 0 : text.indexOf('}', start) + 1;
    if (end === 0) break;
    fields.push(readField(pattern, { start, end }, text.slice(position, start)));
    position = end;
  }
  if (fields.length === 0) {
    const whole = locateWhole(pattern);
    throw new SourceError('a dissect pattern needs at least one field, such as %{name}', whole);
  }
  const before = text.slice(text.lastIndexOf('}') + 1);
  const span = { start: text.length, end: text.length };
  return before === '' ? fields : [...fields, { ...span, kind: 'skip', name: '', before, isPadded: false, order: 0 }];
}

/** The delimiter that was not found from a position on. */
export interface DissectMiss {
  readonly before: DissectField;
  readonly position: number;
}

/** A value for each field. */
export function cut(text: string, fields: readonly DissectField[]): string[] | DissectMiss {
  const values: string[] = [];
  let position = 0;
  let previous: DissectField | undefined;
  for (const field of fields) {
    const delimiter = field.before;
    if (previous) {
      const found = delimiter === '' ? -1 : text.indexOf(delimiter, position);
      if (found < 0) return { before: field, position };
      values.push(text.slice(position, found));
      // Logstash does not move past a delimiter at the very start of the text.
      if (found > 0) position = found + delimiter.length;
      while (previous.isPadded && text.startsWith(delimiter, position)) position += delimiter.length;
    } else {
      if (!text.startsWith(delimiter)) return { before: field, position };
      position = delimiter.length;
    }
    previous = field;
  }
  values.push(text.slice(position));
  return values;
}

const KINDS_BY_PREFIX = new Map<string, DissectField['kind']>([
  ['', 'skip'],
  ['?', 'skip'],
  ['+', 'append'],
  ['&', 'indirect'],
]);

function readField(pattern: WrittenText, span: Span, before: string): DissectField {
  const written = pattern.text.slice(span.start + '%{'.length, span.end - '}'.length);
  if (/^(?:\+&|&\+)/.test(written))
    throw new SourceError('a field cannot both append (+) and be indirect (&)', pattern.locate(span));
  if (written === '+' || written === '&')
    throw new SourceError(`${written} needs a name after it, as in %{${written}name}`, pattern.locate(span));
  const kind = KINDS_BY_PREFIX.get(written.charAt(0)) ?? 'plain';
  const rest = kind === 'plain' ? written : written.slice(1);
  const suffix = /(?:->(?:\/\d\d?)?|\/\d\d?(?:->)?)$/.exec(rest)?.[0] ?? '';
  const name = rest.slice(0, rest.length - suffix.length);
  return { ...span, kind, name, before, isPadded: suffix.includes('->'), order: Number(suffix.replace(/\D/g, '')) };
}
