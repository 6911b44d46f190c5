import type { Fix, Source, Span } from './source';

/**
 * A parsed pipeline file. The tree is lossless: every node has its span in the source, and all that lies between
 * nodes is punctuation, blanks, the listed comments, or text skipped after an error.
 */
export interface Config {
  readonly source: Source;
  readonly sections: readonly Section[];
  readonly comments: readonly Span[];
  /** Empty exactly when Logstash would read the text. */
  readonly errors: readonly SyntaxProblem[];
  /** A `template` has ERB or Jinja markup; `bare` filters lack their section, and are given an implied one. */
  readonly form: 'pipeline' | 'template' | 'bare';
}

export interface SyntaxProblem extends Span {
  readonly message: string;
  readonly fix?: Fix;
  /** The text passes a limit of ours, where Logstash has none. */
  readonly isLimit?: true;
}

export const SECTION_TYPES = ['input', 'filter', 'output'] as const;
export type SectionType = (typeof SECTION_TYPES)[number];

export interface Section extends Span {
  readonly kind: 'section';
  readonly type: SectionType;
  readonly keyword: Span;
  readonly body: Block;
}

/** From an opening bracket to its closing one, or as far as the parser got. */
export interface Brackets extends Span {
  readonly closed: boolean;
}

export interface Block extends Brackets {
  readonly statements: readonly Statement[];
}

export type Statement = Plugin | Conditional;

export interface Name extends Span {
  readonly text: string;
}

export interface Plugin extends Span {
  readonly kind: 'plugin';
  readonly source: Source;
  /** A quoted plugin name keeps its quotes, as in Logstash. */
  readonly name: Name;
  /** Absent while only the name is typed. */
  readonly braces?: Brackets;
  readonly options: readonly Option[];
}

export interface Option extends Span {
  readonly kind: 'option';
  readonly name: Name;
  readonly arrow?: Span;
  readonly value?: ValueNode;
}

export type ValueNode = StringNode | BarewordNode | NumberNode | ArrayNode | HashNode | Plugin;

export interface StringNode extends Brackets {
  readonly kind: 'string';
  /** What stands between the quotes, backslashes and all. */
  readonly text: string;
}

export interface BarewordNode extends Span {
  readonly kind: 'bareword';
  readonly text: string;
}

export interface NumberNode extends Span {
  readonly kind: 'number';
  readonly text: string;
}

export interface ArrayNode extends Brackets {
  readonly kind: 'array';
  readonly items: readonly ValueNode[];
}

export interface HashNode extends Brackets {
  readonly kind: 'hash';
  readonly entries: readonly HashEntry[];
}

export interface HashEntry extends Span {
  readonly kind: 'entry';
  readonly key: StringNode | BarewordNode | NumberNode;
  readonly arrow?: Span;
  readonly value?: ValueNode;
}

export interface Conditional extends Span {
  readonly kind: 'conditional';
  readonly branches: readonly Branch[];
}

export interface Branch extends Span {
  readonly kind: 'branch';
  readonly source: Source;
  readonly type: 'if' | 'else if' | 'else';
  readonly keyword: Span;
  /** Absent for `else`, and where the condition could not be read. */
  readonly condition?: Condition;
  readonly body: Block;
}

export type BooleanOperator = 'and' | 'or' | 'xor' | 'nand';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=' | '=~' | '!~' | 'in' | 'not in';

/** Operands and the operators between them, as written. `groupCondition` gives Logstash's reading. */
export interface Condition extends Span {
  readonly kind: 'condition';
  readonly operands: readonly Operand[];
  readonly operators: readonly (Span & { readonly text: BooleanOperator })[];
}

export type Operand = Parentheses | Negation | Comparison | Term;

export interface Parentheses extends Span {
  readonly kind: 'parentheses';
  readonly condition: Condition;
}

export interface Negation extends Span {
  readonly kind: 'negation';
  readonly operand: Parentheses | Selector;
}

export interface Comparison extends Span {
  readonly kind: 'comparison';
  readonly left: Term;
  readonly operator: Span & { readonly text: ComparisonOperator };
  readonly right: Term;
}

export type Term = StringNode | NumberNode | Selector | ArrayNode | Call | RegexNode;

export interface Selector extends Span {
  readonly kind: 'selector';
  readonly text: string;
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly name: Name;
  readonly terms: readonly Term[];
}

export interface RegexNode extends Span {
  readonly kind: 'regex';
  /** What stands between the slashes. */
  readonly text: string;
}

export type SyntaxNode = Section | Statement | Branch | Option | HashEntry | ValueNode | Condition | Operand;
