/** Our own requests and notifications, typed once for client and server. All of it travels as JSON. */
import type { Range } from 'vscode-languageserver';

export interface Requests {
  /** Replaces any run in progress. What comes of it arrives as `logstash/results`. */
  'logstash/run': { params: { spec: RunSpec; isRerun: boolean; unsaved: UnsavedText[] }; result: null };
  'logstash/cancelRun': { params: null; result: null };
  /** Ends the run and frees its results. */
  'logstash/closeRun': { params: null; result: null };
  'logstash/rows': { params: RowQuery; result: RowPage };
  'logstash/rowDetail': { params: { index: number }; result: RowDetail | null };
  /** The events of every row as JSON lines, cut where a document would grow too large. */
  'logstash/allEvents': { params: null; result: { text: string; isCut: boolean } };
  'logstash/suggest': {
    params: { uri: string | undefined; samples: Samples; unsaved: UnsavedText[] };
    result: PatternSuggestion;
  };
  /** Tells hovers which samples belong to a file. */
  'logstash/attachSamples': { params: { uri: string; options: SampleOptions }; result: null };
  'logstash/runnables': { params: { uri: string }; result: Runnable[] };
  'logstash/pipelines': { params: null; result: { id: string; uri: string }[] };
  'logstash/dialect': { params: { uri: string }; result: DialectInfo };
  /** The language of a file that a `patterns_dir` or `pipelines.yml` points at. */
  'logstash/language': { params: { uri: string }; result: LanguageId | null };
  'logstash/tests': { params: { unsaved: UnsavedText[] }; result: TestFileInfo[] };
  /** Ends when all have run. The outcomes arrive meanwhile as `logstash/testOutcomes` with the same key. */
  'logstash/runTests': {
    params: { key: number; files: TestChoice[]; withCoverage: boolean; unsaved: UnsavedText[] };
    result: CoveredFile[];
  };
  'logstash/cancelTests': { params: { key: number }; result: null };
  'logstash/acceptResults': { params: { file: TestChoice; unsaved: UnsavedText[] }; result: TestFileChange };
  /** Adds rows of the run on show to the test file beside its config. */
  'logstash/saveAsTest': { params: { indexes: number[]; unsaved: UnsavedText[] }; result: TestFileChange };
}

export interface Notifications {
  'logstash/results': RunStatus;
  'logstash/testOutcomes': { key: number; outcomes: TestOutcome[] };
}

export interface InitializationOptions {
  isTrusted: boolean;
  /** The scheme under which the client serves the built-in pattern files read-only. */
  builtInScheme: string;
}

export type LanguageId = 'logstash' | 'grok-patterns';
export type LogstashLine = 1 | 7 | 8 | 9;
export type EcsMode = 'disabled' | 'v1' | 'v8';

export interface DialectInfo {
  line: LogstashLine;
  ecs: EcsMode;
  /** The project's `logstash-workbench.json`, which beats the editor's settings. */
  settingsUri: string | undefined;
}

/** An edited file that the server does not follow by itself, such as a dictionary or a file of samples. */
export interface UnsavedText {
  uri: string;
  text: string;
}

export interface Place {
  uri: string;
  range: Range;
  /** The file's name and the line. */
  label: string;
}

export interface Problem {
  message: string;
  place?: Place;
}

// What to run

export interface RunSpec extends SampleOptions {
  /** A pipeline file, a pattern file or a test file. */
  uri: string;
  target: RunTarget;
  /** Runs selected filters without those that precede them. */
  isAlone: boolean;
  /** Fixed, so that a result changes only when its cause does. */
  now: string;
  line?: LogstashLine;
  ecs?: EcsMode;
}

export type RunTarget =
  | { kind: 'pipeline' }
  /** Offsets in the file. An empty span means what is under the cursor. */
  | { kind: 'filters'; start: number; end: number }
  | { kind: 'pattern'; name: string }
  /** A case of a test file, which brings its own samples and settings. */
  | { kind: 'test'; index: number };

export interface SampleOptions {
  samples?: Samples;
  /** Each line is a JSON object holding an event's fields. */
  areEvents?: boolean;
  /** The key of the input to enter through, or "" for none. Unset: the only input, if there is just one. */
  input?: string;
  startingFields?: Record<string, string>;
}

export type Samples = { kind: 'file'; uri: string } | { kind: 'text'; text: string };

export interface Runnable {
  range: Range;
  title: string;
  target: RunTarget;
}

export interface PatternSuggestion {
  /** It can stand in any config string as it is. */
  pattern: string;
  advice?: string;
}

// What came of it

export interface RunStatus {
  phase: 'starting' | 'running' | 'explaining' | 'done' | 'cancelled' | 'failed';
  /** Why the latest run could not start or go on. */
  error?: Problem;
  /** Of the latest run, even one that failed, as far as it is known. */
  setup?: RunSetup;
  /** Of the last run that started. They are stale while `error` is set. */
  results?: RunResults;
  /** The files whose change calls for another run. */
  dependencies: string[];
}

