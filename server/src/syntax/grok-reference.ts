import type { Span } from './source';
import type { Name } from './tree';

/** `%{NAME}`, `%{NAME:field}`, `%{NAME:field:type}` or `%{NAME:field=regex}`. */
export interface GrokReference extends Span {
  readonly name: Name;
  /** The field, and the type after a further colon. */
  readonly label?: Name;
  /** A regex after `=`, which defines the name from here on. */
  readonly definition?: Span;
  /** What stands before the closing brace and means nothing to Logstash. Usually empty. */
  readonly ignored: Span;
}

// Logstash's range A-z also takes in [ \ ] ^ _ and the backtick.
const HEAD = /%\{([A-z0-9]+)(?::([@A-z0-9:.-]+))?/g;

/** Logstash finds references without regard to context: in a character class and after a backslash too. */
export function findGrokReferences(text: string): GrokReference[] {
  const references: GrokReference[] = [];
  HEAD.lastIndex = 0;
  for (let head = HEAD.exec(text); head; head = HEAD.exec(text)) {
    const [, name = '', label] = head;
    const headEnd = HEAD.lastIndex;
    const definitionEnd = text[headEnd] === '=' ? endOfDefinition(text, headEnd + 1) : undefined;
    const close = definitionEnd ?? text.indexOf('}', headEnd);
    if (close < 0) break;
    const nameStart = head.index + 2;
    references.push({
      start: head.index,
      end: close + 1,
      name: { start: nameStart, end: nameStart + name.length, text: name },
      ...(label !== undefined && { label: { start: headEnd - label.length, end: headEnd, text: label } }),
      ...(definitionEnd !== undefined && { definition: { start: headEnd + 1, end: definitionEnd } }),
      ignored: { start: definitionEnd ?? headEnd, end: close },
    });
    HEAD.lastIndex = close + 1;
  }
  return references;
}

/** The start of a reference that no brace closes. Any brace in the text around it would. */
export function findUnclosedGrokReference(text: string): Span | undefined {
  HEAD.lastIndex = text.lastIndexOf('}') + 1;
  const head = HEAD.exec(text);
  return head ? { start: head.index, end: HEAD.lastIndex } : undefined;
}

/** The first closing brace that is neither escaped nor paired. */
function endOfDefinition(text: string, start: number): number | undefined {
  let depth = 0;
  for (let position = start; position < text.length; position++) {
    if (text[position] === '\\') position++;
    else if (text[position] === '{') depth++;
    else if (text[position] === '}' && depth-- === 0) return position > start ? position : undefined;
  }
  return undefined;
}
