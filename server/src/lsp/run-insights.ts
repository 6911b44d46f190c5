import type { Example } from '../grok/example';
import { definitionsIn, type PatternDefinition, type PatternLibrary } from '../grok/library';
import { memo } from '../memo';
import { Recent } from '../project/recent';
import type { RunTarget, SampleOptions } from '../protocol';
import { LOADING_FILTERS } from '../rules/diagnose-loaded';
import type { Diagnostic } from '../rules/diagnostic';
import { patternsBehind } from '../runner/plain-patterns';
import { WorkerClient } from '../runner/worker-client';
import { lineAround } from '../syntax/source';
import { pluginsIn, statementsOf } from '../syntax/walk';
import { snapshotOf, toRunParams } from './run-context';
import type { OpenFile, Session } from './session';

/** A hover waits no longer than this for the part that needs a run. */
const HOVER_MILLIS = 1500;
const REMEMBERED_EXAMPLES = 200;
const LOADING_MILLIS = 30_000;

/** What only running can tell. Each answer comes from a worker, and is empty if that takes too long. */
export class RunInsights {
  /** The samples that the editor has for each file, by its URI. */
  readonly attached = new Map<string, SampleOptions>();
  /** Not the worker of the results panel, so that hovers keep answering during a run. */
  readonly worker = new WorkerClient();
  /** Starting Ruby takes a second, which hovers must not wait for. */
  private readonly loader = new WorkerClient();
  private readonly waitingLoads = new Map<string, Promise<Diagnostic[]>>();
  private lastLoad = Promise.resolve<Diagnostic[]>([]);
  private readonly examples = new Recent<{ example: Example | undefined }>(REMEMBERED_EXAMPLES);

  constructor(private readonly session: Session) {}

  /** What the reference at the offset captured in the file's samples, the most frequent first. */
  async sampleCaptures(file: OpenFile, offset: number): Promise<{ text: string; count: number }[]> {
    const { uri } = file.document;
    const options = this.attached.get(uri);
    const target = options?.samples && this.targetAt(file, offset);
    if (!target) return [];
    const params = toRunParams(this.session, {
      ...options,
      uri,
      target,
      isAlone: false,
      now: new Date().toISOString(),
    });
    return this.worker
      .call('sampleCaptures', { ...params, offset }, { signal: AbortSignal.timeout(HOVER_MILLIS) })
      .catch(() => []);
  }

  /** A text that the pattern matches, with the fields that it captures there. */
  async exampleMatch(definition: PatternDefinition, library: PatternLibrary): Promise<Example | undefined> {
    const patterns = patternsBehind(definition, library);
    const key = JSON.stringify(patterns);
    const known = this.examples.get(key);
    if (known) return known.example;
    const signal = AbortSignal.timeout(HOVER_MILLIS);
    return this.worker.call('exampleMatch', patterns, { signal }).then(
      (example) => this.examples.set(key, { example }).example,
      () => undefined,
    );
  }

  /** Faults in the file's Ruby and dictionaries. Calls that wait for their turn together share one answer. */
  async loadedDiagnostics({ path, kind }: OpenFile): Promise<Diagnostic[]> {
    const config = kind === 'pipeline' ? this.session.workspace.config(path) : undefined;
    const filters = config ? pluginsIn(statementsOf(config, 'filter')) : [];
    if (!filters.some(({ name }) => LOADING_FILTERS.has(name.text))) return [];
    const load = (): Promise<Diagnostic[]> => {
      this.waitingLoads.delete(path);
      const signal = AbortSignal.timeout(LOADING_MILLIS);
      return this.loader
        .call('loadedDiagnostics', { snapshot: snapshotOf(this.session), path }, { signal })
        .catch(() => []);
    };
    return memo(this.waitingLoads, path, () => (this.lastLoad = this.lastLoad.then(load)));
  }

  private targetAt({ path, kind }: OpenFile, offset: number): RunTarget | undefined {
    if (kind === 'pipeline') return { kind: 'filters', start: offset, end: offset };
    const source = this.session.workspace.source(path);
    const definition =
      source && definitionsIn(source).find(({ location }) => lineAround(source, location.start).end >= offset);
    return definition && { kind: 'pattern', name: definition.name };
  }
}
