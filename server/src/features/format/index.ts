import { type Edit, type Source, type Span, textOf } from '../../syntax/source';
import type {
  ArrayNode,
  Block,
  Comparison,
  Condition,
  Conditional,
  Config,
  HashEntry,
  Operand,
  Option,
  Parentheses,
  Statement,
  ValueNode,
} from '../../syntax/tree';
import { GapWriter, LINE_BREAK, type Spacing } from './gaps';

export const DEFAULT_INDENT = '  ';

/** The edits that lay a config out. There are none for one with syntax errors, whose meaning is not known. */
export function formatConfig(config: Config, indent = DEFAULT_INDENT): Edit[] {
  if (config.errors.length > 0) return [];
  const writer = new GapWriter(config.source, indent);
  const layout = new Layout(config.source, writer);
  for (const { keyword, body } of config.sections) {
    writer.token(keyword, newLine(0));
    layout.block(body, 0);
  }
  writer.finish();
  return writer.edits;
}

const touching = (depth: number): Spacing => ({ blank: '', lineBreak: 'never', depth });
const spaced = (depth: number): Spacing => ({ blank: ' ', lineBreak: 'never', depth });
const newLine = (depth: number): Spacing => ({ blank: '', lineBreak: 'always', depth });
const asWritten = (blank: Spacing['blank'], depth: number): Spacing => ({ blank, lineBreak: 'as-written', depth });

/** Each method is told what belongs before its node, and decides what belongs between the node's own tokens. */
class Layout {
  constructor(
    private readonly source: Source,
    private readonly writer: GapWriter,
  ) {}

  block(block: Block, depth: number): void {
    this.braces(block.statements, this.staysOnOneLine(block), spaced(depth), (statement, before) =>
      this.statement(statement, before),
    );
  }

  private braces<Member>(
    members: readonly Member[],
    isOneLine: boolean,
    before: Spacing,
    write: (member: Member, before: Spacing) => void,
  ): void {
    const { depth } = before;
    const spacing = isOneLine ? spaced : newLine;
    this.writer.literal('{', before);
    members.forEach((member, index) => {
      write(member, { ...spacing(depth + 1), ...(index === 0 && { edge: 'after-opener' }) });
    });
    const closer = isOneLine && members.length === 0 ? touching(depth) : spacing(depth);
    this.writer.literal('}', { ...closer, edge: 'before-closer' });
  }

  private statement(statement: Statement, before: Spacing): void {
    if (statement.kind === 'plugin') this.value(statement, before);
    else this.conditional(statement, before);
  }

  private conditional({ branches }: Conditional, first: Spacing): void {
    const { depth } = first;
    let before = first;
    for (const { type, condition, body } of branches) {
      for (const word of type.split(' ')) {
        this.writer.literal(word, before);
        before = spaced(depth);
      }
      // Two levels set the further lines of a condition apart from the body.
      if (condition) this.condition(condition, spaced(depth + 2));
      this.block(body, depth);
      before = this.staysOnOneLine(body) ? asWritten(' ', depth) : spaced(depth);
    }
  }

  private value(node: ValueNode, before: Spacing): void {
    const writeMember = (member: Option | HashEntry, spacing: Spacing): void => this.member(member, spacing);
    if (node.kind === 'plugin') {
      this.writer.token(node.name, before);
      this.braces(node.options, !this.spansLines(node.braces ?? node), spaced(before.depth), writeMember);
    } else if (node.kind === 'hash') this.braces(node.entries, !this.spansLines(node), before, writeMember);
    else if (node.kind === 'array') this.list(node, before);
    else this.writer.token(node, before);
  }

  private member(member: Option | HashEntry, before: Spacing): void {
    const { depth } = before;
    const { value } = member;
    this.writer.token(member.kind === 'option' ? member.name : member.key, before);
    this.writer.literal('=>', spaced(depth));
    if (value) this.value(value, value.kind === 'string' ? asWritten(' ', depth + 1) : spaced(depth));
  }

  /** Items that share a line stay together, since a line often means something: a gsub's three parts, say. */
  private list(list: ArrayNode, before: Spacing): void {
    this.writer.literal('[', before);
    const depth = this.writer.lineDepth;
    const { items } = list;
    const edges = [list.start, ...items.flatMap(({ start, end }) => [start, end]), list.end];
    const isBroken = edges.some((start, at) => at % 2 === 0 && this.spansLines({ start, end: edges[at + 1] ?? start }));
    const [spacing, inner] = isBroken ? [newLine, depth + 1] : [touching, depth];
    items.forEach((item, index) => {
      if (index > 0) this.writer.literal(',', asWritten('', inner));
      this.value(item, index > 0 ? asWritten(' ', inner) : { ...spacing(inner), edge: 'after-opener' });
    });
    this.writer.literal(']', { ...spacing(depth), edge: 'before-closer' });
  }

  private condition({ operands, operators }: Condition, before: Spacing): void {
    const between = asWritten(' ', before.depth);
    operands.forEach((operand, index) => {
      this.operand(operand, index === 0 ? before : between);
      const operator = operators[index];
      if (operator) this.writer.token(operator, between);
    });
  }

  private operand(node: Operand, before: Spacing): void {
    const { depth } = before;
    const { writer } = this;
    switch (node.kind) {
      case 'parentheses':
        this.parentheses(node, before);
        break;
      case 'negation':
        writer.literal('!', before);
        this.operand(node.operand, touching(depth));
        break;
      case 'comparison':
        this.operand(node.left, before);
        this.operator(node.operator, depth);
        this.operand(node.right, asWritten(' ', depth));
        break;
      case 'call':
        writer.token(node.name, before);
        writer.literal('(', touching(depth));
        node.terms.forEach((term, index) => {
          if (index > 0) writer.literal(',', touching(depth));
          this.operand(term, index > 0 ? spaced(depth) : touching(depth));
        });
        writer.literal(')', touching(depth));
        break;
      case 'array':
        this.list(node, before);
        break;
      default:
        writer.token(node, before);
    }
  }

  private parentheses({ start, condition }: Parentheses, before: Spacing): void {
    this.writer.literal('(', before);
    const depth = this.writer.lineDepth;
    const opensLine = this.spansLines({ start, end: condition.start });
    const inner = opensLine ? depth + 1 : Math.max(depth + 1, before.depth);
    this.condition(condition, { ...asWritten('', inner), edge: 'after-opener' });
    this.writer.literal(')', { ...asWritten('', depth), edge: 'before-closer' });
  }

  private operator(operator: Comparison['operator'], depth: number): void {
    // Logstash needs a space straight after `not`, which a comment on the next line would take away.
    const words = textOf(this.source, operator).includes('#') ? [] : operator.text.split(' ');
    if (words.length === 0) this.writer.token(operator, asWritten(' ', depth));
    words.forEach((word, index) => this.writer.literal(word, index === 0 ? asWritten(' ', depth) : spaced(depth)));
  }

  /** Several statements get a line each, even where they were written on one. */
  private staysOnOneLine(block: Block): boolean {
    const [first, second] = block.statements;
    if (second || this.spansLines(block)) return false;
    return first?.kind !== 'conditional' || first.branches.every(({ body }) => this.staysOnOneLine(body));
  }

  private spansLines(span: Span): boolean {
    return LINE_BREAK.test(textOf(this.source, span));
  }
}
