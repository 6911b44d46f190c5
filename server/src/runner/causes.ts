import { readOptions } from '../catalog/read-options';
import { patternScopeOf } from '../engine/pattern-scope';
import type { FilterTrace } from '../engine/trace';
import type { Grok } from '../grok/compile';
import { explainMiss, type Miss } from '../grok/explain/miss';
import { proposeRepair } from '../grok/explain/repair';
import { memo } from '../memo';
import type { Cause, Repair } from '../protocol';
import { tryWithin } from '../regex';
import { writeRegexString } from '../syntax/literals';
import { describeLocation, type Location, textOf, touches } from '../syntax/source';
import type { Plugin } from '../syntax/tree';
import { pluginsIn, walk } from '../syntax/walk';
import type { PreparedRun } from './prepared-run';
import { grokAttempts, type Verdict } from './row-verdict';

export interface CauseWithRows extends Cause {
  readonly rows: number[];
}

/** A grok filter's failure on one text. */
export interface GrokFailure {
  readonly plugin: Plugin;
  readonly groks: readonly Grok[];
  readonly text: string;
}

interface MissGroup {
  readonly plugin: Plugin;
  readonly grok: Grok;
  readonly miss: Miss;
  readonly rows: number[];
  readonly texts: string[];
}

/** Explaining costs many matches a line, so past this many lines or this long the rest are only counted. */
const MAX_EXPLAINED = 20_000;
const EXPLAINING_MILLIS = 10_000;
const MAX_REPAIRED_CAUSES = 5;
const EXPLANATION_MILLIS = 1000;
const REPAIR_MILLIS = 1000;

/** Groups the lines that failed, or never reached the selection, by why. */
export class Causes {
  unexplained = 0;
  private readonly failures: { row: number; failure: GrokFailure }[] = [];
  private readonly matching = new Map<Grok, string[]>();
  private readonly obstacles = new Map<string, { text: string; location: Location; rows: number[] }>();

  constructor(private readonly run: PreparedRun) {}

  add(row: number, { outcomes, steps, obstacle }: Verdict): void {
    if (obstacle)
      memo(this.obstacles, describeLocation(obstacle.location) + obstacle.text, () => ({
        ...obstacle,
        rows: [],
      })).rows.push(row);
    for (const { grok, text, match } of steps.flatMap(grokAttempts))
      if (match) memo(this.matching, grok, () => []).push(text);
    const [failure] = outcomes.includes('failed') ? steps.flatMap((step) => grokFailureOf(step) ?? []) : [];
    if (!failure) return;
    if (this.failures.length < MAX_EXPLAINED) this.failures.push({ row, failure });
    else this.unexplained++;
  }

  /** The most frequent first. */
  async explain(pause: () => Promise<void>): Promise<CauseWithRows[]> {
    const { placeOf } = this.run;
    const causes: Omit<CauseWithRows, 'id' | 'count'>[] = [];
    const groups = (await this.groupMisses(pause)).sort((a, b) => b.rows.length - a.rows.length);
    for (const group of groups) {
      await pause();
      const repair = causes.length < MAX_REPAIRED_CAUSES ? this.repair(group) : undefined;
      causes.push({
        kind: 'miss',
        text: group.miss.cause,
        place: placeOf(group.miss.location),
        rows: group.rows,
        repair,
      });
    }
    for (const { text, location, rows } of this.obstacles.values())
      causes.push({ kind: 'unreached', text, place: placeOf(location), rows });
    return causes.map((cause, id) => ({ ...cause, id, count: cause.rows.length }));
  }

  private async groupMisses(pause: () => Promise<void>): Promise<MissGroup[]> {
    const groups = new Map<string, MissGroup>();
    const end = performance.now() + EXPLAINING_MILLIS;
    for (const { row, failure } of this.failures) {
      await pause();
      const explained = performance.now() < end ? explainFailure(failure) : undefined;
      if (!explained) {
        this.unexplained++;
        continue;
      }
      const key = describeLocation(explained.miss.location) + explained.miss.cause;
      const group = memo(groups, key, () => ({ ...explained, plugin: failure.plugin, rows: [], texts: [] }));
      group.rows.push(row);
      group.texts.push(failure.text);
    }
    return [...groups.values()];
  }

  private repair({ plugin, grok, texts }: MissGroup): Repair | undefined {
    const pipeline = this.run.plan.sources.find(({ sections }) => pluginsIn(sections.filter).includes(plugin));
    if (!pipeline) return undefined;
    const { settings, resources } = pipeline;
    const { library } = patternScopeOf(readOptions(plugin, 'filter', settings).options, resources);
    const repair = tryWithin(REPAIR_MILLIS, () => proposeRepair(grok, library, texts, this.matching.get(grok) ?? []));
    if (!repair || repair.location.source.path === '') return undefined;
    const { location, replacement, title } = repair;
    const isInConfig = location.source === plugin.source;
    const newText = isInConfig
      ? writeRegexString(replacement, quoteAround(plugin, location), settings.supportEscapes)
      : replacement;
    return { title, place: this.run.placeOf(location), oldText: textOf(location.source, location), newText };
  }
}

/** Set where a grok step tried patterns and none matched. It is about the first text that was tried. */
export function grokFailureOf(step: FilterTrace): GrokFailure | undefined {
  const attempts = step.succeeded ? [] : grokAttempts(step).filter(({ match }) => !match);
  const [first] = attempts;
  return (
    first && {
      plugin: step.plugin,
      text: first.text,
      groks: attempts.filter(({ text }) => text === first.text).map(({ grok }) => grok),
    }
  );
}

export function explainFailure({ groks, text }: GrokFailure): ReturnType<typeof explainMiss> {
  return tryWithin(EXPLANATION_MILLIS, () => explainMiss(groks, text));
}

function quoteAround(plugin: Plugin, location: Location): string {
  let quote = '"';
  walk(plugin, (node) => {
    if (node.kind === 'string' && touches(node, location.start)) quote = plugin.source.text.charAt(node.start);
  });
  return quote;
}
