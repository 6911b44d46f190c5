import { isMap, isScalar, isSeq } from 'yaml';
import { type Source, SourceError } from '../../syntax/source';
import type { FilterContext } from '../filter';
import { readRubyScalar } from '../values/ruby-yaml';
import { YamlFile } from '../values/yaml-file';
import type { Dictionary } from './dictionary';

export function readYamlDictionary(source: Source, warn: FilterContext['warn']): Dictionary {
  const file = new YamlFile(source, readRubyScalar);
  if (isSeq(file.root))
    throw new SourceError('a YAML dictionary must hold key: value lines, not a list', file.locate(file.root));
  if (isScalar(file.root) && file.valueOf(file.root) !== null) {
    warn('this dictionary has no entries: a key needs a colon and a blank after it', file.locate(file.root));
  }
  if (!isMap(file.root)) return [];
  const entries = file.entriesOf(file.root).map(({ key, value }) => ({
    key: file.valueOf(key),
    value: file.valueOf(value),
    location: file.locate(key),
  }));
  const untyped = entries.find(({ key }) => typeof key !== 'string');
  if (untyped)
    warn('YAML does not read this key as a string, so it never matches: put quotes around it', untyped.location);
  return entries;
}
