/** Where a file sets, reads and removes fields and tags. */
import { memo } from '../../memo';
import { locate, type Location, type Span } from '../../syntax/source';
import { type Branch, type Comparison, type Config, type SectionType, type Statement } from '../../syntax/tree';
import { walk } from '../../syntax/walk';
import type { PluginUse } from '../plugin-uses';
import type { Workspace } from '../workspace';
import type { Mention } from './mentions';
import { locateIn, pluginFact, type VersionedUse, versionedUsesIn } from '../plugin-facts';
import { readPluginFields } from './plugin-fields';

export interface FieldAccess extends Omit<Mention, keyof Span> {
  /** Exactly the written name. For a capture inside a named pattern, the reference that brings it. */
  readonly location: Location;
  /** Absent in a condition. */
  readonly use?: PluginUse;
  /** The branches around it, from the outermost in. */
  readonly branches: readonly Branch[];
  readonly section: SectionType;
  /** The comparison that it is a side of. */
  readonly comparison?: Comparison;
}

export interface FieldUsage {
  readonly accesses: FieldAccess[];
  /** The filters that may set fields whose names only the events show. */
  readonly openEnded: PluginUse[];
}

/** In running order: inputs, filters and then outputs, and within a plugin as Logstash goes through its options. */
export function fieldAccessesIn(workspace: Workspace, config: Config): readonly FieldAccess[] {
  return fieldUsageIn(workspace, config).accesses;
}

export function fieldUsageIn(workspace: Workspace, config: Config): FieldUsage {
  const plugins = versionedUsesIn(workspace, config);
  return memo(usages, plugins, () => readUsage(config, plugins, workspace));
}

export const fieldsOfPlugin = pluginFact(readPluginFields);

const usages = new WeakMap<readonly VersionedUse[], FieldUsage>();

function readUsage({ sections }: Config, plugins: readonly VersionedUse[], workspace: Workspace): FieldUsage {
  const bySection: Record<SectionType, FieldAccess[]> = { input: [], filter: [], output: [] };
  const openEnded: PluginUse[] = [];
  let next = 0;

  function visit(statement: Statement, section: SectionType, branches: readonly Branch[]): void {
    if (statement.kind === 'conditional') {
      for (const branch of statement.branches) {
        addCondition(branch, section, branches, bySection[section]);
        const inner = [...branches, branch];
        for (const child of branch.body.statements) visit(child, section, inner);
      }
      return;
    }
    // The plugin, and then its codec.
    for (let plugin = plugins[next]; plugin && plugin.use.plugin.start < statement.end; plugin = plugins[++next]) {
      const { mentions, isOpenEnded } = fieldsOfPlugin(plugin, workspace);
      for (const mention of mentions) bySection[section].push(toAccess(mention, plugin.use, section));
      if (isOpenEnded) openEnded.push(plugin.use);
    }
  }

  for (const { type, body } of sections) for (const statement of body.statements) visit(statement, type, []);
  return { accesses: bySection.input.concat(bySection.filter, bySection.output), openEnded };
}

/** Spelt out, because this runs for every access after every edit, and a spread is many times slower. */
function toAccess(mention: Mention, use: PluginUse, section: SectionType): FieldAccess {
  const { kind, subject, name, spelling, isImplied, type, operation } = mention;
  const location = locateIn(use, mention);
  return { kind, subject, name, spelling, isImplied, type, operation, location, use, branches: use.branches, section };
}

function addCondition(
  { condition, source }: Branch,
  section: SectionType,
  branches: readonly Branch[],
  accesses: FieldAccess[],
): void {
  if (!condition) return;
  let latest: Comparison | undefined;
  const read = (subject: FieldAccess['subject'], name: string, span: Span): void => {
    const location = locate(source, span);
    const comparison = latest && span.end <= latest.end ? latest : undefined;
    accesses.push({
      kind: 'read',
      subject,
      name,
      spelling: name,
      isImplied: false,
      location,
      branches,
      section,
      comparison,
    });
  };
  walk(condition, (node) => {
    if (node.kind === 'selector') read('field', node.text, node);
    if (node.kind !== 'comparison') return;
    const { left, operator, right } = (latest = node);
    const isAmongTags = operator.text.endsWith('in') && right.kind === 'selector' && right.text === '[tags]';
    if (isAmongTags && left.kind === 'string') read('tag', left.text, { start: left.start + 1, end: left.end - 1 });
  });
}
