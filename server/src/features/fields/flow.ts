/** What happens to an event's fields and tags on its way to a place in a pipeline. */
import { type FieldAccess, fieldAccessesIn } from '../../project/fields/accesses';
import { memo } from '../../project/memo';
import { pipelineOf } from '../../project/pipelines';
import { touches } from '../../syntax/source';
import { type Branch, type Config, SECTION_TYPES } from '../../syntax/tree';
import { nodesAt } from '../../syntax/walk';
import { type AddressMention, addressesIn, addressesInProject } from '../addresses';
import type { EditedFile } from '../edited-file';

export type Subject = FieldAccess['subject'];

/** The name that is written at the cursor. */
export function accessAt({ workspace, config }: EditedFile, offset: number): FieldAccess | undefined {
  const accesses = config ? fieldAccessesIn(workspace, config) : [];
  return accesses.find((access) => touches(access.location, offset) && isWritten(access));
}

/** A plugin's name is no field, though geoip and others set one of their own name. */
export function isWritten({ location, isImplied, use }: FieldAccess): boolean {
  return !isImplied && location.start !== use?.plugin.name.start;
}

/** Every access in the file's pipeline, and in those that feed it or that it feeds. */
export function connectedAccesses(file: EditedFile, { subject, name }: Pick<FieldAccess, 'subject' | 'name'>) {
  const own = pipelineOf(file.workspace, file.source.path).configs;
  return [...new Set([...linkedConfigs(file, own, 'upstream'), ...own, ...linkedConfigs(file, own, 'downstream')])]
    .flatMap((config) => fieldAccessesIn(file.workspace, config))
    .filter((access) => access.name === name && access.subject === subject);
}

/**
 * By name, the places that may have set a field or tag when an event gets to the offset. `countsInOwnPlugin` picks
 * from what the plugin there does itself.
 */
export function settersBefore(
  file: EditedFile,
  offset: number,
  subject: Subject,
  countsInOwnPlugin: (access: FieldAccess) => boolean,
): Map<string, FieldAccess[]> {
  const setters = new Map<string, FieldAccess[]>();
  const namesByRoot = new Map<string, Set<string>>();
  const relativesOf = (name: string): Set<string> =>
    memo(namesByRoot, subject === 'tag' ? name : name.slice(0, name.indexOf(']')), () => new Set());
  const nodes = file.config ? nodesAt(file.config, offset) : [];
  const taken = new Set(nodes.filter((node) => node.kind === 'branch'));
  const notTaken = new Set<Branch>(
    nodes.flatMap((node) => (node.kind === 'conditional' ? node.branches.filter((branch) => !taken.has(branch)) : [])),
  );
  visitAccessesBefore(file, offset, (access, isInOwnPlugin) => {
    if (access.subject !== subject || access.kind === 'read') return;
    if (access.branches.some((branch) => notTaken.has(branch))) return;
    if (isInOwnPlugin && (touches(access.location, offset) || !countsInOwnPlugin(access))) return;
    const { name } = access;
    if (access.kind === 'set') {
      if (!setters.has(name)) relativesOf(name).add(name);
      memo(setters, name, () => []).push(access);
    } else if (!isInOwnPlugin && access.branches.every((branch) => taken.has(branch))) {
      // A field takes its children with it.
      for (const other of relativesOf(name)) if (other.startsWith(name)) setters.delete(other);
    }
  });
  return setters;
}

/** Logstash runs the inputs of all files, then all filters, and then the outputs. */
function visitAccessesBefore(
  file: EditedFile,
  offset: number,
  visit: (access: FieldAccess, isInOwnPlugin: boolean) => void,
): void {
  const { workspace, source, config } = file;
  const [section, ...nodes] = config ? nodesAt(config, offset) : [];
  if (section?.kind !== 'section') return;
  const plugin = nodes.find((node) => node.kind === 'plugin');
  const { configs } = pipelineOf(workspace, source.path);
  for (const upstream of linkedConfigs(file, configs, 'upstream')) {
    for (const access of fieldAccessesIn(workspace, upstream)) visit(access, false);
  }
  const accessesByFile = configs.map((each) => ({
    isOwn: each.source === source,
    all: fieldAccessesIn(workspace, each),
  }));
  for (const type of SECTION_TYPES) {
    for (const { isOwn, all } of accessesByFile) {
      const isLast = isOwn && type === section.type;
      for (const access of all) {
        if (access.section !== type) continue;
        const start = access.use?.plugin.start ?? access.location.start;
        if (!isLast || start < (plugin?.start ?? offset)) visit(access, false);
        else if (plugin && start < plugin.end) visit(access, true);
      }
      if (isLast) return;
    }
  }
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
        const added = pipelineOf(workspace, other.config.source.path).configs.filter((each) => !reached.has(each));
        for (const each of added) reached.add(each);
        linked.unshift(...added);
      }
    }
  }
  return linked;
}
