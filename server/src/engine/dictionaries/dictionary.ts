import type { Location } from '../../syntax/source';
import type { Value } from '../values/value';

/** In written order. */
export type Dictionary = readonly DictionaryEntry[];

export interface DictionaryEntry {
  /** Lookups are by string, so a key of another type never matches. */
  readonly key: Value;
  readonly value: Value;
  readonly location: Location;
}
