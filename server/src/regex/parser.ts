import { readClass } from './class-parser';
import { Cursor, type Mode } from './cursor';
import { readCharacterEscape, readSet } from './escapes';
import { readCondition, readGroupName, readReference } from './references';
import type { AnchorNode, GroupNode, LiteralNode, RegexFlags, RegexNode, RepeatNode } from './tree';

/** Reads the syntax, or throws a RegexError. Groups are listed in opening order, and not yet numbered. */
export function readTree(source: string, flags: RegexFlags): { tree: RegexNode; groups: GroupNode[] } {
  const { ignoreCase = false, dotAll = false } = flags;
  const cursor = new Cursor(source);
  const parser = new Parser(cursor);
  const tree = parser.readAlternation({ ignoreCase, dotAll, extended: false, characters: 'default' });
  if (cursor.take(')')) throw cursor.error('this ) closes no group; write \\) for a parenthesis', cursor.offset - 1);
  return { tree, groups: parser.groups };
}

export function emptyAt(offset: number): RegexNode {
  return { kind: 'sequence', items: [], start: offset, end: offset };
}

type Quantifier = Pick<RepeatNode, 'min' | 'max' | 'mode'>;

const MAX_COUNT = 100_000;
const ESCAPED_ANCHORS: readonly AnchorNode['anchor'][] = ['\\A', '\\z', '\\Z', '\\G', '\\K', '\\b', '\\B'];
const CHARACTER_MODES = { a: 'ascii', u: 'unicode', d: 'default' } as const;

class Parser {
  readonly groups: GroupNode[] = [];

  constructor(private readonly cursor: Cursor) {}

  readAlternation(mode: Mode): RegexNode {
    const { cursor } = this;
    const first = this.readSequence(mode);
    if (!cursor.sees('|')) return first;
    const alternatives = [first];
    while (cursor.take('|')) alternatives.push(this.readSequence(mode));
    return { kind: 'alternation', alternatives, start: first.start, end: cursor.offset };
  }

  private readSequence(mode: Mode): RegexNode {
    const { cursor } = this;
    const start = cursor.offset;
    const items: RegexNode[] = [];
    this.skipComments(mode);
    for (let next = cursor.peek(); next && next !== '|' && next !== ')'; next = cursor.peek()) {
      const item = this.readRepeats(this.readAtom(mode, items), mode);
      append(items, item);
    }
    return items.length === 1 && items[0] ? items[0] : { kind: 'sequence', items, start, end: cursor.offset };
  }

