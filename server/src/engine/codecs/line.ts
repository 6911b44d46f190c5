import type { Options } from '../../catalog/options';
import type { Codec, CodecDefinition } from '../codec';
import type { LogEvent } from '../event';
import { messageEvents } from './plain';

export const line: CodecDefinition = (options, { world }) => {
  const toEvent = messageEvents(options, world);
  return delimited(options, (text) => [toEvent(text)]);
};

/** Cuts a stream at the `delimiter` option, holding back what has no end yet. */
export function delimited(options: Options, decodeLine: (text: string) => LogEvent[]): Codec {
  const delimiter = options.requiredString('delimiter');
  if (delimiter === '') throw options.error('delimiter', 'delimiter cannot be empty');
  let held = '';
  return {
    delimiter,
    decode(data) {
      const lines = (held + data).split(delimiter);
      held = lines.pop() ?? '';
      return lines.flatMap(decodeLine);
    },
    flush() {
      const rest = held;
      held = '';
      return rest === '' ? [] : decodeLine(rest);
    },
  };
}
