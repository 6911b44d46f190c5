import { memo } from '../memo';
import { findGrokReferences, findUnclosedGrokReference, type GrokReference } from '../syntax/grok-reference';
import { locateWhole, type Location, type Span, type WrittenText } from '../syntax/source';
import type { PatternDefinition, PatternLibrary } from './library';

const MAX_EXPANSION_LENGTH = 1024 * 1024;
/** Logstash's own limit, which is how it notices recursion. */
const MAX_REPLACEMENTS = 10_000;
const MAX_DEPTH = 200;

/** A grok expression as one regex, with the way back from each part of it to what the user wrote. */
export interface Expansion {
  readonly expression: WrittenText;
  readonly regex: string;
  /** The references in the expression itself. */
  readonly uses: readonly PatternUse[];
  readonly problems: readonly GrokProblem[];
}

/** One replaced reference. Its span is the group that stands for it in the regex. */
export interface PatternUse extends Span {
  /** Its offsets are in the text around it: the expression, or the body of the enclosing use. */
  readonly reference: GrokReference;
  readonly location: Location;
  /** Absent where the name is undefined or recursive. */
  readonly definition: PatternDefinition | undefined;
  /** The inside of the group. */
  readonly body: Span;
  readonly uses: readonly PatternUse[];
}

export interface GrokProblem {
  readonly code: 'undefined-pattern' | 'recursive-pattern' | 'invalid-regex' | 'limit';
  readonly cause: string;
  /** Where the fault is written. */
  readonly location: Location;
  /** The references that lead from the expression to the fault; empty if it is in the expression itself. */
  readonly route: readonly { readonly name: string; readonly location: Location }[];
  /** The name that is undefined, or defined through itself. */
  readonly name?: string;
}

export interface ExpandOptions {
  /** Unlabelled references capture too, as with `named_captures_only => false`. */
  readonly captureAll?: boolean;
  /** The name that the expression defines, when it is the body of a pattern. */
  readonly defines?: string;
}

/** Never throws: a reference that cannot be replaced becomes an empty group and a problem. */
export function expand(expression: WrittenText, library: PatternLibrary, options: ExpandOptions = {}): Expansion {
  const expander = new Expander(library, options);
  const uses = expander.append(expression);
  const { regex, problems } = expander;
  const excess = expander.excess();
  if (excess) {
    const location = locateWhole(expression);
    problems.push({ code: 'limit', cause: `this pattern ${excess}, which is the limit`, location, route: [] });
  }
  return { expression, regex, uses, problems };
}

/** Where a span of the regex was written, and the references that lead there. */
export function originOf(expansion: Expansion, span: Span): { location: Location; route: PatternUse[] } {
  const route: PatternUse[] = [];
  let level = { text: expansion.expression, uses: expansion.uses, start: 0 };
  for (;;) {
    const use = level.uses.find(({ start, end }) => start <= span.start && span.start < end);
    if (!use?.definition || span.start < use.body.start || span.start >= use.body.end) {
      const start = writtenOffset(level, span.start, 'start');
      const end = Math.min(writtenOffset(level, span.end, 'end'), level.text.text.length);
      return { location: level.text.locate({ start, end }), route };
    }
    route.push(use);
    level = { text: use.definition.body, uses: use.uses, start: use.body.start };
  }
}

/** An offset inside a replaced reference moves out to that reference's edge. */
function writtenOffset(
  level: { uses: readonly PatternUse[]; start: number },
  offset: number,
  edge: keyof Span,
): number {
  const use = level.uses.findLast(({ start }) => start < offset);
  if (!use) return offset - level.start;
  return offset < use.end ? use.reference[edge] : use.reference.end + offset - use.end;
}

const referencesByText = new WeakMap<WrittenText, GrokReference[]>();

function referencesIn(text: WrittenText): GrokReference[] {
  return memo(referencesByText, text, () => findGrokReferences(text.text));
}