  private skipComments({ extended }: Mode): void {
    const { cursor } = this;
    for (;;) {
      if (extended && cursor.takeMatch(/[ \t\n\r\f]+|#[^\n]*/y)) continue;
      const start = cursor.offset;
      if (!cursor.take('(?#')) return;
      while (!cursor.take(')')) {
        if (!cursor.takeMatch(/[^\\)]+|\\[^]/y)) throw cursor.error('this comment has no closing )', start, start + 3);
      }
    }
  }

  private readRepeats(atom: RegexNode, mode: Mode): RegexNode {
    for (let node = atom; ;) {
      this.skipComments(mode);
      const quantifier = this.readQuantifier();
      if (!quantifier) return node;
      const { min, max } = quantifier;
      node = {
        kind: 'repeat',
        body: node,
        min,
        max,
        mode: quantifier.mode,
        start: node.start,
        end: this.cursor.offset,
      };
    }
  }

  private readQuantifier(): Quantifier | undefined {
    const { cursor } = this;
    const symbol = cursor.peek();
    if (symbol === '{') return this.readCount();
    if (symbol !== '*' && symbol !== '+' && symbol !== '?') return undefined;
    cursor.offset++;
    const mode = cursor.take('?') ? 'lazy' : cursor.take('+') ? 'possessive' : 'greedy';
    return { min: symbol === '+' ? 1 : 0, max: symbol === '?' ? 1 : Infinity, mode };
  }

  private readCount(): Quantifier | undefined {
    const { cursor } = this;
    const start = cursor.offset;
    const count = cursor.takeMatch(/\{(?=,?\d)(\d*)(,?)(\d*)\}/y);
    if (!count) return undefined;
    const [, lower, comma, upper] = count;
    const min = Number(lower);
    const max = !comma ? min : upper ? Number(upper) : Infinity;
    if (Math.max(min, Number(upper)) > MAX_COUNT) throw cursor.error(`a count cannot be over ${MAX_COUNT}`, start);
    if (min > max) throw cursor.error('the lower count is greater than the upper one', start);
    return { min, max, mode: comma && cursor.take('?') ? 'lazy' : 'greedy' };
  }

  private readAtom(mode: Mode, before: RegexNode[]): RegexNode {
    const { cursor } = this;
    const start = cursor.offset;
    const next = cursor.peek();
    if (next === '(') return cursor.nested(start, () => this.readGroup(mode));
    if (next === '[') return readClass(cursor, mode);
    if (next === '\\') return this.readEscape(mode, before);
    if (next === '.') return { kind: 'dot', dotAll: mode.dotAll, start, end: ++cursor.offset };
    if (next === '^' || next === '$') {
      return { kind: 'anchor', anchor: next, asciiOnly: false, start, end: ++cursor.offset };
    }
    if (this.readQuantifier()) {
      throw cursor.error(`there is nothing before ${next} to repeat; write \\${next} for the character`, start);
    }
    return this.literal(cursor.takeCodePoint(), start, mode);
  }

  private readEscape(mode: Mode, before: RegexNode[]): RegexNode {
    const { cursor } = this;
    const start = cursor.offset;
    const escape = cursor.source.slice(start, start + 2);
    const anchor = ESCAPED_ANCHORS.find((known) => known === escape && cursor.take(known));
    if (anchor) return { kind: 'anchor', anchor, asciiOnly: mode.characters === 'ascii', start, end: cursor.offset };
    if (cursor.take('\\R')) return { kind: 'lineBreak', start, end: cursor.offset };
    if (cursor.take('\\X')) return { kind: 'grapheme', start, end: cursor.offset };
    const node = readSet(cursor, mode) ?? readReference(cursor, mode, this.groups.length);
    if (node) return node;
    // A quantifier after `\u{61 62}` repeats the last character alone.
    return readCharacterEscape(cursor)
      .map((codePoint) => this.literal(codePoint, start, mode))
      .reduce((earlier, later) => {
        append(before, earlier);
        return later;
      });
  }

  private literal(codePoint: number, start: number, { ignoreCase }: Mode): LiteralNode {
    return { kind: 'literal', text: String.fromCodePoint(codePoint), ignoreCase, start, end: this.cursor.offset };
  }

  private readGroup(mode: Mode): RegexNode {
    const { cursor } = this;
    const start = cursor.offset++;
    if (!cursor.take('?')) return this.readCapture(start, mode, undefined);
    if (cursor.take(':')) return { kind: 'group', atomic: false, ...this.readBody(start, mode) };
    if (cursor.take('>')) return { kind: 'group', atomic: true, ...this.readBody(start, mode) };
    if (cursor.take('~')) return { kind: 'absent', ...this.readBody(start, mode) };
    const look = cursor.takeMatch(/<?[=!]/y)?.[0];
    if (look) {
      return { kind: 'look', behind: look.startsWith('<'), negated: look.endsWith('!'), ...this.readBody(start, mode) };
    }
    if (cursor.sees('<') || cursor.sees("'")) return this.readCapture(start, mode, readGroupName(cursor));
    return cursor.sees('(') ? this.readConditional(start, mode) : this.readFlagGroup(start, mode);
  }

  private readBody(start: number, mode: Mode): Pick<GroupNode, 'body' | 'start' | 'end'> {
    const body = this.readAlternation(mode);
    if (!this.cursor.take(')')) {
      throw this.cursor.error('this group has no closing ); write \\( for a parenthesis', start, start + 1);
    }
    return { body, start, end: this.cursor.offset };
  }

  private readCapture(start: number, mode: Mode, name: GroupNode['name']): GroupNode {
    const group: GroupNode = { kind: 'group', atomic: false, name, body: emptyAt(start), start, end: start };
    this.groups.push(group);
    return Object.assign(group, this.readBody(start, mode));
  }

  private readConditional(start: number, mode: Mode): RegexNode {
    const target = readCondition(this.cursor, this.groups.length);
    const { body, end } = this.readBody(start, mode);
    const [yes = body, no = emptyAt(end - 1), third] = body.kind === 'alternation' ? body.alternatives : [];
    if (third) throw this.cursor.error('a conditional has at most two branches', third.start - 1, third.start);
    return { kind: 'conditional', target, groups: [], yes, no, start, end };
  }

  private readFlagGroup(start: number, outer: Mode): GroupNode {
    const { cursor } = this;
    const mode = { ...outer };
    let enabled = true;
    do {
      const flag = cursor.peek();
      cursor.takeCodePoint();
      if (flag === '-') enabled = false;
      else if (flag === 'i') mode.ignoreCase = enabled;
      else if (flag === 'm') mode.dotAll = enabled;
      else if (flag === 'x') mode.extended = enabled;
      else if (enabled && (flag === 'a' || flag === 'u' || flag === 'd')) mode.characters = CHARACTER_MODES[flag];
      else throw cursor.error(unknownFlagMessage(flag), start);
    } while (!cursor.sees(':') && !cursor.sees(')'));
    if (cursor.take(':')) return { kind: 'group', atomic: false, setsFlags: true, ...this.readBody(start, mode) };
    cursor.offset++;
    const body = this.readAlternation(mode);
    return { kind: 'group', atomic: false, setsFlags: true, body, start, end: cursor.offset };
  }
}

function append(items: RegexNode[], item: RegexNode): void {
  const last = items.at(-1);
  if (item.kind === 'literal' && last?.kind === 'literal') {
    last.text += item.text;
    last.end = item.end;
  } else {
    items.push(item);
  }
}

function unknownFlagMessage(flag: string): string {
  if (flag === '') return 'this group has no closing )';
  if (flag === 's') return 'there is no flag s; (?m) lets a dot match a line feed';
  if (flag === 'P') return 'a named group is written (?<name>...), without the P';
  return 'this is no known kind of group, and the flags are i, m, x, a, d and u';
}
