import { expressionFact } from '../../project/expression-facts';
import { findGrokReferences, findUnclosedGrokReference, type GrokReference } from '../../syntax/grok-reference';
import type { Span } from '../../syntax/source';
import type { Rule } from '../rule';
import { renaming } from '../support/edits';

export const malformedReference: Rule = {
  code: 'malformed-reference',
  severity: 'warning',
  summary: 'A grok reference that Logstash reads in another way than it looks.',
  explanation: `
    None of these stops Logstash. \`%NAME}\` and \`%{ NAME}\` are plain regex text, so the pattern never matches.
    \`%{NAME:two words}\` captures into \`two\`. The only types are \`int\` and \`float\`: \`%{NAME:n:long}\` leaves a string.
    In \`(?<n:int>…)\` the part after the colon is the field, not the type.`,
  example: {
    bad: `filter { grok { match => { "message" => "^%{WORD:user name} %{INT:bytes:long}" } } }`,
    good: `filter { grok { match => { "message" => "^%{WORD:user_name} %{INT:bytes:int}" } } }`,
  },

  checkGrok(site, report) {
    for (const { message, meant, needsPattern, ...span } of slipsAt(site)) {
      if (needsPattern !== undefined && !site.library.get(needsPattern)) continue;
      const location = site.expression.locate(span);
      const written = site.expression.text.slice(span.start, span.end);
      report({ message, location, fixes: renaming(location, written, meant) });
    }
  },
};

interface Slip extends Span {
  readonly message: string;
  readonly meant?: string | undefined;
  /** Without a pattern of this name, the text is probably meant as it stands. */
  readonly needsPattern?: string;
}

const slipsAt = expressionFact(({ expansion: { expression, problems } }): Slip[] => {
  const { text } = expression;
  const references = findGrokReferences(text);
  const unclosed = problems.some(({ code }) => code === 'invalid-regex') ? undefined : findUnclosedGrokReference(text);
  return [
    ...references.flatMap((reference) => ignoredText(reference, text) ?? unknownType(reference) ?? []),
    ...nearReferences(text),
    ...typedGroups(text),
    ...(unclosed ? [lackingBrace(unclosed, text)] : []),
  ];
});

function lackingBrace({ start, end }: Span, text: string): Slip {
  return { start, end, message: 'this reference lacks its }', meant: `${text.slice(start, end)}}` };
}

function ignoredText({ start, label, ignored }: GrokReference, text: string): Slip | undefined {
  const extra = text.slice(ignored.start, ignored.end);
  if (/^:?\s*$/.test(extra)) return undefined;
  if (extra.includes('%{')) return lackingBrace({ start, end: ignored.start }, text);
  const span = { start: label?.start ?? ignored.start, end: ignored.end };
  const written = text.slice(span.start, span.end);
  const mended = written
    .replace(/^[\s:;,.|-]+(?=\S)/, ':')
    .trimEnd()
    .replace(/ *: */g, ':')
    .replace(/ +/g, '_');
  const meant = /^[@\w[\]:.-]+$/.test(mended) && (label || mended.startsWith(':')) ? mended : undefined;
  const effect = label ? `the field is called ${label.text.split(':')[0] ?? ''}` : 'nothing is captured';
  return { ...span, message: `grok ignores "${extra}" here, so ${effect}`, meant };
}

const MEANT_TYPES = new Map([
  ...['integer', 'long', 'short', 'int'].map((word) => [word, 'int'] as const),
  ...['double', 'number', 'decimal', 'float'].map((word) => [word, 'float'] as const),
]);
/** Not types either, but a string is what their author wants. */
const STRING_WORDS = /^(?:string|str|text|keyword|ip)$/i;

function unknownType({ label }: GrokReference): Slip | undefined {
  const [field = '', type = ''] = label?.text.split(':') ?? [];
  if (!label || ['', 'int', 'float'].includes(type) || STRING_WORDS.test(type)) return undefined;
  const start = label.start + field.length + 1;
  const meant = MEANT_TYPES.get(type.toLowerCase());
  const message = `grok has no type ${type}, only int and float, so ${field} stays a string`;
  return { start, end: start + type.length, message, meant };
}

/** `%NAME}`, `{NAME:field}`, `{%NAME}`, `%(NAME)`, `%{ NAME}` and their like. */
const NEAR_REFERENCE = /(?<![%\\$]|\\[pP])(?:%\{ +|%\(|\{%|%|\{(?=\w+:))([A-Z][A-Z\d_]+)((?::[@\w[\].:-]+)?) *[})]/g;

function nearReferences(text: string): Slip[] {
  return Array.from(text.matchAll(NEAR_REFERENCE))
    .filter(([written]) => written.endsWith('}') || written.startsWith('%('))
    .map(({ index, 0: written, 1: name = '', 2: label = '' }) => ({
      start: index,
      end: index + written.length,
      message: `grok reads this as plain text: did you mean %{${name}${label}}?`,
      meant: `%{${name}${label}}`,
      needsPattern: name,
    }));
}

function typedGroups(text: string): Slip[] {
  return Array.from(
    text.matchAll(/(?<=\(\?<)([^:>=!]+):(int|float)(?=>)/g),
    ({ index, 0: written, 1: field = '', 2: type = '' }) => ({
      start: index,
      end: index + written.length,
      message: `this captures a string into a field called ${type}: a group takes its type as a third part`,
      meant: `${type.toUpperCase()}:${field}:${type}`,
    }),
  );
}
