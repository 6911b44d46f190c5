import { type Feed, SampleError } from '../engine/feeds';
import { LINE_TOO_LONG, LINE_TOO_LONG_MESSAGE, type SampleLine } from './line-splitter';

/** A line that was too long to keep fails its own row, and the run goes on. */
export function refusingLongLines(feed: Feed): Feed<SampleLine> {
  return {
    ...feed,
    eventsOf(line) {
      if (line === LINE_TOO_LONG) throw new SampleError(LINE_TOO_LONG_MESSAGE);
      return feed.eventsOf(line);
    },
  };
}
