import type { Span } from './source';

/** A piece of a `%{}` template. `text` is the literal text, the field reference or the date pattern. */
export interface TemplatePart extends Span {
  readonly kind: 'literal' | 'field' | 'epoch' | 'joda-time' | 'java-time' | 'now';
  readonly text: string;
}

/** Logstash 7 lacks the `%{{pattern}}` form. */
export function parseTemplate(template: string, hasJavaTime = true): TemplatePart[] {
  const parts: TemplatePart[] = [];
  let position = 0;
  const addLiteral = (end: number): void => {
    if (end > position) parts.push({ kind: 'literal', start: position, end, text: template.slice(position, end) });
  };
  for (;;) {
    const start = template.indexOf('%{', position);
    const close = start < 0 ? -1 : template.indexOf('}', start);
    if (close < 0) break;
    addLiteral(start);
    const inside = template.slice(start + 2, close);
    const isJavaTime = hasJavaTime && inside.startsWith('{') && template[close + 1] === '}';
    position = close + (isJavaTime ? 2 : 1);
    parts.push({ start, end: position, ...readPlaceholder(inside, isJavaTime) });
  }
  addLiteral(template.length);
  return parts;
}

function readPlaceholder(inside: string, isJavaTime: boolean): Pick<TemplatePart, 'kind' | 'text'> {
  // Logstash compares only as many characters as were written, so %{} and %{+} count too.
  if ('+%s'.startsWith(inside)) return { kind: 'epoch', text: inside };
  if (isJavaTime) return { kind: inside === '{TIME_NOW' ? 'now' : 'java-time', text: inside.slice(1) };
  return inside.startsWith('+') ? { kind: 'joda-time', text: inside.slice(1) } : { kind: 'field', text: inside };
}
