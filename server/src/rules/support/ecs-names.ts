import type { PatternLibrary } from '../../grok/library';
import { memo } from '../../memo';
import type { FieldAccess } from '../../project/fields/accesses';
import { capturesAt } from '../../project/fields/captures';
import { canonicalName } from '../../project/fields/mentions';
import { locateIn, pluginFact, spanIn, versionedUsesIn } from '../../project/plugin-facts';
import { detached } from '../../project/recent';
import { type GrokSite, grokSitesOf, grokUserOf } from '../../project/grok-sites';
import type { Workspace } from '../../project/workspace';
import type { Location, Span } from '../../syntax/source';
import type { Config } from '../../syntax/tree';
import type { PipelineFile } from '../rule';
import { inOtherFiles } from './other-files';

/** A field that a built-in pattern would set in the other ECS mode, and does not in this one. */
interface OtherModeField extends Span {
  readonly name: string;
  readonly pattern: string;
  /** The mode that the filter is in. */
  readonly isEcs: boolean;
  /** What it sets in its place, where that is known. */
  readonly counterpart: string | undefined;
}

interface Placed {
  readonly field: OtherModeField;
  readonly location: Location;
}

/** Of a grok filter that runs before the access, or makes it. */
export function otherModeFieldFor(
  { name, section, use, location }: FieldAccess,
  file: PipelineFile,
): Placed | undefined {
  const own = memo(byFile, file, () => otherModeFieldsIn(file.config, file.workspace)).get(name);
  const isEarlier = own && (section === 'output' || own.location.start < (use?.plugin ?? location).end);
  return isEarlier ? own : inOtherMode(file).before(name, section);
}

const byFile = new WeakMap<PipelineFile, Map<string, Placed>>();

const inOtherMode = inOtherFiles<Placed>((note, config, workspace) => {
  for (const [name, field] of otherModeFieldsIn(config, workspace)) note(name, field, 'filter');
});

function otherModeFieldsIn(config: Config, workspace: Workspace): Map<string, Placed> {
  const fields = new Map<string, Placed>();
  for (const plugin of versionedUsesIn(workspace, config)) {
    for (const field of otherModeFieldsOf(plugin, workspace)) {
      if (!fields.has(field.name)) fields.set(field.name, { field, location: locateIn(plugin.use, field) });
    }
  }
  return fields;
}

const otherModeFieldsOf = pluginFact((use, workspace): OtherModeField[] => {
  const user = use.kind === 'filter' ? grokUserOf(workspace, use) : undefined;
  if (!user || use.options.has('target')) return [];
  const { plugin, options } = use;
  const sites = grokSitesOf(user).filter(
    (site) => !site.definition && capturesAt(site).some(({ isImplied }) => isImplied),
  );
  if (sites.length === 0) return [];
  const builtIns = workspace.resourcesFor(workspace.settingsFor(plugin.source.path)).builtInPatterns(!options.isEcs);
  const library = builtIns.withFiles(user.scope.files).with(user.scope.inline);
  return sites
    .flatMap((site) => onlyWith(library, site, options.isEcs))
    .map((field) => ({ ...field, ...spanIn(use, field) }));
});

function onlyWith(library: PatternLibrary, site: GrokSite, isEcs: boolean): OtherModeField[] {
  const names = new Set(capturesAt(site).map(({ field }) => canonicalName(field)));
  const [here, there] = isEcs ? (['ecs', 'legacy'] as const) : (['legacy', 'ecs'] as const);
  return capturesAt({ ...site, library }).flatMap(({ field, span, isImplied }) => {
    const name = isImplied ? canonicalName(field) : undefined;
    if (name === undefined || names.has(name)) return [];
    const counterpart = PAIRS.find((pair) => pair[there] === name && names.has(pair[here]))?.[here];
    const pattern = detached(/\w+/.exec(site.expression.text.slice(span.start, span.end))?.[0] ?? '');
    const { start, end } = site.expression.locate(span);
    return { name, pattern, isEcs, counterpart, start, end };
  });
}

/** The same value without and with ECS, in the web server, proxy and syslog patterns. */
const PAIRS = Object.entries({
  '[source][address]': ['clientip', 'client_ip'],
  '[source][port]': ['clientport', 'client_port', 'src_port'],
  '[source][ip]': ['clientip', 'src_ip'],
  '[destination][ip]': ['dst_ip', 'backendip'],
  '[destination][port]': ['dst_port', 'backendport'],
  '[apache][access][user][identity]': ['ident'],
  '[user][name]': ['auth', 'username', 'user'],
  '[http][request][method]': ['verb', 'http_verb'],
  '[url][original]': ['request', 'http_request'],
  '[http][version]': ['httpversion', 'http_version'],
  '[http][response][status_code]': ['response', 'http_status_code'],
  '[http][response][body][bytes]': ['bytes'],
  '[http][request][referrer]': ['referrer'],
  '[user_agent][original]': ['agent'],
  '[log][level]': ['loglevel'],
  '[apache][error][module]': ['module'],
  '[error][code]': ['errorcode'],
  '[process][thread][id]': ['tid'],
  '[host][hostname]': ['logsource', 'syslog5424_host', 'syslog_server'],
  '[process][name]': ['program', 'syslog5424_app'],
  '[process][pid]': ['pid', 'syslog5424_proc'],
  '[log][syslog][facility][code]': ['facility'],
  '[log][syslog][priority]': ['priority', 'syslog5424_pri'],
  '[system][syslog][version]': ['syslog5424_ver'],
  '[system][syslog][structured_data]': ['syslog5424_sd'],
  '[event][code]': ['syslog5424_msgid'],
  '[message]': ['syslog5424_msg'],
  '[timestamp]': ['syslog5424_ts', 'timestamp8601'],
}).flatMap(([ecs, names]) => names.map((legacy) => ({ legacy: `[${legacy}]`, ecs })));
