/** Rich text as Markdown or as plain text. In Markdown, no text of a user's can become markup, a link or HTML. */
import { basename } from 'node:path';
import { type MarkupContent, MarkupKind } from 'vscode-languageserver/node';
import { printable } from '../cli/terminal';
import type { Inline, RichBlock, RichText } from '../features';
import { positionAt } from '../syntax/source';

export function toMarkup(text: RichText, isMarkdown: boolean, uriOf: (path: string) => string): MarkupContent {
  const blocks = text.map((block) => (isMarkdown ? markdownBlock(block, uriOf) : plainBlock(block)));
  return { kind: isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: blocks.join('\n\n') };
}

function plainBlock(block: RichBlock): string {
  const line = (parts: readonly Inline[]): string => parts.map(plainInline).join('');
  if (block.kind === 'code') return visible(block.text, true);
  return block.kind === 'list' ? block.items.map((item) => `- ${line(item)}`).join('\n') : line(block.parts);
}

function plainInline(part: Inline): string {
  if (typeof part === 'string') return visible(part);
  if (part.kind === 'link') return `${part.text}: ${part.url}`;
  if (part.kind !== 'place') return visible(part.text);
  const { source, start } = part.location;
  return visible(`${basename(source.path)}:${positionAt(source, start).line}`);
}

function markdownBlock(block: RichBlock, uriOf: (path: string) => string): string {
  const line = (parts: readonly Inline[]): string =>
    parts
      .map((part) => markdownInline(part, uriOf))
      .join('')
      .trimStart()
      // These start a list or a rule only at the head of a line.
      .replace(/^[-+=]|(?<=^\d+)[.)]/, '\\$&');
  if (block.kind === 'paragraph') return line(block.parts);
  if (block.kind === 'list') return block.items.map((item) => `- ${line(item)}`).join('\n');
  const fence = fenceFor(block.text, 3);
  return `${fence}${block.language}\n${visible(block.text, true)}\n${fence}`;
}

function markdownInline(part: Inline, uriOf: (path: string) => string): string {
  if (typeof part === 'string') return escaped(part);
  switch (part.kind) {
    case 'strong':
      return `**${escaped(part.text)}**`;
    case 'code':
      return codeSpan(visible(part.text));
    case 'link':
      return `[${escaped(part.text)}](${part.url})`;
    case 'place': {
      const { source, start } = part.location;
      const uri = uriOf(source.path).replace(
        /[\s()<>\\]/g,
        (unsafe) => `%${unsafe.charCodeAt(0).toString(16).padStart(2, '0')}`,
      );
      return `[${escaped(plainInline(part))}](${uri}#L${positionAt(source, start).line})`;
    }
  }
}

/** Also what would make a bare address a link, or `$(name)` an icon. An `_` inside a word is harmless. */
const MARKDOWN_SYNTAX = /[\\`*[\]<>&~|#$@]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/)|(?<=www)\.|!$/gi;

function escaped(text: string): string {
  return visible(text).replace(MARKDOWN_SYNTAX, '\\$&');
}

function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = /^[` ]|[` ]$|^$/.test(text) ? ' ' : '';
  return fence + padding + text + padding + fence;
}

/** Longer than any run of backticks in the text, which therefore cannot end it. */
function fenceFor(text: string, shortest: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

function visible(text: string, keepsLines = false): string {
  return keepsLines ? text.split(/\r?\n/).map(printable).join('\n') : printable(text);
}
