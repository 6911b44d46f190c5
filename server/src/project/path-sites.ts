/** Where a config names files that belong to the project. */
import type { TextSetting } from '../catalog/setting';
import type { Config } from '../syntax/tree';
import type { ResolvedPath } from './paths';
import { type PluginUse, pluginUsesOf } from './plugin-uses';
import type { Workspace } from './workspace';

export interface PathSite {
  readonly written: TextSetting;
  readonly what: 'patterns' | 'dictionary' | 'script' | 'data';
  readonly resolved: ResolvedPath | undefined;
}

/** Logs, keys and certificates are left out: they live on the deployed machine alone. */
export function pathSitesIn(workspace: Workspace, config: Config): PathSite[] {
  return pluginUsesOf(config, workspace.settingsFor(config.source.path)).flatMap((use) => pathSitesOf(workspace, use));
}

export function pathSitesOf(workspace: Workspace, use: PluginUse): PathSite[] {
  const { path } = use.plugin.source;
  return (PATH_OPTIONS[use.kind].get(use.plugin.name.text) ?? []).flatMap(([option, what]) =>
    use.options.texts(option).map((written) => {
      const project = workspace.projectOf(path);
      const resolved =
        what === 'patterns'
          ? project.resolvePatterns(written.text, path, use.options.string('patterns_files_glob') ?? '*')
          : project.resolve(written.text, path);
      return { written, what, resolved };
    }),
  );
}

type PathOptions = Readonly<Record<string, PathSite['what']>>;

const byPlugin = (table: Readonly<Record<string, PathOptions>>) =>
  new Map(Object.entries(table).map(([plugin, options]) => [plugin, Object.entries(options)]));

const PATTERNS: PathOptions = { patterns_dir: 'patterns' };
const TEMPLATE: PathOptions = { template: 'data' };

const PATH_OPTIONS = {
  input: byPlugin({ jdbc: { statement_filepath: 'data' } }),
  codec: byPlugin({ multiline: PATTERNS }),
  filter: byPlugin({
    cidr: { network_path: 'data' },
    elasticsearch: { query_template: 'data' },
    geoip: { database: 'data' },
    grok: PATTERNS,
    grok_dynamic: PATTERNS,
    multiline: PATTERNS,
    ruby: { path: 'script' },
    translate: { dictionary_path: 'dictionary' },
    useragent: { regexes: 'data' },
  }),
  output: byPlugin({ elasticsearch: TEMPLATE, opensearch: TEMPLATE }),
};
