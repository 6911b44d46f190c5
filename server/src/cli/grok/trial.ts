/** Tries one pattern on lines, and keeps what the summary needs. */
import { isLogstash7 } from '../../catalog/dialect';
import { readOptions } from '../../catalog/read-options';
import { expectEventError } from '../../engine/errors';
import { LogEvent, type World } from '../../engine/event';
import { MESSAGE } from '../../engine/field';
import { compileSearch, type Search } from '../../engine/filters/grok-search';
import { fixedZone } from '../../engine/time/zone';
import type { Hash } from '../../engine/values/value';
import type { Grok } from '../../grok/compile';
import { explainMiss, type Miss } from '../../grok/explain/miss';
import { proposeRepair, type Repair } from '../../grok/explain/repair';
import type { PatternLibrary } from '../../grok/library';
import { systemClock } from '../../host/clock';
import { memo } from '../../memo';
import { LINE_TOO_LONG, LINE_TOO_LONG_MESSAGE, type SampleLine } from '../../project/line-splitter';
import type { Settings } from '../../project/settings';
import { type Match, tryWithin } from '../../regex';
import { parseConfig } from '../../syntax/parse-config';
import { pluginsIn, statementsOf } from '../../syntax/walk';

export type Outcome =
  | { readonly kind: 'match'; readonly text: string; readonly fields: Hash }
  | { readonly kind: 'miss'; readonly text: string; readonly miss: Miss }
  | { readonly kind: 'failure'; readonly cause: string };

/** The lines that fail for one cause. */
export interface Group {
  readonly cause: string;
  readonly lines: readonly number[];
  readonly repair: Repair | undefined;
}

const LIMIT_SECONDS = 2;
/** A time limit costs more than most lines do, so those of this long a stretch share one. */
const SHARING_MILLIS = 100;
/** Only the commonest causes get a repair, since each takes a run over all lines. */
const MAX_REPAIRS = 10;
const REPAIR_MILLIS = 10_000;

export class Trial {
  lineCount = 0;
  readonly matching: string[] = [];
  private readonly failing = new Map<string, { lines: number[]; texts: string[] }>();
  private readonly search: Search;
  private readonly world: World;

  constructor(
    private readonly grok: Grok,
    private readonly library: PatternLibrary,
    settings: Settings,
  ) {
    this.search = defaultSearch(grok, settings);
    this.world = { isLogstash7: isLogstash7(settings.line), zone: fixedZone(0), now: systemClock() };
  }

  /** One outcome for each line, with the line's number. */
  run(lines: readonly SampleLine[]): { line: number; outcome: Outcome }[] {
    const outcomes: Outcome[] = [];
    while (outcomes.length < lines.length) this.runSome(lines, outcomes);
    return outcomes.map((outcome) => ({ line: this.record(outcome), outcome }));
  }

  /** The commonest cause first. */
  groups(): Group[] {
    const groups = [...this.failing].sort(([, a], [, b]) => b.lines.length - a.lines.length);
    return groups.map(([cause, { lines, texts }], index) => ({
      cause,
      lines,
      repair:
        index < MAX_REPAIRS
          ? tryWithin(REPAIR_MILLIS, () => proposeRepair(this.grok, this.library, texts, this.matching))
          : undefined,
    }));
  }

  private runSome(lines: readonly SampleLine[], outcomes: Outcome[]): void {
    const first = outcomes.length;
    const end = performance.now() + SHARING_MILLIS;
    tryWithin(LIMIT_SECONDS * 1000, () => {
      for (const line of lines.slice(first)) {
        outcomes.push(this.outcomeOf(line));
        if (performance.now() > end) return;
      }
    });
    // A line that was stopped after others starts again, with the whole limit to itself.
    if (outcomes.length > first) return;
    const cause = `stopped after ${LIMIT_SECONDS} seconds: the pattern backtracks too much on this line`;
    outcomes.push({ kind: 'failure', cause });
  }

  private outcomeOf(text: SampleLine): Outcome {
    if (text === LINE_TOO_LONG) return { kind: 'failure', cause: LINE_TOO_LONG_MESSAGE };
    const match = this.grok.regex.exec(text);
    if (match) return this.store(match, text);
    const miss = explainMiss([this.grok], text)?.miss;
    return miss ? { kind: 'miss', text, miss } : { kind: 'failure', cause: 'the pattern does not match' };
  }

  private store(match: Match, text: string): Outcome {
    const event = LogEvent.fromMessage(text, this.world);
    const before = new Map(event.fields);
    try {
      for (const { store } of this.search.patterns) store(match, event);
    } catch (error) {
      return { kind: 'failure', cause: `a capture cannot be stored: ${expectEventError(error).message}` };
    }
    const fields = new Map([...event.withMetadata()].filter(([name, value]) => before.get(name) !== value));
    return { kind: 'match', text, fields };
  }

  private record(outcome: Outcome): number {
    const line = ++this.lineCount;
    if (outcome.kind === 'match') {
      this.matching.push(outcome.text);
    } else {
      const cause = outcome.kind === 'miss' ? outcome.miss.cause : outcome.cause;
      const group = memo(this.failing, cause, () => ({ lines: [], texts: [] }));
      group.lines.push(line);
      if (outcome.kind === 'miss') group.texts.push(outcome.text);
    }
    return line;
  }
}

/** The search of a grok filter that has no options but this pattern. */
function defaultSearch(grok: Grok, settings: Settings): Search {
  const config = parseConfig({ path: '', text: 'filter { grok {} }' }, isLogstash7(settings.line));
  const [plugin] = pluginsIn(statementsOf(config, 'filter'));
  if (!plugin) throw new Error('an empty grok filter does not parse');
  return compileSearch(MESSAGE, [grok], readOptions(plugin, 'filter', settings).options);
}
