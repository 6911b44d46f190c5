/** What the hosts see of tests. All of it is plain data. */
import type { Location, Source } from '../syntax/source';

/** Our own, logstash-filter-verifier's, or logstash-tester's. */
export type TestFormat = 'workbench' | 'verifier' | 'tester';

export const TEST_KINDS = ['filters', 'patterns'] as const;
export type TestKind = (typeof TEST_KINDS)[number];

export interface TestFile {
  readonly path: string;
  readonly format: TestFormat;
  /** None where there is an `error`. */
  readonly cases: readonly TestCase[];
  /** Why the file cannot be read. */
  readonly error?: Remark;
}

export interface TestCase {
  /** Its position in the file, from 0. */
  readonly index: number;
  readonly title: string;
  readonly kind: TestKind;
  readonly location: Location;
}

export interface Remark {
  readonly message: string;
  readonly location: Location;
}

export type TestResult = Verdict & { readonly testCase: TestCase; readonly millis: number };

export type Verdict =
  | { readonly status: 'passed' }
  | Failure
  /** The place is the step that was not simulated. */
  | { readonly status: 'skipped'; readonly reason: Remark }
  /** Cases whose pipeline cannot start have not `started`, and share one `reason` object. */
  | { readonly status: 'error'; readonly reason: Remark; readonly started: boolean };

export interface Failure {
  readonly status: 'failed';
  readonly differences: readonly Difference[];
  /** Indented JSON for a diff view. The two differ only where the comparison does. */
  readonly expected: string;
  readonly actual: string;
  /** The filters that failed or dropped an event on the way. */
  readonly notes: readonly Remark[];
}

export interface Difference {
  /** The event's position in its case, from 0. */
  readonly event: number;
  /** Such as `[http][status]`. Empty where a whole event is missing or unexpected. */
  readonly field: string;
  /** As JSON on one line; nothing on the side that lacks it. */
  readonly expected: string | undefined;
  readonly actual: string | undefined;
}

export interface FileCoverage {
  readonly source: Source;
  /** In written order. */
  readonly points: readonly CoveragePoint[];
}

export interface CoveragePoint {
  readonly kind: 'filter' | 'branch';
  /** The plugin's name, or the branch's keyword. */
  readonly name: string;
  /** The plugin's name, or the branch's keyword and condition. */
  readonly location: Location;
  /** How many events ran the filter or took the branch. */
  readonly hits: number;
}

export interface Acceptance {
  /** The file's new text, which is the old one if nothing was accepted. */
  readonly text: string;
  /** The cases that failed, and pass in the new text. */
  readonly accepted: readonly number[];
  /** The chosen cases that do not pass and were left as they are. */
  readonly refused: readonly { readonly index: number; readonly reason: string }[];
}

export interface Recorded {
  readonly text: string;
  /** One for each sample that was left out as it crashes, and each step that will have a case skipped. */
  readonly warnings: readonly string[];
}
