import { eventFeed, type Feed, inputFeed, lineFeed, preparing, SampleError, withStartingFields } from '../engine/feeds';
import type { Pipeline } from '../engine/pipeline';
import type { Hash } from '../engine/values/value';
import type { Plugin } from '../syntax/tree';
import { LINE_TOO_LONG, LINE_TOO_LONG_MESSAGE, type SampleLine } from './line-splitter';

export interface SampleFeedOptions {
  /** The input that samples enter through. */
  readonly input: Plugin | undefined;
  /** Each line is a JSON object holding an event's fields. */
  readonly areEvents: boolean;
  readonly startingFields: Hash;
}

/** How sample lines become events, in the terminal and the editor alike. */
export function sampleFeed(pipeline: Pipeline, options: SampleFeedOptions): Feed<SampleLine> {
  return refusingLongLines(withStartingFields(decodingFeed(pipeline, options), options.startingFields));
}

/** A line that was too long to keep fails only its own row. */
export function refusingLongLines(feed: Feed): Feed<SampleLine> {
  return {
    ...feed,
    eventsOf(line) {
      if (line === LINE_TOO_LONG) throw new SampleError(LINE_TOO_LONG_MESSAGE);
      return feed.eventsOf(line);
    },
  };
}

function decodingFeed({ world, inputs }: Pipeline, { input: plugin, areEvents }: SampleFeedOptions): Feed {
  const input = inputs.find((candidate) => candidate.plugin === plugin);
  if (!areEvents) return input ? inputFeed(input) : lineFeed(world);
  // Events are already decoded, so they pass the input's codec by.
  return input ? preparing(eventFeed(world), input.decorate) : eventFeed(world);
}
