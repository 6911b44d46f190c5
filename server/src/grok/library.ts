import { memo } from '../memo';
import { parsePatternFile, type PatternEntry } from '../syntax/pattern-file';
import { locate, type Location, type Source, verbatim, type WrittenText } from '../syntax/source';

export interface PatternDefinition {
  readonly name: string;
  readonly body: WrittenText;
  /** Where the name is written. */
  readonly location: Location;
  readonly origin: 'built-in' | 'file' | 'inline';
  /** The comment just above the definition. */
  readonly description?: string | undefined;
  /** From a `# Example:` line in that comment. */
  readonly example?: string | undefined;
}

/** The patterns that one filter sees. A later definition of a name replaces an earlier one everywhere. */
export class PatternLibrary {
  static readonly EMPTY = new PatternLibrary(new Map());

  private readonly extensions = new WeakMap<Source, PatternLibrary>();
  private inForce: readonly PatternDefinition[] | undefined;

  private constructor(
    private readonly own: ReadonlyMap<string, PatternDefinition>,
    private readonly parent?: PatternLibrary,
  ) {}

  get(name: string): PatternDefinition | undefined {
    return this.own.get(name) ?? this.parent?.get(name);
  }

  /** The definitions in force, the latest sources first. */
  all(): readonly PatternDefinition[] {
    return (this.inForce ??= [
      ...this.own.values(),
      ...(this.parent?.all().filter(({ name }) => !this.own.has(name)) ?? []),
    ]);
  }

  with(definitions: readonly PatternDefinition[]): PatternLibrary {
    if (definitions.length === 0) return this;
    return new PatternLibrary(new Map(definitions.map((definition) => [definition.name, definition])), this);
  }

  /** The same files give the same library object, so that what is derived from it can be cached. */
  withFiles(files: readonly Source[]): PatternLibrary {
    return files.reduce<PatternLibrary>(
      (library, file) => memo(library.extensions, file, () => library.with(definitionsIn(file))),
      this,
    );
  }
}

export function definitionsIn(file: Source, origin: PatternDefinition['origin'] = 'file'): PatternDefinition[] {
  // A byte-order mark becomes part of the first name, which nothing can then refer to.
  const entries = parsePatternFile(file).filter(
    ({ name, start }) => !name.text.startsWith('\uFEFF') && !(file.hidesByteOrderMark && start === 0),
  );
  return entries.map((entry) => ({
    name: entry.name.text,
    body: verbatim(file, entry.body),
    location: locate(file, entry.name),
    origin,
    ...readComments(entry),
  }));
}

function readComments({ comments }: PatternEntry): Pick<PatternDefinition, 'description' | 'example'> {
  const description: string[] = [];
  let example: string | undefined;
  for (const comment of comments) {
    const [, isJson, text] = /^Example( \(JSON\))?: (.*)$/.exec(comment) ?? [];
    if (text !== undefined) example = isJson ? readJsonString(text) : text;
    else if (/[\p{L}\d]/u.test(comment)) description.push(comment);
  }
  return { description: description.join(' ') || undefined, example };
}

function readJsonString(text: string): string {
  try {
    return String(JSON.parse(text));
  } catch {
    return text;
  }
}
