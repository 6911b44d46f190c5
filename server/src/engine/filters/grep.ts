/** The filter of Logstash 1.x that conditionals replaced. */
import type { Options } from '../../catalog/options';
import { toItems, toText } from '../../catalog/setting';
import type { Regex } from '../../regex';
import type { LogEvent } from '../event';
import { type Field, field } from '../field';
import type { FilterDefinition } from '../filter';
import { rubyText } from '../values/text';
import { isHash } from '../values/value';
import { compileWrittenRegex } from '../written-regex';

interface Test {
  readonly source: Field;
  readonly regex: Regex;
}

export const grep: FilterDefinition = {
  check: readTests,
  create(options, { succeed, notSimulated }) {
    const tests = readTests(options);
    const isNegated = options.boolean('negate');
    const drops = options.boolean('drop');

    function passes(event: LogEvent, { source, regex }: Test): boolean {
      const value = event.get(source);
      if (value == null) return isNegated;
      return (Array.isArray(value) ? value : [value]).some((item) => {
        if (typeof item === 'boolean' || isHash(item))
          notSimulated(`grep raised an error on a value such as ${source.text}'s`);
        return regex.test(rubyText(item)) !== isNegated;
      });
    }

    return {
      apply(event) {
        const failed = tests.find((test) => !passes(event, test));
        if (tests.length === 0 && isNegated) event.dropped = 'negate without match drops every event';
        else if (!failed) succeed(event);
        else if (drops)
          event.dropped = `${failed.source.text} ${isNegated ? 'matches' : 'does not match'} ${failed.regex.source}`;
      },
    };
  },
};

function readTests(options: Options): Test[] {
  const flags = { ignoreCase: options.boolean('ignore_case') };
  return options.entries('match').flatMap(({ key, value }) =>
    toItems(value).map((item) => ({
      source: field(toText(key).text),
      regex: compileWrittenRegex(toText(item), flags),
    })),
  );
}
