/** Tells test files from other files, and reads each by its format. */
import { basename, dirname } from 'node:path';
import { memo } from '../memo';
import { decodeSource } from '../project/encoding';
import { listRecursively } from '../project/file-index';
import { configsIn } from '../project/pipelines';
import { shapesProject } from '../project/project';
import type { Workspace } from '../project/workspace';
import { type Source, SourceError } from '../syntax/source';
import type { DataFile } from './data/data-node';
import { findTesterLayout, readTesterSuite } from './formats/tester';
import { readVerifierData, readVerifierSuite, VERIFIER_KEYS, type VerifierConfig } from './formats/verifier';
import {
  findVerifierSettings,
  inferConfig,
  VERIFIER_SETTINGS_FILE,
  type VerifierSettings,
} from './formats/verifier-layout';
import { isWorkbenchTest, readWorkbenchSuite } from './formats/workbench';
import { type Mock, readMocks } from './mocks';
import type { TestFormat } from './results';
import type { Suite } from './suite';

/** What the verifier's command line would say. It beats that tool's settings file. The mocks apply to every format. */
export type FindOptions = Omit<VerifierSettings, 'tests'>;

export class Finder {
  private readonly settingsByFolder = new Map<string, VerifierSettings | undefined>();
  private readonly configsByFolder = new Map<string, string | undefined>();
  private readonly mocksByPath = new Map<string, Mock[]>();
  private readonly verifierData = new WeakMap<Source, DataFile>();

  constructor(
    private readonly workspace: Workspace,
    private readonly options: FindOptions,
  ) {}

  /** A file is taken for a test whatever it holds. In a folder, only those count that look like one. */
  find(path: string): string[] {
    const { files } = this.workspace;
    if (!files.stat(path)?.isFolder) return [path];
    const candidates = listRecursively(files, path)
      .flatMap((entry) => (!entry.isFolder && this.mayBeTest(entry.path) ? entry.path : []))
      .sort();
    const isVerifiers = (file: string): boolean => this.formatOf(file) === 'verifier';
    // Given a config, the verifier reads all of one folder, and nothing below it.
    const direct = candidates.filter((file) => this.options.config && dirname(file) === path && isVerifiers(file));
    const listed = new Set(direct.filter((file) => this.hasVerifierKeys(file)));
    return candidates.filter(
      (file) => !isVerifiers(file) || (listed.size > 0 ? listed.has(file) : this.isVerifierTest(file)),
    );
  }

  formatOf(path: string): TestFormat {
    if (isWorkbenchTest(path)) return 'workbench';
    return findTesterLayout(path, this.workspace.files) && !hasKey(this.startOf(path), 'testcases')
      ? 'tester'
      : 'verifier';
  }

  /** Throws a SourceError for a malformed file. */
  read(source: Source): Suite {
    const { path } = source;
    const { files } = this.workspace;
    const format = this.formatOf(path);
    const layout = format === 'tester' ? findTesterLayout(path, files) : undefined;
    if (format === 'workbench') return readWorkbenchSuite(source, files, this.mocksAt(this.options.pluginMock));
    if (layout) return readTesterSuite(source, layout, files, this.mocksAt(this.options.pluginMock));
    if (!DATA_ENDING.test(path)) throw errorAtStart(source, 'the name of a test file ends in .json, .yaml or .yml');
    const data = this.readData(source);
    if (data.root.kind === 'map' && data.root.entries.has('cases') && !data.root.entries.has('testcases')) {
      throw errorAtStart(source, 'a test of logstash-tester belongs in test/filters or test/patterns, beside config');
    }
    return readVerifierSuite(data, this.configFor(source));
  }

  private mayBeTest(path: string): boolean {
    const { config = [], pluginMock } = this.options;
    const isSetting = shapesProject(path) || basename(path) === VERIFIER_SETTINGS_FILE;
    return DATA_ENDING.test(path) && !isSetting && path !== pluginMock && !config.includes(path);
  }

