import type { PluginKind } from '../catalog/catalog';
import type { Dialect } from '../catalog/dialect';
import { codecOf, type OptionReading, readOptions } from '../catalog/read-options';
import type { Branch, Config, Plugin, SectionType, Statement } from '../syntax/tree';
import { memo } from './memo';

/** A plugin where it stands, with its options read. */
export interface PluginUse extends OptionReading {
  readonly plugin: Plugin;
  readonly kind: PluginKind;
  /** The branches around it, from the outermost in. */
  readonly branches: readonly Branch[];
}

/** Every plugin of a file in written order, each written codec just after its input or output. */
export function pluginUsesOf(config: Config, dialect: Dialect): readonly PluginUse[] {
  const byConfig = memo(cache, dialect, () => new WeakMap<Config, PluginUse[]>());
  return memo(byConfig, config, () =>
    config.sections.flatMap(({ type, body }) => usesIn(body.statements, type, [], dialect)),
  );
}

const cache = new WeakMap<Dialect, WeakMap<Config, PluginUse[]>>();

function usesIn(
  statements: readonly Statement[],
  kind: SectionType,
  branches: readonly Branch[],
  dialect: Dialect,
): PluginUse[] {
  return statements.flatMap((statement) => {
    if (statement.kind === 'conditional') {
      return statement.branches.flatMap((branch) =>
        usesIn(branch.body.statements, kind, [...branches, branch], dialect),
      );
    }
    const use: PluginUse = { plugin: statement, kind, branches, ...readOptions(statement, kind, dialect) };
    const codec = kind !== 'filter' && use.options.has('codec') ? codecOf(use.options) : undefined;
    return codec ? [use, { plugin: codec, kind: 'codec', branches, ...readOptions(codec, 'codec', dialect) }] : [use];
  });
}
