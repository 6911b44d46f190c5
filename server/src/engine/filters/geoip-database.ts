/** Opens the MaxMind database of a geoip filter, and looks addresses up in it. */
import type { Options } from '../../catalog/options';
import type { FilterContext } from '../filter';
import { type DatabaseKind, hasCoordinates, type Hit } from './geoip-fields';
import { fullIpText, type IpRange, withPrefix } from './ip-address';

export interface GeoDatabase {
  readonly kind: DatabaseKind;
  /** Throws a DamagedDatabaseError. */
  lookUp(address: IpRange): Hit | undefined;
}

export class DamagedDatabaseError extends Error {}

/** Gives the reason in place of a database that we do not have. */
export async function openDatabase(options: Options, context: FilterContext): Promise<GeoDatabase | string> {
  const path = options.string('database') ?? context.settings.geoipDatabase;
  if (path === undefined) return 'it needs a MaxMind database: name one in the geoipDatabase setting';
  const bytes = context.resources.readBytes(path, options.plugin.source);
  if (!bytes) return `its database ${path} cannot be found`;

  const database = await readDatabase(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (!database) throw options.error('database', `${path} is not a MaxMind database of a kind that geoip reads`);
  const wanted = options.has('database') ? database.kind : options.requiredString('default_database_type');
  if (database.kind === wanted) return database;
  return `it needs the ${wanted} database, and the geoipDatabase setting names one of the kind ${database.kind}`;
}

const KINDS: readonly DatabaseKind[] = ['City', 'Country', 'ASN', 'ISP', 'Anonymous-IP', 'Enterprise', 'Domain'];

async function readDatabase(bytes: Buffer): Promise<GeoDatabase | undefined> {
  const { Reader } = await import('mmdb-lib');
  const reader = unlessDamaged(() => new Reader(bytes));
  const kind = unlessDamaged(() => KINDS.find((name) => reader?.metadata.databaseType.includes(name)));
  if (!reader || !kind) return undefined;
  return {
    kind,
    lookUp(address) {
      if (address.width === 128 && reader.metadata.ipVersion === 4) return undefined;
      const found = unlessDamaged(() => reader.getWithPrefixLength(fullIpText(address)));
      if (!found) throw new DamagedDatabaseError(`the database is damaged at ${fullIpText(address)}`);
      const [record, prefix] = found;
      const hit = { kind, record, address, network: withPrefix(address, prefix) ?? address };
      return record && (kind !== 'City' || hasCoordinates(hit)) ? hit : undefined;
    },
  };
}

/** The library checks little, so bad bytes show as errors of any class. */
function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
