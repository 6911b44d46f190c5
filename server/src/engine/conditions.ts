import type { Dialect } from '../catalog/dialect';
import { readSetting } from '../catalog/read-options';
import { type Setting, toText } from '../catalog/setting';
import { type OnUnset, replaceLoneVariable } from '../catalog/variables';
import { atomsOf, groupCondition, type Junction } from '../syntax/conditions';
import { locate, type Source, SourceError, type Span, verbatim } from '../syntax/source';
import type { Comparison, Condition, Operand, Term } from '../syntax/tree';
import { equals, holdsConstant, holdsField, isTruthy, order } from './compare';
import type { LogEvent } from './event';
import { type Field, field } from './field';
import type { TestTrace } from './trace';
import { rubyText } from './values/text';
import { deepCopy, isHash, typeOf, type Value, valueOfSetting } from './values/value';
import { compileWrittenRegex } from './written-regex';

export type Predicate = (event: LogEvent) => boolean;

export interface ConditionContext {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly onUnset: OnUnset;
  /** Told of each comparison or lone term that is evaluated. */
  readonly onTest?: ((test: TestTrace) => void) | undefined;
}

/** Throws a SourceError for a condition that parses, but with which Logstash cannot start. */
export function compileCondition(condition: Condition, context: ConditionContext): Predicate {
  return compileNode(groupCondition(condition), context, false);
}

type Side = { readonly field: Field } | { readonly field?: undefined; readonly constant: Value };

function compileNode(node: Junction | Operand, context: ConditionContext, isInsideOperator: boolean): Predicate {
  switch (node.kind) {
    case 'junction':
      return compileJunction(node, context);
    case 'parentheses':
      return compileNode(groupCondition(node.condition), context, isInsideOperator);
    case 'negation':
      return not(compileNode(node.operand, context, true));
    case 'comparison':
      return traced(node, [node.left, node.right], compileComparison(node, context), context);
    default: {
      const side = sideOf(node, context);
      if (!side.field && isInsideOperator) {
        throw refusal(context, node, 'a constant cannot stand alone beside and, or and !: compare it with a field');
      }
      const read = reader(side);
      return traced(node, [node], (event) => isTruthy(read(event)), context);
    }
  }
}

function compileJunction({ operator, operands }: Junction, context: ConditionContext): Predicate {
  const tests = operands.map((operand) => compileNode(operand, context, true));
  if (operator === 'or') return (event) => tests.some((test) => test(event));
  if (operator === 'xor') return (event) => tests.filter((test) => test(event)).length === 1;
  const all: Predicate = (event) => tests.every((test) => test(event));
  return operator === 'and' ? all : not(all);
}

function compileComparison(comparison: Comparison, context: ConditionContext): Predicate {
  const operator = comparison.operator.text;
  if (operator === '=~' || operator === '!~') {
    const matches = compileMatch(comparison, context);
    return operator === '=~' ? matches : not(matches);
  }
  if (operator === 'in' || operator === 'not in') {
    const isIn = compileIn(comparison, context);
    return operator === 'in' ? isIn : not(isIn);
  }
  const left = sideOf(firstAtom(comparison.left), context);
  const right = sideOf(firstAtom(comparison.right), context);
  const [readLeft, readRight] = [reader(left), reader(right)];
  if (operator === '==') return (event) => equals(readLeft(event), readRight(event));
  if (operator === '!=') return (event) => !equals(readLeft(event), readRight(event));

  if (!left.field && !right.field && typeOf(left.constant) !== typeOf(right.constant)) {
    throw refusal(context, comparison, 'Logstash cannot order two constants of different kinds');
  }
  const holds = ORDERINGS[operator];
  // Logstash puts the field on the left, and the left value's type decides.
  if (!left.field && right.field) return (event) => holds(-order(readRight(event), readLeft(event)));
  return (event) => holds(order(readLeft(event), readRight(event)));
}

const ORDERINGS = {
  '<': (sign: number) => sign < 0,
  '<=': (sign: number) => sign <= 0,
  '>': (sign: number) => sign > 0,
  '>=': (sign: number) => sign >= 0,
};

function compileMatch({ left, right }: Comparison, context: ConditionContext): Predicate {
  const { source, dialect } = context;
  const regex = compileWrittenRegex(
    right.kind === 'string'
      ? toText(readSetting(source, right, dialect))
      : verbatim(source, { start: right.start + 1, end: right.end - 1 }),
  );
  const read = reader(sideOf(firstAtom(left), context));
  return (event) => {
    const value = read(event);
    return typeof value === 'string' && regex.test(value);
  };
}

function compileIn(comparison: Comparison, context: ConditionContext): Predicate {
  const left = sideOf(comparison.left, context);
  const right = sideOf(comparison.right, context);
  if (!left.field) {
    if (!right.field) return () => equals(left.constant, right.constant);
    if (Array.isArray(left.constant) || comparison.left.kind === 'regex') {
      throw refusal(context, comparison.left, 'only a string, number or field can stand left of in');
    }
    return (event) => holdsConstant(event.get(right.field), left.constant);
  }
  if (right.field) return (event) => holdsField(event.get(right.field), event.get(left.field));
  if (Array.isArray(right.constant)) {
    const texts = new Set(right.constant.map(rubyText));
    return (event) => {
      const value = event.get(left.field);
      return value !== undefined && !Array.isArray(value) && !isHash(value) && texts.has(rubyText(value));
    };
  }
  const text = rubyText(right.constant);
  return (event) => {
    const value = event.get(left.field);
    return typeof value === 'string' && text.includes(value);
  };
}

function firstAtom(term: Term): Term {
  return atomsOf(term)[0] ?? term;
}

function sideOf(term: Term, context: ConditionContext): Side {
  if (term.kind === 'selector') return { field: field(term.text) };
  if (term.kind === 'regex') return { constant: `/${term.text}/` };
  if (term.kind !== 'call')
    return { constant: valueOfSetting(withVariables(readSetting(context.source, term, context.dialect), context)) };
  const [atom] = atomsOf(term);
  if (!atom) throw refusal(context, term, 'Logstash has no functions');
  return sideOf(atom, context);
}

function withVariables(setting: Setting, context: ConditionContext): Setting {
  if (setting.kind === 'list') return { ...setting, items: setting.items.map((item) => withVariables(item, context)) };
  return setting.kind === 'text' ? replaceLoneVariable(setting, context.dialect, context.onUnset) : setting;
}

function reader(side: Side): (event: LogEvent) => Value {
  return side.field ? (event) => event.get(side.field) : () => side.constant;
}

function not(test: Predicate): Predicate {
  return (event) => !test(event);
}

function traced(span: Span, terms: readonly Term[], test: Predicate, { onTest, source }: ConditionContext): Predicate {
  if (!onTest) return test;
  const location = locate(source, span);
  const fields = terms.flatMap(atomsOf).flatMap((atom) => (atom.kind === 'selector' ? field(atom.text) : []));
  return (event) => {
    let result: boolean | undefined;
    try {
      return (result = test(event));
    } finally {
      onTest({
        location,
        result,
        values: fields.map((read) => ({ field: read.text, value: deepCopy(event.get(read)) })),
      });
    }
  };
}

function refusal({ source }: ConditionContext, span: Span, message: string): SourceError {
  return new SourceError(message, locate(source, span));
}
