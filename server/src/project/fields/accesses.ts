/** Where a file sets, reads and removes fields and tags. */
import { locate, type Span } from '../../syntax/source';
import {
  type Branch,
  type Comparison,
  type Config,
  SECTION_TYPES,
  type SectionType,
  type Statement,
} from '../../syntax/tree';
import { statementsOf, walk } from '../../syntax/walk';
import { type GrokUser, grokUsersIn } from '../grok-sites';
import { memo } from '../memo';
import { type PluginUse, pluginUsesOf } from '../plugin-uses';
import type { Workspace } from '../workspace';
import { type FieldAccess, type FieldUsage, Mentions } from './mentions';
import { addPluginFields } from './plugin-fields';

export type { FieldAccess } from './mentions';

/** In running order: inputs, filters and then outputs, and within a plugin as Logstash goes through its options. */
export function fieldAccessesIn(workspace: Workspace, config: Config): readonly FieldAccess[] {
  return fieldUsageIn(workspace, config).accesses;
}

export function fieldUsageIn(workspace: Workspace, config: Config): FieldUsage {
  const grokUsers = grokUsersIn(workspace, config);
  return memo(usages, grokUsers, () =>
    readUsage(config, pluginUsesOf(config, workspace.settingsFor(config.source.path)), grokUsers),
  );
}

/** Those of one filter alone, but for its grok captures. */
export function fieldAccessesOf(filter: PluginUse): readonly FieldAccess[] {
  const usage: FieldUsage = { accesses: [], illegal: [], openEnded: [] };
  addPluginFields(new Mentions(filter, 'filter', usage), undefined);
  return usage.accesses;
}

const usages = new WeakMap<readonly GrokUser[], FieldUsage>();

function readUsage(config: Config, uses: readonly PluginUse[], grokUsers: readonly GrokUser[]): FieldUsage {
  const usage: FieldUsage = { accesses: [], illegal: [], openEnded: [] };
  const positions = new Map(uses.map(({ plugin }, position) => [plugin, position]));
  const grokUsersByUse = new Map(grokUsers.map((user) => [user.use, user]));

  function visit(statement: Statement, section: SectionType, branches: readonly Branch[]): void {
    if (statement.kind === 'conditional') {
      for (const branch of statement.branches) {
        addCondition(branch, section, branches, usage.accesses);
        const inner = [...branches, branch];
        for (const child of branch.body.statements) visit(child, section, inner);
      }
      return;
    }
    const position = positions.get(statement) ?? uses.length;
    const hasCodec = uses[position + 1]?.kind === 'codec';
    for (const use of uses.slice(position, position + (hasCodec ? 2 : 1))) {
      addPluginFields(new Mentions(use, section, usage), grokUsersByUse.get(use));
    }
  }

  for (const section of SECTION_TYPES) {
    for (const statement of statementsOf(config, section)) visit(statement, section, []);
  }
  return usage;
}

function addCondition(
  { condition, source }: Branch,
  section: SectionType,
  branches: readonly Branch[],
  accesses: FieldAccess[],
): void {
  if (!condition) return;
  let comparison: Comparison | undefined;
  const read = (subject: FieldAccess['subject'], name: string, span: Span): void => {
    const place = { location: locate(source, span), isImplied: false, branches, section };
    const isSide = comparison !== undefined && span.end <= comparison.end;
    accesses.push({
      kind: 'read',
      subject,
      name,
      spelling: name,
      ...place,
      comparison: isSide ? comparison : undefined,
    });
  };
  walk(condition, (node) => {
    if (node.kind === 'selector') read('field', node.text, node);
    if (node.kind !== 'comparison') return;
    const { left, operator, right } = (comparison = node);
    if (
      left.kind === 'string' &&
      operator.text.endsWith('in') &&
      right.kind === 'selector' &&
      right.text === '[tags]'
    ) {
      read('tag', left.text, { start: left.start + 1, end: left.end - 1 });
    }
  });
}
