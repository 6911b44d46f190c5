import type { Cursor, Mode } from './cursor';
import { readCharacterEscape, readSet } from './escapes';
import type { ClassItem, ClassNode, ClassRange, SetNode } from './tree';

/** Reads the class whose `[` stands at the cursor. */
export function readClass(cursor: Cursor, mode: Mode): ClassNode {
  const start = cursor.offset++;
  const negated = cursor.take('^');
  if (cursor.sees(']') && !cursor.source.includes(']', cursor.offset + 1)) {
    throw cursor.error('this character class is empty; write \\[ for a bracket', start, cursor.offset + 1);
  }
  const operands = cursor.nested(start, () => {
    const sides = [readOperand(cursor, mode, true)];
    while (cursor.take('&&')) sides.push(readOperand(cursor, mode, false));
    return sides;
  });
  if (!cursor.take(']')) {
    throw cursor.error('this character class has no closing ]; write \\[ for a bracket', start, start + 1);
  }
  return { kind: 'class', negated, operands, ignoreCase: mode.ignoreCase, start, end: cursor.offset };
}

const POSIX_NAMES = new Set(
  'alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit'.split(' '),
);

/** Reads up to the closing bracket or `&&`. */
function readOperand(cursor: Cursor, mode: Mode, isFirst: boolean): ClassItem[] {
  const operand = new Operand(cursor);
  if (isFirst && cursor.sees(']')) operand.addCharacter(cursor.offset, cursor.takeCodePoint());
  while (!endsOperand(cursor)) {
    const start = cursor.offset;
    if (cursor.take('-')) operand.addDash(start);
    else if (cursor.sees('[')) readBracket(cursor, mode, operand);
    else if (!cursor.sees('\\')) operand.addCharacter(start, cursor.takeCodePoint());
    else {
      const set = readSet(cursor, mode);
      if (set) operand.addSet(set);
      else for (const codePoint of readCharacterEscape(cursor)) operand.addCharacter(start, codePoint);
    }
  }
  return operand.items;
}

function endsOperand(cursor: Cursor): boolean {
  return !cursor.peek() || cursor.sees(']') || cursor.sees('&&');
}

function readBracket(cursor: Cursor, mode: Mode, operand: Operand): void {
  const start = cursor.offset;
  const posix = cursor.takeMatch(/\[:(\^?)((?:[^\\\]]|\\[^]){0,100}?):\]/y);
  if (!posix) {
    operand.items.push(readClass(cursor, mode));
    return;
  }
  const [, caret, name = ''] = posix;
  if (POSIX_NAMES.has(name)) {
    const set = { name, negated: caret === '^', asciiOnly: mode.characters === 'ascii', ignoreCase: mode.ignoreCase };
    operand.addSet({ kind: 'set', notation: 'posix', ...set, start, end: cursor.offset });
  } else if (/^[^:\]]{0,20}$/.test(name)) {
    throw cursor.error('no POSIX class has this name', start);
  } else {
    cursor.offset = start;
    operand.addCharacter(start, cursor.takeCodePoint());
  }
}

/** Gathers items, and knows what a dash means after each. Nested classes play no part in that. */
class Operand {
  readonly items: ClassItem[] = [];
  /** The character or set just read, unless it ended a range. */
  private last: ClassRange | SetNode | undefined;
  /** A range that waits for its end. */
  private open: ClassRange | undefined;

  constructor(private readonly cursor: Cursor) {}

  addCharacter(start: number, codePoint: number): void {
    const { open, cursor } = this;
    if (!open) {
      this.last = { kind: 'range', from: codePoint, to: codePoint, start, end: cursor.offset };
      this.items.push(this.last);
      return;
    }
    if (codePoint < open.from) throw cursor.error('this range runs backwards; write \\- for a dash', open.start);
    open.to = codePoint;
    open.end = cursor.offset;
    this.open = this.last = undefined;
  }

  addSet(set: SetNode): void {
    if (this.open) throw this.cursor.error('a range cannot end in a set; write \\- for a dash', this.open.start);
    this.items.push(set);
    this.last = set;
  }

  addDash(start: number): void {
    const { last, cursor } = this;
    if (!last || this.open || endsOperand(cursor)) this.addCharacter(start, 0x2d);
    else if (last.kind === 'range') this.open = last;
    else throw cursor.error('a range cannot start with a set; write \\- for a dash', last.start);
  }
}
