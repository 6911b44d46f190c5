import { compileGrok } from '../../grok/compile';
import type { CodecDefinition } from '../codec';
import type { LogEvent } from '../event';
import { patternScopeOf } from '../pattern-scope';
import { split } from '../values/ruby-strings';
import { messageEvents } from './plain';

export const multiline: CodecDefinition = (options, { world, resources }) => {
  const pattern = options.text('pattern');
  if (!pattern) throw options.error('pattern', 'multiline needs the option pattern');
  const { regex } = compileGrok(pattern, patternScopeOf(options, resources).library);
  const joinsPrevious = options.requiredString('what') === 'previous';
  const isNegated = options.boolean('negate');
  const tag = options.requiredString('multiline_tag');
  const maxLines = options.number('max_lines') ?? Infinity;
  const maxBytes = options.number('max_bytes') ?? Infinity;
  const toEvent = messageEvents(options, world);
  let lines: string[] = [];
  let bytes = 0;

  function flush(): LogEvent[] {
    if (lines.length === 0) return [];
    const event = toEvent(lines.join('\n'));
    if (lines.length > 1 && tag !== '') event.tag(tag);
    if (bytes >= maxBytes) event.tag('multiline_codec_max_bytes_reached');
    if (lines.length > maxLines) event.tag('multiline_codec_max_lines_reached');
    [lines, bytes] = [[], 0];
    return [event];
  }

  function decodeLine(line: string): LogEvent[] {
    const joins = regex.test(line) !== isNegated;
    const flushIfDue = (): LogEvent[] => (!joins || lines.length > maxLines || bytes >= maxBytes ? flush() : []);
    const earlier = joinsPrevious ? flushIfDue() : [];
    lines.push(line);
    bytes += Buffer.byteLength(line);
    return joinsPrevious ? earlier : flushIfDue();
  }

  return { joinsPayloads: true, decode: (data) => split(data, '\n').flatMap(decodeLine), flush };
};
