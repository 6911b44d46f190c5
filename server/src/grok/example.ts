import { type GroupNode, parseRegex, type RegexNode, type RepeatNode, someNode } from '../regex';
import { SourceError, type WrittenText } from '../syntax/source';
import { compileGrok, type Grok } from './compile';
import type { PatternUse } from './expand';
import { type CharacterNode, characterSetOf } from './explain/character-set';
import { usesByStart } from './explain/uses';
import type { PatternLibrary } from './library';

export interface Example {
  text: string;
  captures: { field: string; text: string }[];
}

const ATTEMPTS = 12;
const MAX_LENGTH = 2000;
/** How long a run such as `\d+` is made. */
const RUN_LENGTH = 3;
/** The characters to draw on, the most readable first. */
const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  '1234567890',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  ' ',
  '-_.:/,;=@#+*!?$%&|~^<>()[]{}"\'`\\\t\n\r',
  'éüñÉαβΩждЖאبあア日本한€😀',
];

/** A text that the expression matches, with what it captures there. Nothing if it is broken, or none is found. */
export function exampleOf(expression: WrittenText, library: PatternLibrary): Example | undefined {
  let grok: Grok;
  try {
    grok = compileGrok(expression, library);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
  const own = library.all().find(({ body }) => body === expression)?.example;
  let example = own === undefined ? undefined : verified(grok, own);
  const { tree } = parseRegex(grok.expansion.regex, { dotAll: true });
  for (let attempt = 0; !example && attempt < ATTEMPTS; attempt++) {
    example = verified(grok, new ExampleWriter(grok, attempt).write(tree));
  }
  return example;
}

function verified({ regex, captures }: Grok, text: string): Example | undefined {
  const match = text.length <= MAX_LENGTH ? regex.exec(text) : undefined;
  if (!match) return undefined;
  const all = captures.map(({ field, group }) => ({ field, text: match.group(group) ?? '' }));
  return { text, captures: all.filter((capture) => capture.text !== '') };
}

/** The first attempt is the fullest and most readable. Later ones choose otherwise, to get past look-arounds. */
class ExampleWriter {
  private readonly uses: ReadonlyMap<number, PatternUse>;
  private readonly groupTexts = new Map<number, string>();

  constructor(
    private readonly grok: Grok,
    private readonly attempt: number,
  ) {
    this.uses = usesByStart(grok.expansion.uses);
  }

  write(node: RegexNode, round = 0): string {
    switch (node.kind) {
      case 'literal':
        return node.text;
      case 'dot':
      case 'set':
      case 'class':
        return this.character(node, round);
      case 'sequence':
        return node.items.map((item) => this.write(item, round)).join('');
      case 'alternation':
        return this.alternative(node.alternatives);
      case 'group':
        return this.group(node, round);
      case 'repeat':
        return this.repeat(node);
      case 'backreference':
        return node.groups.map((group) => this.groupTexts.get(group)).findLast((text) => text !== undefined) ?? '';
      case 'conditional':
        return this.write(node.groups.some((group) => this.groupTexts.has(group)) ? node.yes : node.no);
      case 'look':
        // What a look-around asks for may lie outside the match, and then nothing else writes it.
        return !node.negated && this.attempt % 3 === 2 ? this.write(node.body) : '';
      case 'lineBreak':
        return '\n';
      case 'grapheme':
        return 'a';
      default:
        return '';
    }
  }

  private group(node: GroupNode, round: number): string {
    const example = this.attempt < ATTEMPTS / 2 ? this.uses.get(node.start)?.definition?.example : undefined;
    const text = example ?? this.write(node.body, round);
    if (node.index !== undefined) this.groupTexts.set(node.index, text);
    return text;
  }

  /** One that captures shows more than the `-` of `(?:-|%{INT:bytes})`. */
  private alternative(alternatives: readonly RegexNode[]): string {
    const telling = alternatives.findIndex((item) => someNode(item, (node) => node.kind === 'group' && !!node.name));
    const chosen = alternatives[(Math.max(0, telling) + Math.floor(this.attempt / 2)) % alternatives.length];
    return chosen ? this.write(chosen) : '';
  }

  private repeat({ body, min, max }: RepeatNode): string {
    const isRun = ['dot', 'set', 'class'].includes(body.kind) && this.write(body).trim() !== '';
    const wanted = this.attempt % 2 === 1 ? min : isRun ? RUN_LENGTH : 1;
    const count = Math.min(Math.max(min, wanted), max, MAX_LENGTH + 1);
    let text = '';
    for (let round = 0; round < count && text.length <= MAX_LENGTH; round++) text += this.write(body, round);
    return text;
  }

  private character(node: CharacterNode, round: number): string {
    const set = characterSetOf(node, this.grok.expansion.regex);
    // A class may also name characters that no alphabet holds.
    const named = node.kind === 'class' ? node.operands.flat().filter((item) => item.kind === 'range') : [];
    const choices = [...ALPHABETS, named.map(({ from }) => String.fromCodePoint(from)).join('')]
      .map((alphabet) => Array.from(alphabet).filter((character) => set.has(character.codePointAt(0) ?? 0)))
      .filter((members) => members.length > 0);
    const members = choices[Math.floor(this.attempt / 4) % choices.length] ?? [];
    return members[(round + Math.floor(this.attempt / 2)) % members.length] ?? '';
  }
}
