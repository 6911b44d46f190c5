/** A pattern in the making. Its fields get their final names when it is written out. */
export type Part = Text | Field | Optional | Choice;

/** Grok text that stands as it is: an escaped literal, a gap or a whole format. */
export interface Text {
  readonly kind: 'text';
  readonly source: string;
  /** The fields that a whole format sets. */
  readonly sets?: readonly string[];
}

export interface Field {
  readonly kind: 'field';
  /** Grok text with no captures, such as `%{INT}` or `[^,]*`. */
  readonly body: string;
  readonly name: string;
  readonly type?: 'int' | 'float' | undefined;
}

export interface Optional {
  readonly kind: 'optional';
  readonly parts: readonly Part[];
}

export interface Choice {
  readonly kind: 'choice';
  readonly alternatives: readonly (readonly Part[])[];
}

/** A capture into `message` would turn that field into an array. */
export const FREE_TEXT: Field = { kind: 'field', body: '%{GREEDYDATA}', name: 'log_message' };

export function text(source: string): Text {
  return { kind: 'text', source };
}

export function field(body: string, name: string, type?: Field['type']): Field {
  return { kind: 'field', body, name, type };
}

export function optional(parts: readonly Part[]): Part[] {
  return parts.length === 0 ? [] : [{ kind: 'optional', parts }];
}

/** What all alternatives start with is written once, and those that end in free text come last. */
export function choice(given: readonly (readonly Part[])[]): Part[] {
  const flat = given.flatMap((parts) =>
    parts.length === 1 && parts[0]?.kind === 'choice' ? parts[0].alternatives : [parts],
  );
  const alternatives = [...new Map(flat.map((parts) => [JSON.stringify(parts), parts])).values()];
  const [first = [], second] = alternatives;
  if (!second) return [...first];
  if (alternatives.some((parts) => parts.length === 0)) {
    return optional(choice(alternatives.filter((parts) => parts.length > 0)));
  }
  const shared = first.findIndex((part, index) =>
    alternatives.some((parts) => JSON.stringify(parts[index]) !== JSON.stringify(part)),
  );
  const length = shared < 0 ? first.length : shared;
  if (length > 0) return [...first.slice(0, length), ...choice(alternatives.map((parts) => parts.slice(length)))];
  return [{ kind: 'choice', alternatives: alternatives.toSorted((a, b) => looseness(a) - looseness(b)) }];
}

/** Every text and field, at any depth. */
export function leavesOf(parts: readonly Part[]): (Text | Field)[] {
  return parts.flatMap((part) => {
    if (part.kind === 'optional') return leavesOf(part.parts);
    return part.kind === 'choice' ? part.alternatives.flatMap(leavesOf) : [part];
  });
}

function looseness(parts: readonly Part[]): number {
  return leavesOf(parts).includes(FREE_TEXT) ? 1 + 1 / parts.length : 0;
}
