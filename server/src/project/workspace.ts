import { dirname, join } from 'node:path';
import { isLogstash7 } from '../catalog/dialect';
import type { Resources } from '../engine/environment';
import type { PatternLibrary } from '../grok/library';
import { memo } from '../memo';
import { parseConfig } from '../syntax/parse-config';
import type { Source } from '../syntax/source';
import type { Config } from '../syntax/tree';
import { loadInstalledPatterns, loadOwnPatterns } from './built-in-patterns';
import { type Assets, confinedTo, type FileSystem, isInside } from './file-system';
import { Project, shapesProject } from './project';
import type { Settings, SettingsLayer } from './settings';
import { SETTINGS_FILE } from './settings-file';
import { Sources } from './sources';

/** The machine, as far as the core may know it. */
export interface Host {
  readonly files: FileSystem;
  readonly assets: Assets;
  readonly timezone: string;
  readonly environment: ReadonlyMap<string, string>;
}

/** Plain data, so that a worker can be given the same workspace. */
export interface WorkspaceOptions {
  readonly folders: readonly { readonly path: string; readonly settings?: SettingsLayer }[];
  /** Without trust, no file outside the folders and no environment variable is read, and no Ruby runs. */
  readonly isTrusted: boolean;
  /** The editor's settings for files outside every folder. */
  readonly settings?: SettingsLayer;
  /** These beat all others. */
  readonly flags?: SettingsLayer;
}

/** Every file that the user works on, parsed once for each version of its text. */
export class Workspace {
  readonly files: FileSystem;
  private readonly sources: Sources;
  private readonly projectsByFolder = new Map<string, Project>();
  private readonly projectsByRoot = new Map<string, Project>();
  private readonly libraries = new Map<string, PatternLibrary>();
  private readonly configs = { current: new WeakMap<Source, Config>(), old: new WeakMap<Source, Config>() };
  private readonly resources = new WeakMap<Settings, Resources>();

  constructor(
    private readonly host: Host,
    readonly options: WorkspaceOptions,
  ) {
    const folders = options.folders.map(({ path }) => path);
    this.files = options.isTrusted ? host.files : confinedTo(folders, host.files);
    this.sources = new Sources(this.files);
  }

  source(path: string): Source | undefined {
    return this.sources.get(path);
  }

  config(path: string): Config | undefined {
    const source = this.source(path);
    return source && this.parse(source, this.settingsFor(path));
  }

  parse(source: Source, { line }: Settings): Config {
    const isOld = isLogstash7(line);
    return memo(isOld ? this.configs.old : this.configs.current, source, () => parseConfig(source, isOld));
  }

  settingsFor(path: string): Settings {
    return this.projectOf(path).settingsFor(path);
  }

  /** The nearest folder with a settings file, or else the workspace folder, or else the file's surroundings. */
  projectOf(path: string): Project {
    return memo(this.projectsByFolder, dirname(path), () => {
      const [folder] = this.options.folders
        .filter((candidate) => isInside(candidate.path, path))
        .sort((a, b) => b.path.length - a.path.length);
      const root = this.findSettingsFolder(dirname(path)) ?? folder?.path ?? surroundingsOf(dirname(path));
      return memo(this.projectsByRoot, root, () =>
        this.createProject(root, folder?.settings ?? this.options.settings ?? {}),
      );
    });
  }

  /** The projects of the workspace's folders, and of any other file that has been looked at. */
  projects(): Project[] {
    for (const { path } of this.options.folders) this.projectOf(join(path, SETTINGS_FILE));
    return [...this.projectsByRoot.values()];
  }

  resourcesFor(settings: Settings): Resources {
    const fileAt = (path: string, from: Source): string | undefined => {
      const found = this.projectOf(from.path).resolve(path, from.path);
      return found?.files.includes(found.path) ? found.path : undefined;
    };
    return memo(this.resources, settings, () => ({
      isTrusted: this.options.isTrusted,
      builtInPatterns: (isEcs) => this.builtInPatterns(isEcs, settings.logstashHome),
      patternFiles: (entry, glob, from) =>
        this.projectOf(from.path)
          .resolvePatterns(entry, from.path, glob)
          ?.files.flatMap((path) => this.source(path) ?? []),
      readText: (path, from) => {
        const file = fileAt(path, from);
        return file === undefined ? undefined : this.source(file);
      },
      readBytes: (path, from) => {
        const file = fileAt(path, from);
        return file === undefined ? undefined : this.files.read(file);
      },
      readAsset: (name) => this.host.assets.read(name),
    }));
  }

  /** The editor's text for a file; nothing once it is closed. */
  setOpenText(path: string, text: string | undefined): void {
    this.sources.setOpenText(path, text);
    if (shapesProject(path)) this.forgetLayout();
  }

  /** Notices files whose content has changed on disk. Cheap enough for every keystroke. */
  refresh(): void {
    this.sources.refresh();
  }

  /** Notices files that have come or gone, and changed settings files. */
  forgetLayout(): void {
    this.refresh();
    this.projectsByFolder.clear();
    this.projectsByRoot.clear();
  }

  private createProject(root: string, editor: SettingsLayer): Project {
    const { timezone, environment } = this.host;
    const machine = { timezone, variables: this.options.isTrusted ? environment : undefined };
    return new Project(root, {
      files: this.files,
      sources: this.sources,
      machine,
      editor,
      flags: this.options.flags ?? {},
    });
  }

  private findSettingsFolder(folder: string): string | undefined {
    if (this.source(join(folder, SETTINGS_FILE))) return folder;
    return dirname(folder) === folder ? undefined : this.findSettingsFolder(dirname(folder));
  }

  private builtInPatterns(isEcs: boolean, home: string | undefined): PatternLibrary {
    return memo(this.libraries, JSON.stringify([isEcs, home]), () =>
      home === undefined
        ? loadOwnPatterns(this.host.files, this.host.assets, isEcs)
        : loadInstalledPatterns(this.files, home, isEcs, this.builtInPatterns(isEcs, undefined)),
    );
  }
}

/** Patterns and dictionaries usually lie beside a folder of configs, not in it. */
export function surroundingsOf(folder: string): string {
  const isConfigFolder = /[\\/](?:conf\.d|conf|configs?|pipelines?|patterns(?:\.d)?|filters?|tests?)$/.test(folder);
  return isConfigFolder ? surroundingsOf(dirname(folder)) : folder;
}
