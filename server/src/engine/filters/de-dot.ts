import type { Options } from '../../catalog/options';
import { bracketed, formatFieldReference, parseFieldReference } from '../../syntax/field-reference';
import { expectEventError } from '../errors';
import type { LogEvent } from '../event';
import { field } from '../field';
import type { FilterDefinition } from '../filter';
import { isHash } from '../values/value';

export const deDot: FilterDefinition = {
  check: readSeparator,
  create(options, { succeed, fail }) {
    const separator = readSeparator(options);
    const isNested = options.boolean('nested');
    const isRecursive = options.boolean('recursive');
    const given = options.has('fields') ? options.strings('fields') : undefined;
    // Before Logstash 9 the plugin catches nothing.
    const tags = options.dialect.line >= 9 ? options.strings('tag_on_failure') : undefined;

    function rename(event: LogEvent, name: string): void {
      if (!event.has(field(name))) return;
      const value = event.get(field(name));
      const newName = isNested ? bracketed(name).replaceAll('.', '][') : name.split('.').join(separator);
      if (name.includes('.')) {
        event.set(field(newName), value);
        event.remove(field(upToFirstDot(name)));
      }
      if (isRecursive && isHash(value))
        for (const key of [...value.keys()]) rename(event, `${bracketed(newName)}[${key}]`);
    }

    return {
      apply(event) {
        try {
          for (const name of given ?? [...event.fields.keys()]) rename(event, name);
        } catch (error) {
          if (!tags) throw error;
          fail(event, tags, expectEventError(error).message);
          return;
        }
        succeed(event);
      },
    };
  },
};

function readSeparator(options: Options): string {
  const separator = options.requiredString('separator');
  if (separator.includes('.')) throw options.error('separator', 'the separator replaces dots, so it cannot hold one');
  return separator;
}

/** `[a][b.c][d]` gives `[a][b.c]`. */
function upToFirstDot(reference: string): string {
  const names = parseFieldReference(reference) ?? [];
  return formatFieldReference(names.slice(0, names.findIndex((name) => name.includes('.')) + 1));
}
