/** Short jobs whose answers appear in the editor itself. */
import type { GrokAttempt } from '../engine/trace';
import { type Example, exampleOf } from '../grok/example';
import { usesByStart } from '../grok/explain/uses';
import { PatternLibrary } from '../grok/library';
import { suggestPattern } from '../grok/suggest/suggest';
import { memo } from '../memo';
import type { PatternSuggestion } from '../protocol';
import { parseRegex, tryWithin, withTimeLimit } from '../regex';
import { diagnoseLoaded } from '../rules/diagnose-loaded';
import type { Diagnostic } from '../rules/diagnostic';
import type { JobContext } from './job';
import { type PlainPattern, toDefinition } from './plain-patterns';
import { openWorkspace, prepareRun, type RunParams } from './prepared-run';
import { grokAttempts } from './row-verdict';
import { readSamples, type SampleSource } from './samples';
import { type Snapshot, SnapshotWorkspace } from './snapshot';

interface FileParams {
  readonly snapshot: Snapshot;
  readonly path: string;
}

const PREVIEWED_SAMPLES = 500;
const SUGGESTION_SAMPLES = 10_000;
const SUGGESTION_MILLIS = 20_000;
const EXAMPLE_MILLIS = 500;

/** What the reference at the offset captured, the most frequent first. */
export async function sampleCaptures(
  params: RunParams & { offset: number },
  { host, pause }: JobContext,
): Promise<{ text: string; count: number }[]> {
  const { request, offset } = params;
  const prepared = await prepareRun(openWorkspace(host, params), request, {
    trace: 'steps',
    sampleLimit: PREVIEWED_SAMPLES,
  });
  const groups = new Map<GrokAttempt['grok'], number[]>();
  const counts = new Map<string, number>();
  for (const rows of (await prepared.start()).inGroups(prepared.samples.lines)) {
    const attempts = rows
      .flatMap(({ trace }) => trace)
      .flatMap((step) => (step.kind === 'filter' ? grokAttempts(step) : []));
    for (const { grok, match } of attempts) {
      const texts = memo(groups, grok, () => groupsAt(grok, request.path, offset)).flatMap(
        (group) => match?.group(group) ?? [],
      );
      for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
    }
    await pause();
  }
  return [...counts].map(([text, count]) => ({ text, count })).sort((a, b) => b.count - a.count);
}

/** A text that the first of the patterns matches. */
export function exampleMatch(patterns: readonly PlainPattern[]): Example | undefined {
  const definitions = patterns.map(toDefinition);
  const [first] = definitions;
  return first && tryWithin(EXAMPLE_MILLIS, () => exampleOf(first.body, PatternLibrary.EMPTY.with(definitions)));
}

export function loadedDiagnostics({ snapshot, path }: FileParams, { host }: JobContext): Promise<Diagnostic[]> {
  return diagnoseLoaded(new SnapshotWorkspace(host, snapshot), path);
}

export function suggest(
  { snapshot, path, samples }: FileParams & { samples: SampleSource },
  { host }: JobContext,
): PatternSuggestion {
  const workspace = new SnapshotWorkspace(host, snapshot);
  const lines = readSamples(workspace, samples, SUGGESTION_SAMPLES).lines.filter((line) => typeof line === 'string');
  if (lines.every((line) => line.trim() === '')) throw new Error('there are no sample lines to propose a pattern for');
  const settings = workspace.settingsFor(path);
  const isEcs = settings.ecs !== 'disabled';
  const library = workspace.resourcesFor(settings).builtInPatterns(isEcs);
  return withTimeLimit(SUGGESTION_MILLIS, () => suggestPattern(lines, library, isEcs));
}

/** The groups that the reference at an offset became: several, if the pattern that holds it is used several times. */
function groupsAt({ expansion }: GrokAttempt['grok'], path: string, offset: number): number[] {
  const starts = [...usesByStart(expansion.uses).values()]
    .filter(({ location }) => location.source.path === path && location.start <= offset && offset < location.end)
    .map(({ start }) => start);
  return starts.length === 0
    ? []
    : parseRegex(expansion.regex).groups.flatMap(({ start }, index) => (starts.includes(start) ? index + 1 : []));
}
