import { fixedZone, findZone } from '../engine/time/zone';
import { Timestamp } from '../engine/time/timestamp';
import { systemClock } from '../host/clock';
import type { Settings } from '../project/settings';
import { type Arguments, type Flags, UsageError } from './command';

export const CLOCK_FLAG: Flags = {
  now: { value: 'ISO', help: 'fix the clock, for @timestamp and for guessing a missing year' },
};

export function readClock(args: Arguments, { timezone }: Settings): () => Timestamp {
  const text = args.get('now');
  if (text === undefined) return systemClock();
  const now = Timestamp.parse(text, findZone(timezone) ?? fixedZone(0));
  if (!now) throw new UsageError(`--now must be a time such as 2026-01-31T12:00:00Z, not ${text}`);
  return () => now;
}
