import type { PatternDefinition } from '../../grok/library';
import { codeBlock, paragraph, type RichText, shortened } from '../rich-text';

const MAX_DEFINITION = 1000;
const MAX_DESCRIPTION = 500;

/** What a pattern's own file says of it, for a list of completions. */
export function definitionDocs(definition: PatternDefinition): RichText {
  const { example } = definition;
  const exampleDocs = example === undefined ? [] : [paragraph('Example:'), codeBlock('text', example)];
  return [...definitionHead(definition), ...exampleDocs];
}

/** The definition, and below it its description. */
export function definitionHead({ name, body, description }: PatternDefinition): RichText {
  return [
    codeBlock('grok-patterns', shortened(`${name} ${body.text}`, MAX_DEFINITION)),
    ...(description === undefined ? [] : [paragraph(shortened(description, MAX_DESCRIPTION))]),
  ];
}
