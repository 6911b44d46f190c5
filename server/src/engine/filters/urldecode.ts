import type { Options } from '../../catalog/options';
import { expectEventError } from '../errors';
import { field } from '../field';
import { type FilterDefinition, notSimulatedFilter } from '../filter';
import { isHash, type Value } from '../values/value';
import { checkCharset, type Decode, decoderOf } from './charset';

export const urldecode: FilterDefinition = {
  check: readCharset,
  create(options, context) {
    const charset = readCharset(options);
    const decode = decoderOf(charset);
    if (!decode) return notSimulatedFilter(context, `we lack the encoding ${charset}`);
    const given = options.boolean('all_fields') ? undefined : [field(options.requiredString('field'))];
    const tags = options.strings('tag_on_failure');
    return {
      apply(event) {
        try {
          for (const source of given ?? Array.from(event.fields.keys(), field))
            event.set(source, decodeValue(event.get(source), decode));
        } catch (error) {
          context.fail(event, tags, expectEventError(error).message);
        }
        context.succeed(event);
      },
    };
  },
};

function readCharset(options: Options): string {
  options.texts('charset').forEach(checkCharset);
  return options.requiredString('charset');
}

function decodeValue(value: Value, decode: Decode): Value {
  if (typeof value === 'string') return decode(unescapedBytes(value));
  if (Array.isArray(value)) return value.map((item) => decodeValue(item, decode));
  return isHash(value) ? new Map(Array.from(value, ([key, item]) => [key, decodeValue(item, decode)])) : value;
}

function unescapedBytes(text: string): Buffer {
  const bytes = Buffer.from(text);
  if (!text.includes('%')) return bytes;
  const toByte = (escape: string): string => String.fromCharCode(parseInt(escape.slice(1), 16));
  return Buffer.from(bytes.toString('latin1').replace(/%[\da-f]{2}/gi, toByte), 'latin1');
}
