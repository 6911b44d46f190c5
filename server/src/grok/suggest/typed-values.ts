import { type Cell, textBefore } from './cells';
import { nameOfAddress, nameOfNumber, nameOfPath } from './names';
import { field, type Field } from './parts';
import { timestampPattern } from './timestamps';
import type { Vocabulary } from './vocabulary';
import { LEVEL } from './words';

interface ValueType {
  readonly pattern: string;
  /** What the values must look like too, where the pattern alone takes too much. It also saves compiling most. */
  readonly shape: RegExp;
  readonly name: string | ((cells: readonly Cell[]) => string);
}

/** The most telling first. */
const VALUE_TYPES: readonly ValueType[] = [
  { pattern: 'INT', shape: /^[+-]?\d+$/, name: nameOfNumber },
  { pattern: 'NUMBER', shape: /^[+-]?[\d.]+$/, name: nameOfNumber },
  { pattern: 'UUID', shape: /^.{36}$/, name: 'id' },
  { pattern: 'MAC', shape: /^.{14,17}$/, name: 'mac' },
  { pattern: 'IP', shape: /^(?=.*\d)[\da-f]*[.:]/i, name: nameOfAddress },
  { pattern: 'EMAILADDRESS', shape: /^[\w.+-]+@.*\./, name: 'email' },
  { pattern: 'URI', shape: /^\w+:\/\//, name: nameOfUrl },
  { pattern: 'NOTSPACE', shape: /^\w+:\/\//, name: nameOfUrl },
  { pattern: 'WINPATH', shape: /^(?:[A-Z]:|\\)\\/, name: 'file_path' },
];

/** The field for a column of timestamps, numbers, addresses, levels or paths. */
export function typedField(cells: readonly Cell[], vocabulary: Vocabulary): Field | undefined {
  const timestamp = timestampPattern(cells, vocabulary);
  if (timestamp) return field(timestamp, nameOfTimestamp(cells));
  const all = (shape: RegExp): boolean => cells.every(({ text }) => shape.test(text));
  const type = VALUE_TYPES.find(({ pattern, shape }) => all(shape) && vocabulary.fits(`%{${pattern}}`, cells));
  if (type) {
    const name = typeof type.name === 'string' ? type.name : type.name(cells);
    return field(`%{${type.pattern}}`, name, name === 'http_version' ? undefined : conversionOf(type.pattern, cells));
  }
  if (all(/^\/(?:$|\S)/)) return pathField(cells, vocabulary);
  // In a sentence, "error" is only a word.
  const isLevel = all(LEVEL) && (all(/^[A-Z]+$/) || !cells.some((cell) => /[a-z] $/.test(textBefore(cell))));
  return isLevel && vocabulary.fits('%{LOGLEVEL}', cells) ? field('%{LOGLEVEL}', 'level') : undefined;
}

function pathField(cells: readonly Cell[], vocabulary: Vocabulary): Field | undefined {
  const name = nameOfPath(cells, cells.some(({ text }) => text.includes('?')) ? 'request_path' : 'file_path');
  const bodies = [...(name === 'file_path' ? ['%{UNIXPATH}'] : []), '%{URIPATHPARAM}', '%{NOTSPACE}'];
  const body = bodies.find((candidate) => vocabulary.fits(candidate, cells));
  return body ? field(body, name) : undefined;
}

/** Leading zeros and very long numbers mark identifiers, which a conversion would spoil. */
function conversionOf(pattern: string, cells: readonly Cell[]): Field['type'] {
  if (cells.some(({ text }) => /^0\d|\d{16}/.test(text))) return undefined;
  return pattern === 'INT' ? 'int' : pattern === 'NUMBER' ? 'float' : undefined;
}

function nameOfTimestamp(cells: readonly Cell[]): string {
  if (cells.every(({ text }) => !text.includes(':'))) return 'date';
  return cells.every(({ text }) => /^\d\d?:/.test(text)) ? 'time' : 'timestamp';
}

function nameOfUrl(cells: readonly Cell[]): string {
  return cells.every((cell) => /\d "$/.test(textBefore(cell))) ? 'referrer' : nameOfPath(cells, 'url');
}
