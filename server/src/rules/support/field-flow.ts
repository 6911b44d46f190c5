/** What has happened to a field by the time that a plugin or condition looks at it. */
import { type FieldAccess, fieldAccessesIn, fieldUsageIn } from '../../project/fields/accesses';
import { memo } from '../../project/memo';
import type { PluginUse } from '../../project/plugin-uses';
import type { DiagnosticFix } from '../diagnostic';
import { renaming } from './edits';
import type { PipelineFile } from '../rule';
import { inOtherFiles, type OtherFiles } from './other-files';

export function fieldFlowOf(file: PipelineFile): FieldFlow {
  return memo(flows, file, () => new FieldFlow(file));
}

export class FieldFlow {
  readonly accesses: readonly FieldAccess[];
  /** The first access in this file that sets each field or tag. */
  readonly firstSets = new Map<string, FieldAccess>();
  /** For each access, the position of the latest earlier one that sets or removes the same name. */
  private readonly previousWrites: (number | undefined)[] = [];
  private readonly openEnded: readonly PluginUse[];
  private readonly others: OtherFiles<FieldAccess>;
  private parents: Set<string> | undefined;
  private unset: FieldAccess[] | undefined;

  constructor(private readonly file: PipelineFile) {
    ({ accesses: this.accesses, openEnded: this.openEnded } = fieldUsageIn(file.workspace, file.config));
    this.others = writesInOtherFiles(file);
    const latest = new Map<string, number>();
    this.accesses.forEach((access, position) => {
      const key = keyOf(access);
      this.previousWrites.push(latest.get(key));
      if (access.kind !== 'read') latest.set(key, position);
      if (access.kind === 'set' && !this.firstSets.has(key)) this.firstSets.set(key, access);
    });
  }

  /** What sets or removes the same name earlier in this file, the latest first. Nothing if there are too many to judge. */
  writesBefore(position: number): FieldAccess[] | undefined {
    const writes: FieldAccess[] = [];
    for (let at = this.previousWrites[position]; at !== undefined; at = this.previousWrites[at]) {
      const write = this.accesses[at];
      if (write && writes.push(write) > MAX_WRITES) return undefined;
    }
    return writes;
  }

  /** The first such write to the same name in a file that runs earlier. */
  inEarlierFile(kind: 'set' | 'remove', access: FieldAccess): FieldAccess | undefined {
    return this.others.before(`${kind} ${keyOf(access)}`, access.section);
  }

  /** A place in any other file that sets the same name. */
  inOtherFile(access: FieldAccess): FieldAccess | undefined {
    return this.others.some(`set ${keyOf(access)}`)[0];
  }

  /** Whether anything in the pipeline sets the field, something in it, or a hash that may hold it. */
  isEverSet(access: Pick<FieldAccess, 'subject' | 'name'>): boolean {
    const setterOf = (key: string) => this.firstSets.get(key) ?? this.others.some(`set ${key}`)[0];
    if (setterOf(keyOf(access))) return true;
    if (access.subject === 'tag') return false;
    this.parents ??= new Set([...this.firstSets.keys()].flatMap(parentsOf));
    if (this.parents.has(access.name) || this.others.some(`fill ${access.name}`).length > 0) return true;
    return parentsOf(access.name).some((parent) => ![undefined, 'string'].includes(typeSetBy(setterOf(parent))));
  }

  /** The places that name a field or tag which nothing in the pipeline is seen to set. */
  get unsetUses(): readonly FieldAccess[] {
    return (this.unset ??= this.accesses.filter(
      (access) => access.kind !== 'set' && !access.isImplied && !this.isEverSet(access),
    ));
  }

  /** Whether a filter that sets fields of unknown names runs before the access, and after `since`. */
  followsOpenEnded(access: FieldAccess, since?: FieldAccess): boolean {
    const from = since?.location.source === this.file.source && since.section === 'filter' ? since.location.start : -1;
    const to = access.section === 'output' ? Infinity : access.location.start;
    if (this.openEnded.some(({ plugin }) => from < plugin.start && plugin.start < to)) return true;
    return from < 0 && openEndedInOtherFiles(this.file).before('', access.section) !== undefined;
  }
}

/** Whether every event that gets to `later` has been through the branches around `earlier`. */
export function encloses(earlier: FieldAccess, later: FieldAccess): boolean {
  return earlier.branches.every((branch, depth) => branch === later.branches[depth]);
}

/** Of two places in one pipeline; within a plugin the running order is another. */
export function comesBefore(a: FieldAccess, b: FieldAccess): boolean {
  return a.section === b.section
    ? a.location.start < b.location.start
    : a.section === 'input' || b.section === 'output';
}

export function keyOf({ subject, name }: Pick<FieldAccess, 'subject' | 'name'>): string {
  return subject === 'tag' ? `#${name}` : name;
}

/** `[a]` and `[a][b]` for `[a][b][c]`. */
export function parentsOf(name: string): string[] {
  const parents: string[] = [];
  for (let end = name.indexOf(']['); end >= 0; end = name.indexOf('][', end + 1)) parents.push(name.slice(0, end + 1));
  return parents;
}

/** Another field or tag in the style of an access: a plain name stays plain where it can. */
export function spelledLike({ spelling, subject }: FieldAccess, name: string): string {
  return subject === 'field' && !spelling.startsWith('[') && !name.includes('][') ? name.slice(1, -1) : name;
}

export function renamingField(access: FieldAccess, name: string): DiagnosticFix[] {
  const { location, spelling } = access;
  const meant = spelledLike(access, name);
  // A bareword cannot hold brackets, and no name can hold the quotes or commas around it.
  const isBareword = !spelling.startsWith('[') && !/["'{]/.test(location.source.text.charAt(location.start - 1));
  return /["',]/.test(meant) ? [] : renaming(location, spelling, isBareword && /\W/.test(meant) ? `"${meant}"` : meant);
}

const MAX_WRITES = 200;
const flows = new WeakMap<PipelineFile, FieldFlow>();

function typeSetBy(access: FieldAccess | undefined): string | undefined {
  return access && (access.type ?? 'unknown');
}

const writesInOtherFiles = inOtherFiles<FieldAccess>((note, config, workspace) => {
  for (const access of fieldAccessesIn(workspace, config)) {
    if (access.kind === 'read') continue;
    note(`${access.kind} ${keyOf(access)}`, access, access.section);
    if (access.kind === 'set')
      for (const parent of parentsOf(access.name)) note(`fill ${parent}`, access, access.section);
  }
});

const openEndedInOtherFiles = inOtherFiles<PluginUse>((note, config, workspace) => {
  const [first] = fieldUsageIn(workspace, config).openEnded;
  if (first) note('', first, 'filter');
});
