/** What the engine is given from outside. It reads no file, variable or clock by itself. */
import type { Dialect } from '../catalog/dialect';
import type { PatternLibrary } from '../grok/library';
import type { Source } from '../syntax/source';

export interface RunSettings extends Dialect {
  /** The zone of the machine that Logstash runs on. */
  readonly timezone: string;
  /** Plugins that are installed there, and that the catalogue lacks. */
  readonly extraPlugins: readonly string[];
  /** A MaxMind database for geoip filters that name none. */
  readonly geoipDatabase: string | undefined;
}

/** Paths are as the config writes them, which is often as on the deployed machine. `from` is that config. */
export interface Resources {
  /** Code in configs may run only in a trusted workspace. */
  readonly isTrusted: boolean;
  builtInPatterns(isEcs: boolean): PatternLibrary;
  /** The files of one `patterns_dir` entry in loading order; nothing if the entry cannot be found. */
  patternFiles(entry: string, glob: string, from: Source): readonly Source[] | undefined;
  readText(path: string, from: Source): Source | undefined;
  readBytes(path: string, from: Source): Uint8Array | undefined;
  /** A file that ships with the product. */
  readAsset(name: string): Uint8Array;
}

export interface TimeLimits {
  /** How long all the regexes of one line may take, where that should be less than the filters' own time-outs. */
  readonly regexMillisPerLine?: number;
  /** How long a step may take that has no time-out in Logstash. */
  readonly stallMillis: number;
}

export const BATCH_LIMITS: TimeLimits = { stallMillis: 10_000 };
export const EDITOR_LIMITS: TimeLimits = { regexMillisPerLine: 1000, stallMillis: 3000 };
