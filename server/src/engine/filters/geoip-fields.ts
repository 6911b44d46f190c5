/** What the geoip filter takes from a MaxMind record, and where it puts it. */
import { Float, type Value } from '../values/value';
import { fullIpText, type IpRange } from './ip-address';

export type DatabaseKind = 'City' | 'Country' | 'ASN' | 'ISP' | 'Anonymous-IP' | 'Enterprise' | 'Domain';

export interface Hit {
  readonly kind: DatabaseKind;
  readonly record: unknown;
  readonly address: IpRange;
  readonly network: IpRange;
}

export interface GeoField {
  /** The key under the target outside ECS mode, where that is not the field's name. */
  readonly legacyKey?: string;
  /** The path under the target in ECS mode. Without one, the field is not set there. */
  readonly ecsPath?: string;
  /** Nothing where the record does not tell. */
  readonly read: (hit: Hit) => Value;
}

/** The fields of a filter that has no `fields`. */
export function defaultFieldsOf(kind: DatabaseKind, isEcs: boolean): string[] {
  const names = DEFAULT_FIELDS[kind].split(/\s+/);
  return kind === 'City' ? [...names, isEcs ? 'region_iso_code' : 'region_code'] : names;
}

/** A City record without them counts as no record. */
export function hasCoordinates(hit: Hit): boolean {
  return latitude(hit) !== undefined || longitude(hit) !== undefined;
}

const DEFAULT_FIELDS: Record<DatabaseKind, string> = {
  City: `ip city_name continent_code country_name country_code2 country_code3 postal_code dma_code region_name timezone
    location latitude longitude`,
  Country: 'ip country_code2 country_name continent_name',
  ASN: 'ip autonomous_system_number autonomous_system_organization',
  ISP: 'ip autonomous_system_number autonomous_system_organization isp organization',
  'Anonymous-IP': 'ip hosting_provider tor_exit_node anonymous_vpn anonymous public_proxy residential_proxy',
  Enterprise: 'ip country_code2 country_name continent_name region_iso_code region_name city_name location',
  Domain: 'domain',
};

type Read = GeoField['read'];

/** Of a list, such as the subdivisions, the last item counts. */
function dig(record: unknown, path: readonly string[]): unknown {
  return path.reduce((parent: unknown, key) => {
    const child: unknown = parent instanceof Object ? Reflect.get(parent, key) : undefined;
    return Array.isArray(child) ? (child.at(-1) as unknown) : child;
  }, record);
}

function scalar(...path: string[]): (hit: Hit) => string | number | boolean | undefined {
  return ({ record }) => {
    const value = dig(record, path);
    return typeof value === 'string' || typeof value === 'boolean' || Number.isSafeInteger(value)
      ? (value as string | number | boolean)
      : undefined;
  };
}

function coordinate(name: string): Read {
  return ({ record }) => {
    const degrees = dig(record, ['location', name]);
    return typeof degrees === 'number' ? new Float(degrees) : undefined;
  };
}

/** Enterprise records keep under `traits` what the small databases have at the top. */
function trait(name: string): Read {
  return (hit) => (hit.kind === 'Enterprise' ? scalar('traits', name) : scalar(name))(hit);
}

function flag(name: string): [string, GeoField] {
  const read: Read = (hit) =>
    hit.kind === 'Anonymous-IP' || hit.kind === 'Enterprise' ? trait(`is_${name}`)(hit) === true : undefined;
  return [name, { ecsPath: `[ip_traits][${name}]`, read }];
}

function under(parent: string, name: string, read: Read): [string, GeoField] {
  return [name, { ecsPath: `[${parent}][${name}]`, read }];
}

const latitude = coordinate('latitude');
const longitude = coordinate('longitude');
const countryCode = scalar('country', 'iso_code');
const regionCode = scalar('subdivisions', 'iso_code');

function location(hit: Hit): Value {
  const [lat, lon] = [latitude(hit), longitude(hit)];
  return lat && lon ? new Map(Object.entries({ lat, lon })) : undefined;
}

function regionIsoCode(hit: Hit): Value {
  const [country, region] = [countryCode(hit), regionCode(hit)];
  return country && region ? `${country}-${region}` : undefined;
}

function networkText({ kind, network }: Hit): Value {
  return kind === 'ASN' || kind === 'Enterprise' ? `${fullIpText(network)}/${network.prefix}` : undefined;
}

/** By the names that `fields` takes. */
export const GEO_FIELDS: ReadonlyMap<string, GeoField> = new Map<string, GeoField>([
  ['ip', { ecsPath: '[ip]', read: ({ address }) => fullIpText(address) }],
  under('geo', 'city_name', scalar('city', 'names', 'en')),
  under('geo', 'country_name', scalar('country', 'names', 'en')),
  under('geo', 'continent_code', scalar('continent', 'code')),
  under('geo', 'continent_name', scalar('continent', 'names', 'en')),
  under('geo', 'postal_code', scalar('postal', 'code')),
  under('geo', 'region_name', scalar('subdivisions', 'names', 'en')),
  under('geo', 'region_code', regionCode),
  under('geo', 'region_iso_code', regionIsoCode),
  under('geo', 'timezone', scalar('location', 'time_zone')),
  under('geo', 'location', location),
  ['country_code2', { ecsPath: '[geo][country_iso_code]', read: countryCode }],
  // The databases have no codes of three letters.
  ['country_code3', { read: countryCode }],
  ['latitude', { ecsPath: '[geo][location][lat]', read: latitude }],
  ['longitude', { ecsPath: '[geo][location][lon]', read: longitude }],
  under('mmdb', 'dma_code', scalar('location', 'metro_code')),
  under('mmdb', 'isp', trait('isp')),
  under('mmdb', 'organization', trait('organization')),
  ['autonomous_system_number', { legacyKey: 'asn', ecsPath: '[as][number]', read: trait('autonomous_system_number') }],
  [
    'autonomous_system_organization',
    { legacyKey: 'as_org', ecsPath: '[as][organization][name]', read: trait('autonomous_system_organization') },
  ],
  ['domain', { ecsPath: '[domain]', read: trait('domain') }],
  under('ip_traits', 'network', networkText),
  ...['hosting_provider', 'tor_exit_node', 'anonymous_vpn', 'anonymous', 'public_proxy', 'residential_proxy'].map(flag),
]);
