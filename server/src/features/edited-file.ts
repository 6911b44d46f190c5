import { type PluginUse, pluginUsesOf } from '../project/plugin-uses';
import type { Project } from '../project/project';
import type { Workspace } from '../project/workspace';
import { Survey } from '../rules/survey';
import type { FileKind } from '../syntax/recognize';
import { type Edit, type Source, touches } from '../syntax/source';
import type { Config } from '../syntax/tree';

/** The file that a feature is asked about. */
export interface EditedFile {
  readonly workspace: Workspace;
  readonly survey: Survey;
  readonly source: Source;
  /** Absent for a pattern file. */
  readonly config: Config | undefined;
}

export interface FileEdit {
  /** The file may not exist yet. */
  readonly path: string;
  readonly edits: readonly Edit[];
}

/** A change that the user can choose from a menu. */
export interface Action {
  readonly title: string;
  readonly changes: readonly FileEdit[];
}

export function editedFile(
  workspace: Workspace,
  path: string,
  kind: FileKind,
  survey = new Survey(workspace),
): EditedFile | undefined {
  const source = workspace.source(path);
  return source && { workspace, survey, source, config: kind === 'pipeline' ? workspace.config(path) : undefined };
}

/** The plugin that a cursor touches, and its codec if it touches that too. */
export function usesAt({ workspace, source, config }: EditedFile, offset: number): PluginUse[] {
  const uses = config ? pluginUsesOf(config, workspace.settingsFor(source.path)) : [];
  return uses.filter(({ plugin }) => touches(plugin, offset));
}

export function projectFiles(workspace: Workspace, kind: FileKind, projects = workspace.projects()): EditedFile[] {
  const paths = new Set(projects.flatMap((project) => project.filesOfKind(kind)));
  return [...paths].flatMap((path) => editedFile(workspace, path, kind) ?? []);
}

/** The pipeline files of the projects, with this file among them even where no folder lists it. */
export function configsAround({ workspace, config }: EditedFile, projects?: Project[]): Config[] {
  const others = projectFiles(workspace, 'pipeline', projects).flatMap((file) => file.config ?? []);
  return [...new Set(config ? [config, ...others] : others)];
}
