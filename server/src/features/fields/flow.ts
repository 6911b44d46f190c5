/** What happens to an event's fields and tags on its way to a place in a pipeline. */
import { memo } from '../../memo';
import { type FieldAccess, fieldAccessesIn } from '../../project/fields/accesses';
import type { Workspace } from '../../project/workspace';
import { parentsOf } from '../../rules/support/field-flow';
import { touches } from '../../syntax/source';
import { type Branch, type Config, SECTION_TYPES, type SectionType, type SyntaxNode } from '../../syntax/tree';
import { nodesAt } from '../../syntax/walk';
import { type AddressMention, addressesIn, addressesInProject } from '../addresses';
import type { EditedFile } from '../edited-file';

export type Subject = FieldAccess['subject'];

/** The name that is written at the cursor. */
export function accessAt({ workspace, config }: EditedFile, offset: number): FieldAccess | undefined {
  const accesses = config ? fieldAccessesIn(workspace, config) : [];
  return accesses.find((access) => touches(access.location, offset) && !access.isImplied);
}

/** Every access in the file's pipeline, and in those that feed it or that it feeds. */
export function connectedAccesses(
  file: EditedFile,
  { subject, name }: Pick<FieldAccess, 'subject' | 'name'>,
): FieldAccess[] {
  const own = file.survey.pipelineOf(file.source.path).configs;
  return [
    ...new Set([...linkedConfigs(file, own, 'upstream'), ...own, ...linkedConfigs(file, own, 'downstream')]),
  ].flatMap((config) =>
    fieldAccessesIn(file.workspace, config).filter((access) => access.name === name && access.subject === subject),
  );
}

export interface SetterSearch {
  readonly subject: Subject;
  readonly isWanted: (name: string) => boolean;
  /** Picks from what the plugin at the offset does itself. */
  readonly countsInOwnPlugin: (access: FieldAccess) => boolean;
  readonly maxNames?: number;
}

/** By name, the places that may have set a field or tag when an event gets to the offset. The nearest come first. */
export function settersBefore(file: EditedFile, offset: number, search: SetterSearch): Map<string, FieldAccess[]> {
  const { subject, isWanted, countsInOwnPlugin, maxNames = Infinity } = search;
  const nodes = file.config ? nodesAt(file.config, offset) : [];
  const taken = new Set(nodes.filter((node) => node.kind === 'branch'));
  const notTaken = new Set<Branch>(
    nodes.flatMap((node) => (node.kind === 'conditional' ? node.branches.filter((branch) => !taken.has(branch)) : [])),
  );
  const setters = new Map<string, FieldAccess[]>();
  const removed = new Set<string>();
  // A field takes its children with it.
  const isRemoved = (name: string): boolean =>
    removed.has(name) || (removed.size > 0 && subject === 'field' && parentsOf(name).some((each) => removed.has(each)));

  visitWritesBackwards(file, nodes, offset, (access, isInOwnPlugin) => {
    const { kind, name, branches } = access;
    if (access.subject !== subject) return;
    if (isInOwnPlugin && (touches(access.location, offset) || !countsInOwnPlugin(access))) return;
    if (kind === 'remove') {
      if (!isInOwnPlugin && branches.every((branch) => taken.has(branch))) removed.add(name);
    } else if (setters.has(name) || (setters.size < maxNames && isWanted(name))) {
      if (!isRemoved(name) && !branches.some((branch) => notTaken.has(branch)))
        memo(setters, name, () => []).push(access);
    }
  });
  return setters;
}

/** Logstash runs the inputs of all files, then all filters, and then the outputs. `nodes` are those at the offset. */
function visitWritesBackwards(
  file: EditedFile,
  [section, ...nodes]: readonly SyntaxNode[],
  offset: number,
  visit: (access: FieldAccess, isInOwnPlugin: boolean) => void,
): void {
  if (section?.kind !== 'section') return;
  const { workspace, source } = file;
  const { configs } = file.survey.pipelineOf(source.path);
  const stretches = [linkedConfigs(file, configs, 'upstream'), configs].flatMap((group) => {
    const files = group.map((config) => ({ config, bySection: writesBySection(workspace, config) }));
    return SECTION_TYPES.flatMap((type) =>
      files.map(({ config, bySection }) => ({
        accesses: bySection[type],
        holdsOffset: config.source === source && type === section.type,
      })),
    );
  });
  const here = nodes.find((node) => node.kind === 'plugin') ?? { start: offset, end: offset };
  const last = stretches.findLastIndex(({ holdsOffset }) => holdsOffset);
  for (const { accesses, holdsOffset } of stretches.slice(0, last + 1).reverse()) {
    for (const access of accesses) {
      const start = holdsOffset ? (access.use?.plugin ?? access.location).start : -1;
      if (start < here.end) visit(access, start >= here.start);
    }
  }
}

const writesByAccesses = new WeakMap<readonly FieldAccess[], Record<SectionType, FieldAccess[]>>();

/** What sets or removes in a file, the last first. */
function writesBySection(workspace: Workspace, config: Config): Record<SectionType, FieldAccess[]> {
  const accesses = fieldAccessesIn(workspace, config);
  return memo(writesByAccesses, accesses, () => {
    const writes: Record<SectionType, FieldAccess[]> = { input: [], filter: [], output: [] };
    for (const access of accesses.toReversed()) if (access.kind !== 'read') writes[access.section].push(access);
    return writes;
  });
}

/** The files of the pipelines that addresses lead to, the farthest first. */
function linkedConfigs(file: EditedFile, own: readonly Config[], direction: 'upstream' | 'downstream'): Config[] {
  const { workspace } = file;
  const listens = direction === 'upstream';
  let addresses: AddressMention[] | undefined;
  const reached = new Set(own);
  const linked: Config[] = [];
  for (const config of reached) {
    for (const { name } of addressesIn(workspace, config).filter((address) => address.listens === listens)) {
      addresses ??= addressesInProject(file);
      for (const other of addresses.filter((address) => address.name === name && address.listens !== listens)) {
        if (reached.has(other.config)) continue;
        const added = file.survey.pipelineOf(other.config.source.path).configs.filter((each) => !reached.has(each));
        for (const each of added) reached.add(each);
        linked.unshift(...added);
      }
    }
  }
  return linked;
}
