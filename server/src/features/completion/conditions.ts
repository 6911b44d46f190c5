/** A condition that is being typed seldom parses, so this reads its text. */
import type { EditedFile } from '../edited-file';
import { type Completion, matchAt, runAround } from './completion';
import { nameCompletions } from './fields';

const OPERATORS = ['==', '!=', 'in', 'not in', '=~', '!~', '<', '<=', '>', '>=', 'and', 'or'];

/** A backslash only ever protects the quote itself. */
const FINISHED_PIECE = /(["'/])[^]*?(?<!\\)\1|#.*|(?:\[[^[\],]+\])+(?![[\]])/g;
const AWAITS_OPERAND = /(?:^|[(!=~<>]|\b(?:and|or|xor|nand|in))\s*$/;
const AWAITS_LEFT_OPERAND = /(?:^|\(|\b(?:and|or|xor|nand))\s*$/;

/** `start` is where the condition's keyword ends. */
export function conditionCompletions(file: EditedFile, start: number, offset: number, isAsked: boolean): Completion[] {
  const { source } = file;
  const typed = source.text.slice(start, offset);
  // What is finished is masked, so that any quote or bracket that remains is open.
  const masked = typed.replace(FINISHED_PIECE, (piece) => (piece.startsWith('#') ? ' ' : '§').repeat(piece.length));
  const slot = { file, offset, opener: '', closer: '' };

  const quoteAt = masked.search(/["'/]/);
  if (quoteAt >= 0) {
    const quote = masked.charAt(quoteAt);
    const isLeftOperand = quote !== '/' && AWAITS_LEFT_OPERAND.test(masked.slice(0, quoteAt));
    return isLeftOperand && !/[\r\n]/.test(typed.slice(quoteAt)) ? tagCompletions(file, start + quoteAt, offset) : [];
  }
  const selector = runAround(source, offset, /[\w@.[\]-]/);
  const bracketAt = source.text.slice(selector.start, offset).indexOf('[');
  if (bracketAt >= 0) {
    const isFinished = source.text[offset - 1] === ']' && selector.end === offset;
    const end = offset + (matchAt(source, offset, /[\w@.[\]-]*\]/y)?.length ?? 0);
    return isFinished ? [] : nameCompletions({ ...slot, span: { start: selector.start + bracketAt, end } }, 'field');
  }
  if (!isAsked) return [];
  const span = runAround(source, offset, /[\w@]/);
  if (AWAITS_OPERAND.test(masked.slice(0, span.start - start))) return nameCompletions({ ...slot, span }, 'field');
  return OPERATORS.map((label) => ({ label, kind: 'keyword', span, insertion: [label] }));
}

/** A string on the left is a tag, unless what follows shows otherwise. */
function tagCompletions(file: EditedFile, quoteAt: number, offset: number): Completion[] {
  const { source } = file;
  const quote = source.text.charAt(quoteAt);
  const rest = matchAt(source, offset, new RegExp(String.raw`[\w.-]*(?=${quote})`, 'y'));
  const span = { start: quoteAt + 1, end: offset + (rest?.length ?? 0) };
  const otherComparison = /["']\s*(?:[=!<>]|(?:not\s+)?in\s*\[(?!tags\]))/y;
  if (matchAt(source, span.end, otherComparison) !== undefined) return [];
  return nameCompletions({ file, offset, span, opener: '', closer: rest === undefined ? quote : '' }, 'tag');
}
