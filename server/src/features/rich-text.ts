/** Hovers and documentation as data. A string in it is always plain text, whoever wrote it. */
import type { Location } from '../syntax/source';

export type RichText = readonly RichBlock[];

export type RichBlock =
  | { readonly kind: 'paragraph'; readonly parts: readonly Inline[] }
  | { readonly kind: 'list'; readonly items: readonly (readonly Inline[])[] }
  | { readonly kind: 'code'; readonly language: 'logstash' | 'grok-patterns' | 'text'; readonly text: string };

export type Inline =
  | string
  | { readonly kind: 'code' | 'strong'; readonly text: string }
  /** Only for the catalogue's own addresses. */
  | { readonly kind: 'link'; readonly text: string; readonly url: string }
  | { readonly kind: 'place'; readonly location: Location };

export function paragraph(...parts: Inline[]): RichBlock {
  return { kind: 'paragraph', parts };
}

export function list(items: readonly (readonly Inline[])[], limit = Infinity): RichBlock {
  const rest = items.length - limit;
  return { kind: 'list', items: rest > 1 ? [...items.slice(0, limit), [`and ${rest} more`]] : items };
}

export function codeBlock(language: Extract<RichBlock, { kind: 'code' }>['language'], text: string): RichBlock {
  return { kind: 'code', language, text };
}

export function code(text: string): Inline {
  return { kind: 'code', text };
}

export function strong(text: string): Inline {
  return { kind: 'strong', text };
}

export function place(location: Location): Inline {
  return { kind: 'place', location };
}

/** One of our own sentences, in which backticks mark code. */
export function prose(text: string): Inline[] {
  return text.split('`').map((part, index) => (index % 2 === 1 ? code(part) : part));
}

export function joined(items: readonly (readonly Inline[])[], separator: string): Inline[] {
  return items.flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
}

/** Never cuts a character in two. */
export function shortened(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}
