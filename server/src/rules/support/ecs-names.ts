import { type FieldAccess } from '../../project/fields/accesses';
import { capturesAt } from '../../project/fields/captures';
import { canonicalName } from '../../project/fields/mentions';
import { grokSitesOf, grokUsersIn } from '../../project/grok-sites';
import { memo } from '../../project/memo';
import type { Workspace } from '../../project/workspace';
import type { Location } from '../../syntax/source';
import type { Config } from '../../syntax/tree';
import { inOtherFiles } from './other-files';
import type { PipelineFile } from '../rule';

/** A field that a built-in pattern would set in the other ECS mode, and does not in this one. */
export interface OtherModeField {
  readonly pattern: string;
  readonly location: Location;
  /** The mode that the filter is in. */
  readonly isEcs: boolean;
  /** What it sets in its place, where that is known. */
  readonly counterpart: string | undefined;
}

/** Of a grok filter that runs before the access. */
export function otherModeFieldFor(access: FieldAccess, file: PipelineFile): OtherModeField | undefined {
  const own = memo(byFile, file, () => otherModeFieldsIn(file.config, file.workspace)).get(access.name);
  const isEarlier =
    own &&
    (access.section === 'output' ||
      own.location.start < access.location.start ||
      access.use?.plugin.name.text === 'grok');
  return isEarlier ? own : inOtherMode(file).before(access.name, access.section);
}

const byFile = new WeakMap<PipelineFile, Map<string, OtherModeField>>();

const inOtherMode = inOtherFiles<OtherModeField>((note, config, workspace) => {
  for (const [name, field] of otherModeFieldsIn(config, workspace)) note(name, field, 'filter');
});

function otherModeFieldsIn(config: Config, workspace: Workspace): Map<string, OtherModeField> {
  const resources = workspace.resourcesFor(workspace.settingsFor(config.source.path));
  const fields = new Map<string, OtherModeField>();
  for (const user of grokUsersIn(workspace, config)) {
    const { use, scope } = user;
    if (use.kind !== 'filter' || use.options.has('target')) continue;
    for (const site of grokSitesOf(user)) {
      const own = site.definition ? [] : capturesAt(site);
      if (!own.some(({ isImplied }) => isImplied)) continue;
      const { isEcs } = use.options;
      const library = resources.builtInPatterns(!isEcs).withFiles(scope.files).with(scope.inline);
      const names = new Set(own.map(({ field }) => canonicalName(field)));
      for (const { field, span, isImplied } of capturesAt({ ...site, library })) {
        const name = isImplied ? canonicalName(field) : undefined;
        if (name === undefined || names.has(name) || fields.has(name)) continue;
        const counterpart = PAIRS.find((pair) => pair[isEcs ? 0 : 1] === name && names.has(pair[isEcs ? 1 : 0]))?.[
          isEcs ? 1 : 0
        ];
        const pattern = /\w+/.exec(site.expression.text.slice(span.start, span.end))?.[0] ?? '';
        fields.set(name, { pattern, location: site.expression.locate(span), isEcs, counterpart });
      }
    }
  }
  return fields;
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
}).flatMap(([ecs, names]) => names.map((legacy) => [`[${legacy}]`, ecs] as const));
