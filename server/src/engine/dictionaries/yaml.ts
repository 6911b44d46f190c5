import { isMap, isScalar, isSeq } from 'yaml';
import { type Source, SourceError } from '../../syntax/source';
import type { FilterContext } from '../filter';
import { Timestamp } from '../time/timestamp';
import { fixedZone } from '../time/zone';
import { readRubyScalar } from '../values/ruby-yaml';
import type { Value } from '../values/value';
import { YamlFile } from '../values/yaml-file';
import type { Dictionary } from './dictionary';

export function readYamlDictionary(source: Source, warn: FilterContext['warn']): Dictionary {
  let dateCount = 0;
  const file = new YamlFile(source, (text) => {
    if (isDate(text)) dateCount++;
    return readSymbol(text) ?? readTime(text) ?? readRubyScalar(text);
  });
  if (isSeq(file.root))
    throw new SourceError('a YAML dictionary must hold key: value lines, not a list', file.locate(file.root));
  if (isScalar(file.root) && file.valueOf(file.root) !== null) {
    warn('this dictionary has no entries: a key needs a colon and a blank after it', file.locate(file.root));
  }
  if (!isMap(file.root)) return [];
  const entries = file.entriesOf(file.root).map((pair) => {
    const key = isSymbolOrDate(file.resolve(pair.key)) ? undefined : file.valueOf(pair.key);
    const datesBefore = dateCount;
    const value = file.valueOf(pair.value);
    return { key, value, holdsDate: dateCount > datesBefore, location: file.locate(pair.key) };
  });
  const untyped = entries.find(({ key }) => typeof key !== 'string');
  if (untyped)
    warn('YAML does not read this key as a string, so it never matches: put quotes around it', untyped.location);
  return entries;
}

function isSymbolOrDate(node: unknown): boolean {
  const text = isScalar(node) && node.type === 'PLAIN' && !node.tag ? node.source : undefined;
  return text !== undefined && (readSymbol(text) !== undefined || isDate(text));
}

/** Ruby takes whatever starts with a colon for a symbol, even the address `::1`. A field gets the rest as text. */
function readSymbol(text: string): string | undefined {
  return /^:./.test(text) ? text.slice(1).replace(/^(["'])(.*)\1$/, '$2') : undefined;
}

const UTC = fixedZone(0);

function isDate(text: string): boolean {
  if (!/^\d{4}-\d\d?-\d\d?$/.test(text)) return false;
  const day = withTwoDigits(text);
  return Timestamp.parse(day, UTC)?.toString().startsWith(day) ?? false;
}

function readTime(text: string): Value {
  const [, day, clock = '', fraction = '', offset = ''] =
    /^(\d{4}-\d\d?-\d\d?)[Tt ](\d\d?:\d\d:\d\d)(?:(\.\d{0,9})\d*)?\s*(Z|[+-]\d\d?(?::?\d\d)?)?$/.exec(text) ?? [];
  return (
    day && Timestamp.parse(`${withTwoDigits(day)}T${withTwoDigits(clock)}${fraction}${withTwoDigits(offset)}`, UTC)
  );
}

function withTwoDigits(text: string): string {
  return text.replace(/\b\d\b/g, '0$&');
}
