import type { PluginKind } from '../catalog/catalog';
import type { Dialect } from '../catalog/dialect';
import type { Options } from '../catalog/options';
import { codecOf, type OptionProblem, type OptionReading, readOptions } from '../catalog/read-options';
import { memo } from '../memo';
import type { Branch, Config, Plugin, SectionType, Statement } from '../syntax/tree';

/** A plugin where it stands. Its options are read when they are first asked for, which after an edit is seldom. */
export class PluginUse implements OptionReading {
  private reading: OptionReading | undefined;

  constructor(
    readonly plugin: Plugin,
    readonly kind: PluginKind,
    /** The branches around it, from the outermost in. */
    readonly branches: readonly Branch[],
    private readonly dialect: Dialect,
  ) {}

  get options(): Options {
    return this.read().options;
  }

  get problems(): readonly OptionProblem[] {
    return this.read().problems;
  }

  private read(): OptionReading {
    return (this.reading ??= readOptions(this.plugin, this.kind, this.dialect));
  }
}

/** Every plugin of a file in written order, each written codec just after its input or output. */
export function pluginUsesOf(config: Config, dialect: Dialect): readonly PluginUse[] {
  const byConfig = memo(cache, dialect, () => new WeakMap<Config, PluginUse[]>());
  return memo(byConfig, config, () => findUses(config, dialect));
}

const cache = new WeakMap<Dialect, WeakMap<Config, PluginUse[]>>();

function findUses({ sections }: Config, dialect: Dialect): PluginUse[] {
  const uses: PluginUse[] = [];
  function visit(statements: readonly Statement[], kind: SectionType, branches: readonly Branch[]): void {
    for (const statement of statements) {
      if (statement.kind === 'conditional') {
        for (const branch of statement.branches) visit(branch.body.statements, kind, [...branches, branch]);
        continue;
      }
      const use = new PluginUse(statement, kind, branches, dialect);
      const codec = kind !== 'filter' && use.options.has('codec') ? codecOf(use.options) : undefined;
      uses.push(use);
      if (codec) uses.push(new PluginUse(codec, 'codec', branches, dialect));
    }
  }
  for (const { type, body } of sections) visit(body.statements, type, []);
  return uses;
}
