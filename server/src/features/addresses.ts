/** The addresses through which one pipeline feeds another. */
import { memo } from '../memo';
import { pluginUsesOf, type PluginUse } from '../project/plugin-uses';
import type { Workspace } from '../project/workspace';
import { locateWhole, type Location } from '../syntax/source';
import type { Config } from '../syntax/tree';
import { configsAround, type EditedFile } from './edited-file';

export interface AddressMention {
  readonly name: string;
  readonly location: Location;
  /** A `pipeline` input's `address`, as opposed to an output's `send_to`. */
  readonly listens: boolean;
  readonly config: Config;
}

export function addressesIn(workspace: Workspace, config: Config): readonly AddressMention[] {
  if (!memo(mentionsPipeline, config, () => config.source.text.includes('pipeline'))) return [];
  const uses = pluginUsesOf(config, workspace.settingsFor(config.source.path));
  return memo(mentionsByUses, uses, () =>
    uses
      .filter(({ plugin }) => plugin.name.text === 'pipeline')
      .flatMap(({ kind, options }) =>
        options.texts(kind === 'input' ? 'address' : 'send_to').map((written) => ({
          name: written.text,
          location: locateWhole(written),
          listens: kind === 'input',
          config,
        })),
      ),
  );
}

/** An address means something only within one Logstash, so other projects are left out. */
export function addressesInProject(file: EditedFile): AddressMention[] {
  const { workspace } = file;
  const project = workspace.projectOf(file.source.path);
  return configsAround(file, [project]).flatMap((config) => addressesIn(workspace, config));
}

/** Most files do not, and need not be read. */
const mentionsPipeline = new WeakMap<Config, boolean>();
const mentionsByUses = new WeakMap<readonly PluginUse[], AddressMention[]>();
