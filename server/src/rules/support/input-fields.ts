import { fieldsOfPlugin } from '../../project/fields/accesses';
import { versionedUsesIn } from '../../project/plugin-facts';
import type { PluginUse } from '../../project/plugin-uses';
import type { Workspace } from '../../project/workspace';
import type { Config } from '../../syntax/tree';
import type { PipelineFile } from '../rule';
import { inOtherFiles } from './other-files';

/** The fields that every event has when it leaves the inputs. Where none is known, or too many, that is `message`. */
export function fieldsFromInputs(file: PipelineFile): ReadonlySet<string> {
  const others = inputsInOtherFiles(file).some('');
  const inputs = [...inputsIn(file.config, file.workspace), ...others.flat()];
  const candidates = others.length < 2 ? (inputs[0] ?? MESSAGE) : MESSAGE;
  return new Set(candidates.filter((name) => inputs.every((fields) => fields.includes(name))));
}

const MESSAGE = ['[message]'];

const inputsInOtherFiles = inOtherFiles<string[][]>((note, config, workspace) => {
  const inputs = inputsIn(config, workspace);
  if (inputs.length > 0) note('', inputs, 'input');
});

function inputsIn(config: Config, workspace: Workspace): string[][] {
  return versionedUsesIn(workspace, config)
    .filter(({ use }) => use.kind === 'input')
    .map((input) => [
      ...(readsText(input.use) ? MESSAGE : []),
      ...fieldsOfPlugin(input, workspace).mentions.flatMap(({ kind, name, operation }) =>
        kind === 'set' && !operation?.grok ? name : [],
      ),
    ]);
}

/** The others bring fields of their own in place of a `message`. */
function readsText({ plugin, options }: PluginUse): boolean {
  return plugin.name.text !== 'jdbc' && /^["']?(?:plain|line|multiline)\b/.test(options.string('codec') ?? 'plain');
}
