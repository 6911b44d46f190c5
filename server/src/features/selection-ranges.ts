import { findGrokReferences } from '../syntax/grok-reference';
import { parsePatternFile } from '../syntax/pattern-file';
import { type Source, type Span, textOf, touches, verbatim } from '../syntax/source';
import { parseTemplate } from '../syntax/template';
import type { SyntaxNode } from '../syntax/tree';
import { nodesAt } from '../syntax/walk';
import type { EditedFile } from './edited-file';
import { nodesAround, parseExpression } from './patterns/regex-pieces';
import { grokSiteAt, writtenPlace } from './patterns/sites';

/** The spans that a selection grows through, from the innermost out. Each holds the one before. */
export function selectionRanges(file: EditedFile, offset: number): Span[] {
  const { source, config } = file;
  const nodes = config ? nodesAt(config, offset) : [];
  const outer = config
    ? nodes.flatMap((node) => [node, ...partsOf(node)])
    : parsePatternFile(source).flatMap((entry) => [entry, entry.name, entry.body]);
  const site = grokSiteAt(file, offset);
  const inner = site ? grokParts(source, writtenPlace(site), offset) : textParts(source, nodes.at(-1));

  const chain: Span[] = [];
  for (const { start, end } of [...outer, ...inner].filter((span) => touches(span, offset))) {
    const [last] = chain;
    const isSmaller = !last || (last.start <= start && end <= last.end && end - start < last.end - last.start);
    if (isSmaller && start < end) chain.unshift({ start, end });
  }
  return chain;
}

function partsOf(node: SyntaxNode): Span[] {
  switch (node.kind) {
    case 'section':
    case 'branch':
      return [node.keyword, node.body, ...extentOf(node.body.statements)];
    case 'plugin':
      return [node.name, ...(node.braces ? [node.braces] : []), ...extentOf(node.options)];
    case 'option':
      return [node.name];
    case 'array':
      return extentOf(node.items);
    case 'hash':
      return extentOf(node.entries);
    case 'string':
    case 'regex':
      return [{ start: node.start + 1, end: node.start + 1 + node.text.length }];
    default:
      return [];
  }
}

function extentOf(members: readonly Span[]): Span[] {
  const [first, last] = [members[0], members.at(-1)];
  return first && last ? [{ start: first.start, end: last.end }] : [];
}

function grokParts(source: Source, place: Span, offset: number): Span[] {
  const written = verbatim(source, place);
  const at = offset - place.start;
  const tree = parseExpression(written.text);
  const reference = findGrokReferences(written.text).find(({ start, end }) => start <= at && at < end);
  const pieces = tree ? nodesAround(tree, reference ?? { start: at, end: at }) : [];
  const inReference = reference ? [reference, reference.name, ...(reference.label ? [reference.label] : [])] : [];
  return [...pieces, ...inReference].map((span) => written.locate(span));
}

/** The placeholders of a string, and the names in a field reference. */
function textParts(source: Source, node: SyntaxNode | undefined): Span[] {
  if (node?.kind !== 'string' && node?.kind !== 'selector') return [];
  const written = verbatim(source, node);
  const placeholders = parseTemplate(textOf(source, node))
    .filter(({ kind }) => kind !== 'literal')
    .flatMap(({ start, end }) => [
      { start, end },
      { start: start + '%{'.length, end: end - 1 },
    ]);
  const names = Array.from(written.text.matchAll(/\[[^[\]]+\]/g)).flatMap(({ index, 0: { length } }) => [
    { start: index, end: index + length },
    { start: index + 1, end: index + length - 1 },
  ]);
  return [...placeholders, ...names].map((span) => written.locate(span));
}
