/** What a rule needs to know of the other files of a pipeline, gathered once and kept while they do not change. */
import { memo } from '../../memo';
import { versionedUsesIn } from '../../project/plugin-facts';
import type { PipelineFiles } from '../../project/pipelines';
import type { Settings } from '../../project/settings';
import type { Workspace } from '../../project/workspace';
import { type Config, SECTION_TYPES, type SectionType } from '../../syntax/tree';
import type { PipelineFile } from '../rule';

/** Notes the facts of one file in running order. */
export type Gather<Fact> = (
  note: (key: string, fact: Fact, section: SectionType) => void,
  config: Config,
  workspace: Workspace,
) => void;

export interface OtherFiles<Fact> {
  /** The first fact under a key from each of the first few files that have one. */
  some(key: string): Fact[];
  /** The first fact under a key, if it comes before this file's part of a section. */
  before(key: string, section: SectionType): Fact | undefined;
}

export function inOtherFiles<Fact>(gather: Gather<Fact>): (file: PipelineFile) => OtherFiles<Fact> {
  const tableFor = perPipeline((configs, workspace) => tableOf(gather, configs, workspace));
  return (file) => {
    const { configs, positions } = snapshotFor(file);
    const table = configs.length > 1 ? tableFor(file) : undefined;
    const position = positions.get(file.source.path) ?? configs.length;
    const entriesOf = (key: string): Entry<Fact>[] => {
      return table?.get(key)?.filter((entry) => entry.position !== position) ?? [];
    };
    return {
      some: (key) => entriesOf(key).map(({ fact }) => fact),
      before(key, section) {
        const [first] = entriesOf(key);
        return first && compare(first, { section, position }) < 0 ? first.fact : undefined;
      },
    };
  };
}

/** Builds once from all the files. The one that asks may have changed since, so its part must be passed over. */
export function perPipeline<T>(
  build: (configs: readonly Config[], workspace: Workspace) => T,
): (file: PipelineFile) => T {
  const built = new WeakMap<Snapshot, T>();
  return (file) => {
    const snapshot = snapshotFor(file);
    return memo(built, snapshot, () => build(snapshot.configs, file.workspace));
  };
}

/** A pipeline at one moment. It goes on serving a file while only that file changes, as it does under an editor. */
interface Snapshot {
  readonly configs: readonly Config[];
  readonly versions: readonly unknown[];
  readonly positions: ReadonlyMap<string, number>;
}

interface Place {
  readonly section: SectionType;
  readonly position: number;
}

interface Entry<Fact> extends Place {
  readonly fact: Fact;
}

/** Enough to tell none, one and several other files apart. */
const FILES_PER_KEY = 3;

const latest = new WeakMap<Settings, Map<string, Snapshot>>();
const exact = new WeakMap<PipelineFiles, Snapshot>();
const byFile = new WeakMap<PipelineFile, Snapshot>();

function snapshotFor(file: PipelineFile): Snapshot {
  return memo(byFile, file, () => {
    const pipeline = file.survey.pipelineOf(file.source.path);
    return exact.get(pipeline) ?? reuseOrTake(pipeline, file);
  });
}

function reuseOrTake(pipeline: PipelineFiles, { workspace, source }: PipelineFile): Snapshot {
  const { id, configs, settings } = pipeline;
  const versions = configs.map((config) => versionedUsesIn(workspace, config));
  const snapshots = memo(latest, settings, () => new Map<string, Snapshot>());
  const key = `${id} ${configs[0]?.source.path ?? ''}`;
  const known = snapshots.get(key);
  if (known?.versions.length === versions.length) {
    const changed = versions.flatMap((version, position) => (version === known.versions[position] ? [] : position));
    if (changed.length === 0) exact.set(pipeline, known);
    if (changed.every((position) => position === known.positions.get(source.path))) return known;
  }
  const snapshot = { configs, versions, positions: new Map(configs.map((config, at) => [config.source.path, at])) };
  snapshots.set(key, snapshot);
  exact.set(pipeline, snapshot);
  return snapshot;
}

function tableOf<Fact>(
  gather: Gather<Fact>,
  configs: readonly Config[],
  workspace: Workspace,
): Map<string, Entry<Fact>[]> {
  const table = new Map<string, Entry<Fact>[]>();
  configs.forEach((config, position) => {
    const noted = new Set<string>();
    const note = (key: string, fact: Fact, section: SectionType): void => {
      if (noted.has(key)) return;
      noted.add(key);
      table.set(key, [...(table.get(key) ?? []), { fact, section, position }].sort(compare).slice(0, FILES_PER_KEY));
    };
    gather(note, config, workspace);
  });
  return table;
}

function compare(a: Place, b: Place): number {
  return SECTION_TYPES.indexOf(a.section) - SECTION_TYPES.indexOf(b.section) || a.position - b.position;
}