  /** Where a file cannot be read, the answer is yes if it may be a test, so that its error is shown. */
  private isVerifierTest(path: string): boolean {
    const start = this.startOf(path);
    const isListed =
      hasKey(start, 'testcases') && ['input', 'input_plugin', 'expected'].some((key) => hasKey(start, key));
    const folder = dirname(path);
    try {
      const tests = this.settingsIn(folder)?.tests;
      if (tests !== undefined) return (tests === folder || tests === path) && this.hasVerifierKeys(path);
      if (isListed) return true;
      if (!hasKey(start, 'input') || !hasKey(start, 'expected')) return false;
      // The old form's keys are so common that only their shape, near a pipeline, tells.
      const source = this.workspace.source(path);
      const root = source && this.readData(source).root;
      const isOld = root?.kind === 'map' && ['input', 'expected'].every((key) => Array.isArray(root.value.get(key)));
      return isOld && (this.options.config ?? this.inferredFor(folder)) !== undefined;
    } catch (error) {
      if (error instanceof SourceError) return isListed;
      throw error;
    }
  }

  /** For a file in a folder of tests, where one that cannot be read is a broken test. */
  private hasVerifierKeys(path: string): boolean {
    const source = this.workspace.source(path);
    try {
      const root = source && this.readData(source).root;
      return root?.kind !== 'map' || VERIFIER_KEYS.some((key) => root.entries.has(key));
    } catch (error) {
      if (error instanceof SourceError) return true;
      throw error;
    }
  }

  private configFor(source: Source): VerifierConfig {
    const { options } = this;
    const folder = dirname(source.path);
    const settings = this.settingsIn(folder);
    const paths = options.config ?? settings?.config ?? this.inferredFor(folder);
    if (!paths) {
      throw errorAtStart(
        source,
        `the pipeline of this test cannot be found: pass --config, or add ${VERIFIER_SETTINGS_FILE}`,
      );
    }
    return {
      paths: inLoadingOrder(this.workspace, paths),
      base: options.pipelineBase ?? (options.config ? undefined : settings?.pipelineBase),
      mocks: this.mocksAt(options.pluginMock ?? settings?.pluginMock),
      metadataKey: options.metadataKey ?? settings?.metadataKey,
    };
  }

  private settingsIn(folder: string): VerifierSettings | undefined {
    return memo(this.settingsByFolder, folder, () => findVerifierSettings(this.workspace, folder));
  }

  private inferredFor(folder: string): string[] | undefined {
    const path = memo(this.configsByFolder, folder, () => inferConfig(this.workspace, folder));
    return path === undefined ? undefined : [path];
  }

  private mocksAt(path: string | undefined): Mock[] {
    const source = path === undefined ? undefined : this.workspace.source(path);
    if (!source) return [];
    return memo(this.mocksByPath, source.path, () => {
      const { root } = readVerifierData(source);
      return root.value === null ? [] : readMocks(root, true);
    });
  }

  private readData(source: Source): DataFile {
    return memo(this.verifierData, source, () => readVerifierData(source));
  }

  /** A project may hold large JSON files, which are not worth reading whole. */
  private startOf(path: string): string {
    const bytes = this.workspace.files.read(path, SNIFFED_BYTES);
    return bytes ? decodeSource(path, bytes).text : '';
  }
}

const DATA_ENDING = /\.(?:json|ya?ml)$/;
const SNIFFED_BYTES = 64 * 1024;

function hasKey(text: string, key: string): boolean {
  return new RegExp(String.raw`\b${key}["']?\s*:`).test(text);
}

/** The verifier copies several configs into one folder, so they load in the order of their names. */
function inLoadingOrder(workspace: Workspace, paths: readonly string[]): readonly string[] {
  if (paths.length === 1) return paths;
  return paths
    .flatMap((path) => (workspace.files.stat(path)?.isFolder ? configsIn(workspace, path) : path))
    .sort((a, b) => (basename(a) < basename(b) ? -1 : 1));
}

function errorAtStart(source: Source, message: string): SourceError {
  return new SourceError(message, { source, start: 0, end: 0 });
}