export interface RunSetup {
  title: string;
  isSelection: boolean;
  line: LogstashLine;
  ecs: EcsMode;
  inputs: { key: string; label: string }[];
  /** The key of the input in use, or "". */
  input: string;
}

export type Outcome = 'parsed' | 'failed' | 'dropped' | 'crashed' | 'notSimulated' | 'unreached';
export type RowMark = Outcome | 'changed';

export interface RunResults {
  /** Grows whenever rows that were fetched may be out of date. */
  revision: number;
  runId: number;
  sampleCount: number;
  /** There were more samples than a run in the editor takes. */
  isCut: boolean;
  rowCount: number;
  counts: Record<RowMark, number>;
  warnings: Problem[];
  columns: string[];
  filters: FilterStatistics[];
  unreachedBranches: Place[];
  causes: Cause[];
  /** Failing lines beyond those that were examined for a cause. */
  unexplained: number;
}

export interface FilterStatistics {
  name: string;
  place: Place;
  /** Where the filter ends, which is where its note goes. */
  end: Range['end'];
  note: string;
  hasFailures: boolean;
  millis: number;
  isSlowest: boolean;
}

/** Why some lines failed, or never reached the selection. */
export interface Cause {
  id: number;
  kind: 'miss' | 'unreached';
  text: string;
  count: number;
  place: Place;
  repair?: Repair;
}

export interface Repair {
  title: string;
  place: Place;
  oldText: string;
  newText: string;
}

export interface RowQuery {
  mark?: RowMark;
  cause?: number;
  search: string;
  start: number;
  count: number;
  withCells: boolean;
}

export interface RowPage {
  /** How many rows the query finds in all. */
  total: number;
  start: number;
  rows: RowSummary[];
}

export interface RowSummary {
  index: number;
  /** Absent for the events that filters give up at the end. */
  line: number | undefined;
  marks: RowMark[];
  pieces: LinePiece[];
  /** Failure tags, the cause of a drop, or how many events there are. */
  remark: string;
  /** For each column, the value in the row's first event. */
  cells?: (Scalar | null)[];
}

export interface LinePiece {
  text: string;
  /** The field that captured it. */
  field?: string;
}

export type ValueType =
  'string' | 'integer' | 'float' | 'decimal' | 'boolean' | 'null' | 'timestamp' | 'array' | 'hash';

/** A value as one line of JSON. */
export interface Scalar {
  type: ValueType;
  text: string;
}

export interface FieldNode extends Scalar {
  name: string;
  children?: FieldNode[];
}

export interface RowDetail {
  runId: number;
  index: number;
  pieces: LinePiece[];
  notes: (Problem & { outcome: Outcome })[];
  misses: MissDetail[];
  /** What the selected filters did. Absent for a whole pipeline. */
  effect?: FieldChange[];
  events: EventDetail[];
  steps: StepDetail[];
  /** Events and steps beyond those listed. */
  omitted: { events: number; steps: number };
  /** All the row's events, to copy. */
  json: string;
}

export interface EventDetail {
  fields: FieldNode[];
  metadata: FieldNode[];
  outputs: { name: string; place: Place; options: [name: string, value: string][] }[];
}

export interface MissDetail {
  cause: string;
  /** The text in four parts, which join up to all of it. */
  before: string;
  matched: string;
  met: string;
  after: string;
  piece: string;
  route: string[];
  place: Place;
}

export interface FieldChange {
  kind: 'added' | 'changed' | 'removed';
  field: string;
  before?: Scalar;
  after?: Scalar;
}

export type StepDetail = FilterStep | BranchStep;

interface Step {
  title: string;
  place: Place;
  /** Counted from 1, where a line has several events. */
  event: number | undefined;
}

export interface FilterStep extends Step {
  kind: 'filter';
  outcome: Outcome | undefined;
  millis: number;
  changes: FieldChange[];
  /** Which pattern matched, what was logged, and where the event split or ended. */
  remarks: string[];
}

export interface BranchStep extends Step {
  kind: 'branch';
  /** Null where it could not be evaluated. */
  result: boolean | null;
  tests: { text: string; result: boolean | null; values: { field: string; value: Scalar | null }[] }[];
}

// Tests

export interface TestFileInfo {
  uri: string;
  cases: { title: string; range: Range }[];
  error?: Problem;
}

export interface TestChoice {
  uri: string;
  /** Positions in the file. Unset: all. */
  cases?: number[];
}

export interface TestOutcome {
  uri: string;
  /** Unset where the whole file cannot be run. */
  index?: number;
  status: 'passed' | 'failed' | 'skipped' | 'error';
  millis?: number;
  /** The differences by field, or the reason for a skip or an error. */
  problem?: Problem;
  /** As indented JSON. */
  diff?: { expected: string; actual: string };
}

export interface CoveredFile {
  uri: string;
  points: { kind: 'filter' | 'branch'; name: string; range: Range; hits: number }[];
}

export interface TestFileChange {
  uri: string;
  /** Set where the file has unsaved edits, so that the editor has to make the change. Otherwise it has been written. */
  unsavedText?: string;
  warnings: string[];
}
