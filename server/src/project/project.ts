import { basename, dirname, join } from 'node:path';
import { memo } from '../memo';
import { type FileKind, kindByContent, kindByName, mayBeRecognized, SNIFFED_LENGTH } from '../syntax/recognize';
import { type Source, SourceError } from '../syntax/source';
import { findInstalledPatterns } from './built-in-patterns';
import { decodeSource } from './encoding';
import { type IndexEntry, listRecursively, MAX_INDEXED } from './file-index';
import { type FileSystem, isInside } from './file-system';
import { type DeclaredPipeline, readLogstashYml, readPipelinesYml } from './logstash-yml';
import { type ResolvedPath, resolvePath } from './paths';
import { combineSettings, type Settings, type SettingsLayer } from './settings';
import { readSettingsFile, SETTINGS_FILE } from './settings-file';
import type { Sources } from './sources';

export const PIPELINES_FILE = 'pipelines.yml';

const OPTION_IN_BLOCK = /\{\s*[\w"']+\s*=>/;

export interface ProjectContext {
  readonly files: FileSystem;
  readonly sources: Sources;
  /** The machine's time zone and variables, which everything else overrides. */
  readonly machine: SettingsLayer;
  readonly editor: SettingsLayer;
  readonly flags: SettingsLayer;
}

/** A pipeline that a `pipelines.yml` declares, with its files found. */
export interface Declaration extends DeclaredPipeline {
  readonly files: readonly string[];
}

/** The layout of the files under one root. It remembers what it finds, and is replaced when files come or go. */
export class Project {
  /** What is wrong with `logstash-workbench.json`. */
  readonly settingsErrors: SourceError[] = [];
  /** What is wrong with the `logstash.yml` and `pipelines.yml` files read so far. */
  readonly yamlErrors: SourceError[] = [];

  private readonly ownLayers: readonly SettingsLayer[];
  private readonly kinds = new Map<string, FileKind | undefined>();
  private readonly holdsPipeline = new Map<string, boolean>();
  private readonly resolved = new Map<string, ResolvedPath | undefined>();
  private readonly settingsByOrigin = new Map<string, Settings>();
  private readonly logstashYmls = new Map<string, Source | undefined>();
  private entries: readonly IndexEntry[] | undefined;
  private declared: readonly Declaration[] | undefined;
  private declarationsByFile: Map<string, Declaration[]> | undefined;

  constructor(
    readonly root: string,
    private readonly context: ProjectContext,
  ) {
    const source = context.sources.get(join(root, SETTINGS_FILE));
    const fromFile = source ? readSettingsFile(source, (error) => this.settingsErrors.push(error)) : {};
    if (source && fromFile.logstashHome && !findInstalledPatterns(context.files, fromFile.logstashHome)) {
      const start = source.text.indexOf('"logstashHome"');
      const message = `logstashHome: there are no Logstash patterns under ${fromFile.logstashHome}`;
      this.settingsErrors.push(new SourceError(message, { source, start, end: start }));
    }
    this.ownLayers = [context.editor, fromFile, context.flags];
  }

  get index(): readonly IndexEntry[] {
    return (this.entries ??= listRecursively(this.context.files, this.root, MAX_INDEXED));
  }

  /** The pipelines of every `pipelines.yml` in the project. */
  get declarations(): readonly Declaration[] {
    return (this.declared ??= this.index
      .filter(({ name }) => name === PIPELINES_FILE)
      .flatMap(({ path }) => this.declarationsIn(path)));
  }

  declarationsIn(path: string): Declaration[] {
    return (this.readYaml(this.context.sources.get(path), readPipelinesYml) ?? []).map((declared) => {
      const found = declared.configPath === undefined ? undefined : this.resolve(declared.configPath, path);
      return { ...declared, files: found?.files.filter((file) => !file.endsWith('~') && file !== path) ?? [] };
    });
  }

  declarationsOf(file: string): readonly Declaration[] {
    if (!this.declarationsByFile) {
      const byFile = (this.declarationsByFile = new Map<string, Declaration[]>());
      for (const declaration of this.declarations) {
        for (const path of declaration.files) memo(byFile, path, () => []).push(declaration);
      }
    }
    return this.declarationsByFile.get(file) ?? [];
  }

  /** By its name, its content, a `pipelines.yml` or its neighbours. */
  kindOf(path: string): FileKind | undefined {
    const isDeclared = (): boolean => this.declarationsOf(path).length > 0 && mayBeRecognized(path);
    return (
      kindByName(path) ??
      this.kindByContent(path) ??
      (isDeclared() || this.isBrokenFragment(path) ? 'pipeline' : undefined)
    );
  }

  filesOfKind(kind: FileKind): string[] {
    return this.index.flatMap(({ path, isFolder }) => (!isFolder && this.kindOf(path) === kind ? path : []));
  }

  /** Files with the same settings get the same object. */
  settingsFor(path: string, declaration: Declaration | undefined = this.declarationsOf(path)[0]): Settings {
    const yml = this.findLogstashYml(dirname(declaration?.location.source.path ?? path));
    const origin = JSON.stringify([yml?.path, declaration?.settings ?? {}]);
    return memo(this.settingsByOrigin, origin, () =>
      combineSettings([
        this.context.machine,
        this.readYaml(yml, readLogstashYml) ?? {},
        declaration?.settings ?? {},
        ...this.ownLayers,
      ]),
    );
  }

  /** Where a path that `from` names is found here. `folderGlob` chooses the files of a folder. */
  resolve(written: string, from: string, folderGlob = '*'): ResolvedPath | undefined {
    return memo(this.resolved, JSON.stringify([written, dirname(from), folderGlob]), () => {
      const { pathMappings: mappings } = combineSettings(this.ownLayers);
      return resolvePath(
        written,
        { files: this.context.files, from, root: this.root, mappings, index: () => this.index },
        folderGlob,
      );
    });
  }

  /** The same for a `patterns_dir`, which as a last resort gets every pattern file in the project. */
  resolvePatterns(written: string, from: string, glob: string): ResolvedPath | undefined {
    return (
      this.resolve(written, from, glob) ??
      memo(this.resolved, 'any pattern file', () => {
        const files = this.filesOfKind('patterns').sort();
        return files.length > 0 ? { path: this.root, files, how: 'any-pattern-file' } : undefined;
      })
    );
  }

  private kindByContent(path: string): FileKind | undefined {
    const { files, sources } = this.context;
    if (!mayBeRecognized(path)) return undefined;
    if (sources.isOpen(path)) return kindByContent(path, sources.get(path)?.text ?? '');
    return memo(this.kinds, path, () => {
      const start = files.read(path, SNIFFED_LENGTH);
      return start && kindByContent(path, decodeSource(path, start).text);
    });
  }

  /** Logstash would load a `.conf` that is misspelt or unreadable with the rest of its folder, so it must not be passed over. */
  private isBrokenFragment(path: string): boolean {
    const { files, sources } = this.context;
    if (!path.endsWith('.conf')) return false;
    const folder = dirname(path);
    const isPipeline = (file: string): boolean => (kindByName(file) ?? this.kindByContent(file)) === 'pipeline';
    const isAmongPipelines = memo(this.holdsPipeline, folder, () =>
      files.list(folder).some(({ name }) => name.endsWith('.conf') && isPipeline(join(folder, name))),
    );
    if (!isAmongPipelines) return false;
    const source = sources.get(path);
    return source ? OPTION_IN_BLOCK.test(source.text) : files.stat(path)?.isFolder === false;
  }

  /** The nearest one in a folder above, or in the `config` folder of one. */
  private findLogstashYml(folder: string): Source | undefined {
    if (!isInside(this.root, folder)) return undefined;
    return memo(this.logstashYmls, folder, () => {
      const { sources } = this.context;
      const here = sources.get(join(folder, 'logstash.yml')) ?? sources.get(join(folder, 'config', 'logstash.yml'));
      return here ?? (folder === this.root ? undefined : this.findLogstashYml(dirname(folder)));
    });
  }

  private readYaml<T>(source: Source | undefined, read: (source: Source) => T): T | undefined {
    try {
      return source && read(source);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      if (!this.yamlErrors.some(({ location }) => location.source === source)) this.yamlErrors.push(error);
      return undefined;
    }
  }
}

/** Whether a change to this file can change a project's settings or pipelines. */
export function shapesProject(path: string): boolean {
  return [SETTINGS_FILE, PIPELINES_FILE, 'logstash.yml'].includes(basename(path));
}
