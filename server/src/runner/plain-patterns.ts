/** Patterns without the files that they stand in, which are cheap to send to a worker. */
import type { PatternDefinition, PatternLibrary } from '../grok/library';
import { findGrokReferences } from '../syntax/grok-reference';
import { verbatim } from '../syntax/source';

export interface PlainPattern {
  readonly name: string;
  readonly text: string;
  readonly example: string | undefined;
}

/** The pattern, followed by all that it is built on. */
export function patternsBehind(definition: PatternDefinition, library: PatternLibrary): PlainPattern[] {
  const found = new Map([[definition.name, definition]]);
  for (const { body } of found.values()) {
    for (const { name } of findGrokReferences(body.text)) {
      const part = found.has(name.text) ? undefined : library.get(name.text);
      if (part) found.set(name.text, part);
    }
  }
  return [...found.values()].map(({ name, body, example }) => ({ name, text: body.text, example }));
}

export function toDefinition({ name, text, example }: PlainPattern): PatternDefinition {
  const body = verbatim({ path: name, text });
  return { name, body, example, origin: 'inline', location: body.locate({ start: 0, end: 0 }) };
}
