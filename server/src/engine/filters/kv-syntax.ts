/** The regexes that kv builds from its options. Their backtracking shows in the results, so they are real ones. */
import type { Options } from '../../catalog/options';
import type { Regex } from '../../regex';
import { CASE_CHANGES } from '../values/ruby-strings';
import { compileWrittenRegex, replaceMatches } from '../written-regex';

export interface KvSyntax {
  /** Group 1 is the key, and the first later group that took part is the value. */
  readonly pair: Regex;
  readonly cleanKey: (key: string) => string;
  readonly cleanValue: (value: string) => string;
}

export function readKvSyntax(options: Options): KvSyntax {
  return {
    pair: pairRegex(options),
    cleanKey: cleaner(options, 'key', 'trimkey'),
    cleanValue: cleaner(options, 'value', 'trim'),
  };
}

const QUOTES = [
  ['"', '"'],
  ["'", "'"],
] as const;
const BRACKETS = [
  ['\\(', '\\)'],
  ['\\[', '\\]'],
  ['<', '>'],
] as const;

function pairRegex(options: Options): Regex {
  const fieldSet = options.requiredString('field_split');
  const valueSet = options.requiredString('value_split');
  if (valueSet === '') throw options.error('value_split', 'value_split cannot be empty');
  const hasFieldPattern = options.has('field_split_pattern');
  const fieldSplit = separator(options, 'field_split');
  const blanks = options.string('whitespace') === 'lenient' ? ' *' : '';
  const valueSplit = blanks + separator(options, 'value_split') + blanks;

  const outside = (set: string): string => String.raw`((?:\\.|[^${set}])+)`;
  const before = (stop: string): string => String.raw`((?:(?!${stop})(?:\\.|.))+)`;
  const key =
    hasFieldPattern || options.has('value_split_pattern')
      ? before(`${valueSplit}|${fieldSplit}`)
      : outside(valueSet + fieldSet);
  const wrappers = options.boolean('include_brackets') ? [...QUOTES, ...BRACKETS] : QUOTES;
  const values = [
    ...wrappers.map(([open, close]) => `${open}${outside(close)}?${close}`),
    hasFieldPattern ? before(fieldSplit) : outside(fieldSet),
  ];
  return built(options, 'field_split', `${key}${valueSplit}(?:${values.join('|')})?(?:${fieldSplit}|$)`);
}

function separator(options: Options, name: string): string {
  const pattern = options.text(`${name}_pattern`);
  if (!pattern) return built(options, name, `[${options.requiredString(name)}]`).source;
  if (pattern.text === '') throw options.error(`${name}_pattern`, `${name}_pattern cannot be empty`);
  return `(?:${compileWrittenRegex(pattern).source})`;
}

/** `ofLogstash1` names the option that did what `remove_char_` does now. */
function cleaner(options: Options, part: 'key' | 'value', ofLogstash1: string): (text: string) => string {
  const remover = (name: string, shape: (set: string) => string): ((text: string) => string)[] =>
    options.strings(name).map((set) => {
      const regex = built(options, name, shape(`[${set}]`));
      return (text) => replaceMatches(text, regex, () => '');
    });
  const transform = options.string(`transform_${part}`);
  const steps = [
    ...remover(`trim_${part}`, (set) => `^${set}+|${set}+$`),
    ...remover(`remove_char_${part}`, (set) => set),
    ...remover(ofLogstash1, (set) => set),
    ...Object.entries(CASE_CHANGES).flatMap(([name, change]) => (name === transform ? change : [])),
  ];
  return steps.length === 0 ? (text) => text : (text) => steps.reduce((cleaned, step) => step(cleaned), text);
}

/** A regex made around an option's text, whose faults are reported on that option. */
function built(options: Options, name: string, text: string): Regex {
  return compileWrittenRegex({ text, locate: () => options.locationOf(name) });
}
