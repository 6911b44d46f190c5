/** What has happened to a field or tag by the time that a plugin or condition looks at it. */
import { memo } from '../../memo';
import { type FieldAccess, fieldAccessesIn, fieldUsageIn } from '../../project/fields/accesses';
import type { PluginUse } from '../../project/plugin-uses';
import type { PipelineFile } from '../rule';
import { inOtherFiles, type OtherFiles } from './other-files';

export function fieldFlowOf(file: PipelineFile): FieldFlow {
  return memo(flows, file, () => new FieldFlow(file));
}

/** Fields and tags share its tables, since only a field's name is in brackets. */
export class FieldFlow {
  readonly accesses: readonly FieldAccess[];
  /** The first access in this file that sets each name. */
  readonly firstSets = new Map<string, FieldAccess>();
  /** For each access, the position of the latest earlier one that sets or removes the same name, or -1. */
  private readonly previousWrites: number[] = [];
  private readonly openEnded: readonly PluginUse[];
  private readonly others: Record<'set' | 'remove' | 'parent', OtherFiles<FieldAccess>>;
  private readonly everSet = new Map<string, boolean>();
  private byUse: Map<PluginUse | undefined, FieldAccess[]> | undefined;
  private parents: Set<string> | undefined;
  private unset: FieldAccess[] | undefined;

  constructor(private readonly file: PipelineFile) {
    ({ accesses: this.accesses, openEnded: this.openEnded } = fieldUsageIn(file.workspace, file.config));
    this.others = { set: setInOtherFiles(file), remove: removedInOtherFiles(file), parent: parentsInOtherFiles(file) };
    const latest = new Map<string, number>();
    this.accesses.forEach((access, position) => {
      const { kind, name } = access;
      this.previousWrites.push(latest.get(name) ?? -1);
      if (kind !== 'read') latest.set(name, position);
      if (kind === 'set' && !this.firstSets.has(name)) this.firstSets.set(name, access);
    });
  }

  /** Going back through what sets or removes the same name in this file, the first write that settles a question. */
  findWriteBefore(position: number, settles: (write: FieldAccess) => boolean): FieldAccess | 'too many' | undefined {
    let count = 0;
    for (let at = this.previousWrites[position] ?? -1; at >= 0; at = this.previousWrites[at] ?? -1) {
      const write = this.accesses[at];
      if (write && settles(write)) return write;
      if (++count === MAX_WRITES) return 'too many';
    }
    return undefined;
  }

  /** All that one plugin does. */
  accessesOf(use: PluginUse | undefined): readonly FieldAccess[] {
    if (!this.byUse) {
      const byUse = (this.byUse = new Map<PluginUse | undefined, FieldAccess[]>());
      for (const access of this.accesses) memo(byUse, access.use, () => []).push(access);
    }
    return (use && this.byUse.get(use)) ?? [];
  }

  /** The first such write to a name in a file that runs before the access. */
  inEarlierFile(kind: 'set' | 'remove', name: string, { section }: FieldAccess): FieldAccess | undefined {
    return this.others[kind].before(name, section);
  }

  /** Whether anything in the pipeline sets the field, something in it, or a hash that may hold it. */
  isEverSet(name: string): boolean {
    if (this.firstSets.has(name)) return true;
    return memo(this.everSet, name, () => {
      const mayHoldIt = (parent: string) => this.settersOf(parent).some(({ type }) => type !== 'string');
      return this.settersOf(name).length > 0 || parentsOf(name).some(mayHoldIt) || this.hasChildSet(name);
    });
  }

  /** The places that name a field or tag which nothing in the pipeline is seen to set. */
  get unsetUses(): readonly FieldAccess[] {
    return (this.unset ??= this.accesses.filter(
      ({ kind, isImplied, name }) => kind !== 'set' && !isImplied && !this.isEverSet(name),
    ));
  }

  /** Whether a filter that sets fields of unknown names runs before the access, and not before `since`. */
  followsOpenEnded(access: FieldAccess, since?: FieldAccess): boolean {
    const from = since?.location.source === this.file.source && since.section === 'filter' ? since.location.start : -1;
    const to = access.section === 'output' ? Infinity : (access.use?.plugin ?? access.location).start;
    const next = this.openEnded.find(({ plugin }) => from < plugin.start);
    if (next && next.plugin.start <= to) return true;
    return from < 0 && openEndedInOtherFiles(this.file).before('', access.section) !== undefined;
  }

  private settersOf(name: string): FieldAccess[] {
    const own = this.firstSets.get(name);
    return [...(own ? [own] : []), ...this.others.set.some(name)];
  }

  private hasChildSet(name: string): boolean {
    if (!name.startsWith('[')) return false;
    if (this.others.parent.some(name).length > 0) return true;
    if (!this.parents) {
      this.parents = new Set();
      for (const child of this.firstSets.keys()) for (const parent of parentsOf(child)) this.parents.add(parent);
    }
    return this.parents.has(name);
  }
}

/** Whether every event that gets to `later` has been through the branches around `earlier`. */
export function encloses(earlier: FieldAccess, later: FieldAccess): boolean {
  return earlier.branches.every((branch, depth) => branch === later.branches[depth]);
}

/** `[a]` and `[a][b]` for `[a][b][c]`. */
export function parentsOf(name: string): string[] {
  const parents: string[] = [];
  for (let end = name.indexOf(']['); end >= 0; end = name.indexOf('][', end + 1)) parents.push(name.slice(0, end + 1));
  return parents;
}

/** The first access in other files under each of the keys that it gives. */
export function accessesInOtherFiles(
  keysOf: (access: FieldAccess) => readonly string[],
): (file: PipelineFile) => OtherFiles<FieldAccess> {
  return inOtherFiles((note, config, workspace) => {
    for (const access of fieldAccessesIn(workspace, config))
      for (const key of keysOf(access)) note(key, access, access.section);
  });
}

/** Keeps the work in step with the size of a file that writes one field very often. */
const MAX_WRITES = 200;
const flows = new WeakMap<PipelineFile, FieldFlow>();

const setInOtherFiles = accessesInOtherFiles(({ kind, name }) => (kind === 'set' ? [name] : []));
const removedInOtherFiles = accessesInOtherFiles(({ kind, name }) => (kind === 'remove' ? [name] : []));
const parentsInOtherFiles = accessesInOtherFiles(({ kind, name }) => (kind === 'set' ? parentsOf(name) : []));

const openEndedInOtherFiles = inOtherFiles<PluginUse>((note, config, workspace) => {
  const [first] = fieldUsageIn(workspace, config).openEnded;
  if (first) note('', first, 'filter');
});
