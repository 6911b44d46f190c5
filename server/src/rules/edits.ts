/** The parts that fixes are made of. */
import { lineAround, type Source, textOf } from '../syntax/source';

export function lineEndOf({ text }: Source): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}

export function indentAt(source: Source, offset: number): string {
  return /^[ \t]*/.exec(textOf(source, lineAround(source, offset)))?.[0] ?? '';
}
