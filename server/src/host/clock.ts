import { Timestamp } from '../engine/time/timestamp';

/** Events of one millisecond share a timestamp, so that its text is made only once. */
export function systemClock(): () => Timestamp {
  let millis = 0;
  let timestamp = Timestamp.fromMillis(millis);
  return () => {
    const now = Date.now();
    if (now !== millis) [millis, timestamp] = [now, Timestamp.fromMillis(now)];
    return timestamp;
  };
}
