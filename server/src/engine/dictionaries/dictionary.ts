import type { Location } from '../../syntax/source';
import type { Value } from '../values/value';

/** In written order. */
export type Dictionary = readonly DictionaryEntry[];

export interface DictionaryEntry {
  /** Lookups are by string, so a key of another type never matches. A symbol or date is `undefined`. */
  readonly key: Value;
  readonly value: Value;
  /** The value holds a date without a time, which no field can take. */
  readonly holdsDate?: boolean;
  readonly location: Location;
}
