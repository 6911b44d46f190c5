import { latin1Class, writeUnit } from './latin1-sets';
import { writeQuantifier } from './to-oniguruma';
import { canBeEmpty, type AnchorNode, type GroupNode, type LiteralNode, type RegexNode, type RepeatNode } from './tree';

export interface JavaScriptRegex {
  /** To be compiled with no flag that changes its meaning. */
  source: string;
  /** JavaScript's number for each of Joni's groups; atomic groups take up numbers too. */
  slots: number[];
}

/** Writes an eligible tree for V8. The result holds only for lines that pass the tree's line test. */
export function toJavaScript(tree: RegexNode): JavaScriptRegex {
  const writer = new Writer();
  return { source: writer.write(tree), slots: writer.slots };
}

class Writer {
  readonly slots = [0];
  private groupCount = 0;

  write(node: RegexNode): string {
    switch (node.kind) {
      case 'literal':
        return writeLiteral(node);
      case 'dot':
        return node.dotAll ? '[^]' : '[^\\n]';
      case 'set':
      case 'class':
        return latin1Class(node);
      case 'anchor':
        return writeAnchor(node);
      case 'sequence':
        return node.items.map((item) => this.write(item)).join('');
      case 'alternation':
        return node.alternatives.map((alternative) => this.write(alternative)).join('|');
      case 'group':
        return this.writeGroup(node);
      case 'look':
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${this.write(node.body)})`;
      case 'repeat':
        return node.mode === 'possessive' ? this.atomically(() => this.writeRepeat(node)) : this.writeRepeat(node);
      default:
        throw new Error(`a ${node.kind} is not eligible for V8`);
    }
  }

  private writeGroup({ atomic, index, body }: GroupNode): string {
    if (atomic) return this.atomically(() => this.write(body));
    if (index === undefined) return `(?:${this.write(body)})`;
    this.slots[index] = ++this.groupCount;
    return `(${this.write(body)})`;
  }

  /** A look-ahead is never re-entered, and a back-reference then consumes what it saw. */
  private atomically(writeBody: () => string): string {
    const group = ++this.groupCount;
    return `(?:(?=(${writeBody()}))\\${group})`;
  }

  private writeRepeat(node: RepeatNode): string {
    const body = this.write(node.body);
    if (node.min > 0 || !canBeEmpty(node.body)) return `(?:${body})${writeQuantifier(node)}`;
    // JavaScript's `?` would refuse an empty match of the body.
    return node.mode === 'lazy' ? `(?:|${body})` : `(?:${body}|)`;
  }
}

function writeLiteral(node: LiteralNode): string {
  return node.text.replace(/[^]/g, (text) =>
    node.ignoreCase ? latin1Class({ ...node, text }) : writeUnit(text.charCodeAt(0)),
  );
}

function writeAnchor(node: AnchorNode): string {
  if (node.anchor === '^' || node.anchor === '\\A') return '^';
  if (node.anchor !== '\\b' && node.anchor !== '\\B') return '$';
  const word = latin1Class({ ...node, anchor: '\\b' });
  const [afterWord, afterOther] = node.anchor === '\\b' ? ['!', '='] : ['=', '!'];
  return `(?:(?<!${word})(?${afterOther}${word})|(?<=${word})(?${afterWord}${word}))`;
}
