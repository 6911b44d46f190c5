/** What each format's reader makes of a file, and all that running it needs to know. */
import type { Feed } from '../engine/feeds';
import type { Input } from '../engine/inputs';
import type { Program } from '../engine/program';
import type { Row } from '../engine/row';
import type { Timestamp } from '../engine/time/timestamp';
import type { Hash } from '../engine/values/value';
import type { SettingsLayer } from '../project/settings';
import type { Location } from '../syntax/source';
import type { Plugin } from '../syntax/tree';
import type { Rules } from './compare';
import type { DataFile, MapNode } from './data/data-node';
import type { Expectation } from './expectation';
import type { Mock } from './mocks';
import type { TestCase, TestFormat } from './results';

export interface Suite {
  readonly format: TestFormat;
  readonly data: DataFile;
  readonly streams: readonly Stream[];
}

/** Cases that go through a pipeline in one run, and so share its state. */
export interface Stream {
  readonly cases: readonly Case[];
  readonly setup: Setup;
  readonly now?: Timestamp | undefined;
  /** Makes all that one run uses up. */
  open(compiled: Compiled): Passage;
}

export interface Case {
  readonly description: TestCase;
  readonly node: MapNode;
  readonly expected: readonly Expectation[];
  readonly rules: Rules;
}

export interface Passage {
  readonly feed: Feed;
  /** For each case of the stream. */
  readonly samples: readonly (readonly string[])[];
  /** The events to compare, from a row for each sample and a last one for the flush. */
  observe(rows: readonly Row[]): Observed[];
}

export interface Observed {
  readonly fields: Hash;
  /** The position of the row that it came in. */
  readonly row: number;
  /** Fields that are compared only where a case names them. */
  readonly optional?: readonly string[];
  /** Neighbours of one group may come in any order. */
  readonly group?: string;
}

/** All that decides how a stream's pipeline is compiled. */
export interface Setup {
  readonly target: PipelineTarget | PatternTarget;
  /** Settings that the project's settings file may override. */
  readonly defaults?: SettingsLayer;
  readonly settings?: SettingsLayer | undefined;
  readonly mocks: readonly Mock[];
}

export interface PipelineTarget {
  readonly kind: 'filters';
  /** Files, folders or a `pipelines.yml`. */
  readonly paths: readonly string[];
  /** Where the relative paths of a `pipelines.yml` start. */
  readonly base?: string | undefined;
  readonly location: Location;
  /** Only the filters, or with inputs and outputs: `named` among the paths, `project` into any pipeline they feed. */
  readonly wiring: 'filters' | 'named' | 'project';
  readonly input?: { readonly name: string; readonly location: Location } | undefined;
  /** Where a deployed `patterns_dir` is, as seen from the configs. */
  readonly patternsAt?: { readonly deployed: string; readonly local: string };
}

export interface PatternTarget {
  readonly kind: 'patterns';
  readonly expression: string;
  /** Pattern files, or folders of them. */
  readonly paths: readonly string[];
  readonly location: Location;
}

export interface Compiled {
  readonly program: Program;
  /** The one that the target names, unless the pipelines have no input at all. */
  readonly input: Input | undefined;
  readonly isEcs: boolean;
  readonly hasOutputs: boolean;
  /** An input of the test's own, in front of the pipeline. */
  compileInput(plugin: Plugin): Input;
}

export function casesOf({ streams }: Suite): Case[] {
  return streams.flatMap(({ cases }) => cases);
}

const MAX_TITLE_LENGTH = 80;

/** For a case without a description. */
export function titleFrom(firstInput: string | undefined, index: number): string {
  const line =
    firstInput
      ?.slice(0, 10 * MAX_TITLE_LENGTH)
      .replace(/\s+/g, ' ')
      .trim() ?? '';
  if (line === '') return `case ${index + 1}`;
  return line.length > MAX_TITLE_LENGTH ? `${line.slice(0, MAX_TITLE_LENGTH).replace(/[\uD800-\uDBFF]$/, '')}…` : line;
}
