import { type LogEvent, readTimestamp } from '../engine/event';
import { field } from '../engine/field';
import { deepCopy, type Hash } from '../engine/values/value';

/** The keys are field references. A file can give `@timestamp` only as text. */
export function setFields(event: LogEvent, fields: Hash): void {
  for (const [name, value] of fields) {
    const target = field(name);
    const timestamp = target.guard === 'timestamp' ? readTimestamp(value, event.world) : undefined;
    event.set(target, timestamp ?? deepCopy(value));
  }
}
