import { rubyInspect } from '../values/text';
import type { Value } from '../values/value';

const MAX_LENGTH = 60;

/** A value for a message: quoted, with control characters escaped, and cut short. */
export function preview(value: Value): string {
  const text = rubyInspect(typeof value === 'string' ? value.slice(0, MAX_LENGTH) : value);
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH).replace(/\p{Surrogate}$/u, '')}…` : text;
}
