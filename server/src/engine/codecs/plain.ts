import type { Options } from '../../catalog/options';
import type { CodecDefinition } from '../codec';
import { LogEvent, type World } from '../event';
import { field } from '../field';

export const plain: CodecDefinition = (options, { world }) => {
  const toEvent = messageEvents(options, world);
  return { decode: (data) => [toEvent(data)] };
};

export const ORIGINAL = field('[event][original]');

/** Makes events whose `message` is the text, which ECS mode also keeps as the original. */
export function messageEvents({ isEcs }: Options, world: World): (text: string) => LogEvent {
  return (text) => {
    const event = LogEvent.fromMessage(text, world);
    if (isEcs) event.set(ORIGINAL, text);
    return event;
  };
}