class Expander {
  regex = '';
  readonly problems: GrokProblem[] = [];

  private replacements = 0;
  private isTooDeep = false;
  private readonly route: { name: string; location: Location }[] = [];
  private readonly inlineDefinitions = new Map<string, PatternDefinition>();
  private unclosed: GrokProblem | undefined;

  constructor(
    private readonly library: PatternLibrary,
    private readonly options: ExpandOptions,
  ) {}

  append(text: WrittenText): PatternUse[] {
    const uses: PatternUse[] = [];
    let position = 0;
    for (const reference of referencesIn(text)) {
      if (this.excess()) return uses;
      this.regex += text.text.slice(position, reference.start);
      uses.push(this.replace(text, reference));
      position = reference.end;
    }
    this.regex += text.text.slice(position);
    const unclosed = findUnclosedGrokReference(text.text);
    if (unclosed) this.unclosed = this.problem('invalid-regex', 'this reference lacks its }', text.locate(unclosed));
    return uses;
  }

  excess(): string | undefined {
    if (this.regex.length > MAX_EXPANSION_LENGTH) return 'expands to more than 1 MB';
    if (this.replacements >= MAX_REPLACEMENTS) return 'expands through 10,000 references';
    return this.isTooDeep ? `is nested more than ${MAX_DEPTH} patterns deep` : undefined;
  }

  private replace(text: WrittenText, reference: GrokReference): PatternUse {
    this.replacements++;
    // In Logstash this reference's brace would close the earlier one, and swallow the end of its group.
    if (this.unclosed) this.problems.push(this.unclosed);
    this.unclosed = undefined;

    const { name, label } = reference;
    const location = text.locate(reference);
    const definition = this.resolve(text, reference);
    const start = this.regex.length;
    const groupName = label ? `${name.text}:${label.text}` : this.options.captureAll ? name.text : undefined;
    this.regex += groupName === undefined ? '(?:' : `(?<${groupName}>`;
    const bodyStart = this.regex.length;
    this.isTooDeep ||= this.route.push({ name: name.text, location: text.locate(name) }) > MAX_DEPTH;
    const uses = definition ? this.append(definition.body) : [];
    this.route.pop();
    const body = { start: bodyStart, end: this.regex.length };
    this.regex += ')';
    return { start, end: this.regex.length, reference, location, definition, body, uses };
  }

  private resolve(text: WrittenText, reference: GrokReference): PatternDefinition | undefined {
    const name = reference.name.text;
    const location = text.locate(reference.name);
    if (reference.definition) {
      const body = partOf(text, reference.definition);
      this.inlineDefinitions.set(name, { name, body, location, origin: 'inline' });
    }
    const path = [this.options.defines, ...this.route.map((step) => step.name)];
    if (path.includes(name) && !reference.definition) {
      const cycle = [...path.slice(path.indexOf(name)), name].join(' → ');
      this.report({
        ...this.problem('recursive-pattern', `${name} is defined through itself (${cycle})`, location),
        name,
      });
      return undefined;
    }
    const definition = this.inlineDefinitions.get(name) ?? this.library.get(name);
    if (!definition) this.report({ ...this.problem('undefined-pattern', `${name} is not defined`, location), name });
    return definition;
  }

  /** One problem of a kind is enough for each reference in the expression. */
  private report(problem: GrokProblem): void {
    const last = this.problems.at(-1);
    const isRepeat = last?.code === problem.code && last.route.length > 0 && last.route[0] === problem.route[0];
    if (!isRepeat) this.problems.push(problem);
  }

  private problem(code: GrokProblem['code'], cause: string, location: Location): GrokProblem {
    return { code, cause, location, route: [...this.route] };
  }
}

function partOf(whole: WrittenText, part: Span): WrittenText {
  return {
    text: whole.text.slice(part.start, part.end),
    locate: ({ start, end }) => whole.locate({ start: part.start + start, end: part.start + end }),
  };
}
