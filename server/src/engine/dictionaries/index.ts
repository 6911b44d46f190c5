import type { Options } from '../../catalog/options';
import type { TextSetting } from '../../catalog/setting';
import { encodingError, type Source, SourceError } from '../../syntax/source';
import type { FilterContext } from '../filter';
import { JsonError, JsonReader } from '../values/read-json';
import { describeType, isHash } from '../values/value';
import type { Dictionary } from './dictionary';

const YAML_LIMIT = 'yaml_dictionary_code_point_limit';

/** Reads translate's `dictionary_path`. The reader for its format is loaded only now. */
export async function readDictionary(path: TextSetting, options: Options, context: FilterContext): Promise<Dictionary> {
  const file = context.resources.readText(path.text, options.plugin.source);
  if (!file) throw new SourceError(`the dictionary ${path.text} cannot be found`, path.location);
  const format = /\.(ya?ml|json|csv)$/.exec(path.text)?.[1];
  if (!format) throw new SourceError('a dictionary must end in .yml, .yaml, .json or .csv', path.location);
  const error = encodingError(file);
  if (error) throw error;

  if (!format.startsWith('y') && options.has(YAML_LIMIT)) {
    throw options.error(YAML_LIMIT, `${YAML_LIMIT} is only for a YAML dictionary: leave it out`);
  }
  if (format === 'json') return readJsonDictionary(file);
  if (format === 'csv') return (await import('./csv')).readCsvDictionary(file, context.warn);
  const limit = options.number(YAML_LIMIT) ?? Infinity;
  if (limit <= 0) throw options.error(YAML_LIMIT, `${YAML_LIMIT} must be above 0`);
  if (file.text.length > limit && Array.from(file.text).length > limit) {
    throw options.error(YAML_LIMIT, `the dictionary is longer than ${limit} code points`);
  }
  return (await import('./yaml')).readYamlDictionary(file, context.warn);
}

function readJsonDictionary(source: Source): Dictionary {
  const at = (start: number) => ({ source, start, end: start });
  try {
    const reader = new JsonReader(source.text, { exactDecimals: true });
    if (reader.isAtEnd()) return [];
    const content = reader.read();
    if (!reader.isAtEnd()) throw reader.unexpected('the end of the file');
    if (!isHash(content))
      throw new SourceError(`a JSON dictionary must be one object, not ${describeType(content)}`, at(0));
    return [...content].map(([key, value]) => ({ key, value, location: at(0) }));
  } catch (error) {
    throw error instanceof JsonError
      ? new SourceError(`this is not valid JSON: ${error.message}`, at(error.offset))
      : error;
  }
}
