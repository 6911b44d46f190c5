/** An exception that Logstash raises while it handles an event. Some filters catch it; else the worker dies. */
export class EventError extends Error {}

/** A line passed one of our limits. No filter catches this. */
export class LimitError extends Error {}

/** Rethrows all but an EventError, so that a filter never mistakes a limit or a bug for bad data. */
export function expectEventError(error: unknown): EventError {
  if (error instanceof EventError) return error;
  throw error;
}
