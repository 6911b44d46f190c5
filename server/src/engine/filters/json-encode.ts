import { expectEventError } from '../errors';
import { field } from '../field';
import type { FilterDefinition } from '../filter';
import { writeJson } from '../values/write-json';

export const jsonEncode: FilterDefinition = {
  create(options, { succeed, fail }) {
    const source = field(options.requiredString('source'));
    const target = field(options.string('target') ?? source.text);
    return {
      apply(event) {
        try {
          event.set(target, withJavaEscapes(writeJson(event.get(source))));
          succeed(event);
        } catch (error) {
          fail(event, ['_jsongeneratefailure'], expectEventError(error).message);
        }
      },
    };
  },
};

/** Logstash's writer escapes only what lies below the blank, and in capitals. */
function withJavaEscapes(json: string): string {
  return json.replace(/\\(?:\\|u00(..))/g, (escape, hex: string | undefined) => {
    if (hex === undefined) return escape;
    return hex < '20' ? `\\u00${hex.toUpperCase()}` : String.fromCharCode(parseInt(hex, 16));
  });
}
