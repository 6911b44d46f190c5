import { join } from 'node:path';
import { defaultEcsMode } from '../catalog/dialect';
import { combineSettings, type Settings } from '../project/settings';
import { readSettingsFile, SETTINGS_FILE } from '../project/settings-file';
import type { Workspace } from '../project/workspace';
import type { Setup } from './suite';

/**
 * The settings that a file has in its project, under those of the test, under the flags.
 * The machine's time zone is left out, so that a test gives the same result everywhere.
 */
export function settingsForTest(workspace: Workspace, path: string, usual: Settings, setup: Setup): Settings {
  const file = workspace.source(join(workspace.projectOf(path).root, SETTINGS_FILE));
  // An ECS mode that merely follows the line must follow the test's line.
  const ecs = usual.ecs === defaultEcsMode(usual.line) ? undefined : usual.ecs;
  return combineSettings([
    { ...usual, logstash: usual.line, ecs, timezone: undefined },
    setup.defaults ?? {},
    // The hosts report this file's errors.
    file ? readSettingsFile(file, () => undefined) : {},
    setup.settings ?? {},
    workspace.options.flags ?? {},
  ]);
}
