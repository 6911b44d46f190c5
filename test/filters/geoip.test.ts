import { describe, expect, test } from 'vitest';
import { mmdbWith } from '../support/mmdb';
import { outcomeOf, refusalOf } from './outcome';

const named = (en: string, rest = {}) => ({ names: { en }, ...rest });
const MILTON = {
  city: named('Milton'),
  continent: named('North America', { code: 'NA' }),
  country: named('United States', { iso_code: 'US' }),
  subdivisions: [named('West', { iso_code: 'W' }), named('Washington', { iso_code: 'WA' })],
  postal: { code: '98354' },
  location: { latitude: 47.25, longitude: -122.5, metro_code: 819, time_zone: 'America/Los_Angeles' },
};
const files = {
  'city.mmdb': mmdbWith('GeoLite2-City', {
    '192.0.2.0/24': MILTON,
    '2001:db8::/32': MILTON,
    '198.51.100.0/24': { country: MILTON.country },
  }),
  'asn.mmdb': mmdbWith('GeoLite2-ASN', {
    '192.0.2.0/25': { autonomous_system_number: 64496, autonomous_system_organization: 'Example' },
  }),
  'country.mmdb': mmdbWith('GeoLite2-Country', { '192.0.2.0/24': { country: MILTON.country } }),
  'anonymous.mmdb': mmdbWith('GeoIP2-Anonymous-IP', { '192.0.2.0/24': { is_tor_exit_node: true } }),
};
const run = (options: string, ip: unknown, more = {}) =>
  outcomeOf(`geoip { source => "[client][ip]" ${options} }`, { client: { ip } }, { files: { ...files, ...more } });
const CITY = 'database => "city.mmdb"';

describe('a City database', () => {
  test('in ECS mode fills the parent of the source', async () => {
    expect((await run(`${CITY} add_tag => "ok"`, ['192.0.2.1', 'other'])).event).toEqual({
      client: {
        ip: '192.0.2.1',
        geo: {
          city_name: 'Milton',
          continent_code: 'NA',
          country_name: 'United States',
          country_iso_code: 'US',
          postal_code: '98354',
          region_name: 'Washington',
          region_iso_code: 'US-WA',
          timezone: 'America/Los_Angeles',
          location: { lat: 47.25, lon: -122.5 },
        },
        mmdb: { dma_code: 819 },
      },
      tags: ['ok'],
    });
  });

  test('otherwise fills geoip, flat', async () => {
    expect((await run(`${CITY} ecs_compatibility => disabled`, '2001:db8::1')).event.geoip).toEqual({
      ip: '2001:db8:0:0:0:0:0:1',
      city_name: 'Milton',
      continent_code: 'NA',
      country_name: 'United States',
      country_code2: 'US',
      country_code3: 'US',
      postal_code: '98354',
      dma_code: 819,
      region_name: 'Washington',
      region_code: 'WA',
      timezone: 'America/Los_Angeles',
      location: { lat: 47.25, lon: -122.5 },
      latitude: 47.25,
      longitude: -122.5,
    });
  });

  test.each(['::ffff:192.0.2.1', '192.0.513', '192.000.002.001'])('reads %s as Java does', async (ip) => {
    expect((await run(`${CITY} fields => ["IP"]`, ip)).event).toEqual({ client: { ip: '192.0.2.1' } });
  });

  test.each([
    ['10.0.0.1', 'not in the database'],
    ['198.51.100.1', 'not in the database'],
    ['192.0.2.256', 'not an IP address'],
    ['-', 'not an IP address'],
  ])('leaves an empty target for %s', async (ip, cause) => {
    const { event, causes } = await run(`${CITY} target => "geo"`, ip);
    expect(event).toEqual({ client: { ip }, geo: {}, tags: ['_geoip_lookup_failure'] });
    expect(causes).toEqual([`"${ip}" is ${cause}`]);
  });

  test.each([null, ' '])('only tags a source of %j', async (ip) => {
    const { event } = await run(`${CITY} target => "geo" tag_on_failure => ["lost"]`, ip);
    expect(event).toEqual({ client: { ip }, tags: ['lost'] });
  });

  test.each([[5], [{}], [[]]])('kills the worker on %j', async (ip) => {
    expect((await run(CITY, ip)).crash).toContain('must be a string');
  });
});

test.each([
  ['database => "asn.mmdb"', { as: { number: 64496, organization: { name: 'Example' } } }],
  ['database => "asn.mmdb" fields => "network"', { ip_traits: { network: '192.0.2.0/25' } }],
  ['database => "country.mmdb"', { geo: { country_iso_code: 'US', country_name: 'United States' } }],
  [
    'database => "anonymous.mmdb" fields => ["tor_exit_node", "public_proxy"]',
    { ip_traits: { tor_exit_node: true, public_proxy: false } },
  ],
])('%s', async (options, fields) => {
  expect((await run(options, '192.0.2.1')).event).toEqual({ client: { ip: '192.0.2.1', ...fields } });
});

const SETTING = { 'logstash-workbench.json': '{ "geoipDatabase": "city.mmdb" }' };

test('the setting serves a filter that names no database', async () => {
  expect((await run('', '192.0.2.1', SETTING)).event.client.geo.city_name).toBe('Milton');
});

test.each([
  ['', '192.0.2.1', {}, 'it needs a MaxMind database'],
  ['database => "/etc/logstash/gone.mmdb"', '192.0.2.1', SETTING, 'gone.mmdb cannot be found'],
  ['default_database_type => "ASN"', '192.0.2.1', SETTING, 'it needs the ASN database'],
  [`${CITY} target => "geo"`, 'www.example.com', {}, 'in DNS'],
])('is not simulated, and changes nothing: %s %s', async (options, ip, more, reason) => {
  const { event, notSimulated } = await run(`${options} add_tag => "ok"`, ip, more);
  expect([event, notSimulated]).toEqual([{ client: { ip } }, [expect.stringContaining(reason)]]);
});

test.each([
  ['source => "ip"', 'needs a target'],
  ['source => "[ip]"', 'needs a target'],
  ['source => "[a][ip]" fields => ["town"]', 'must be one of ip, city_name'],
  ['source => "[a][ip]" database => "main.conf"', 'main.conf is not a MaxMind database'],
])('refuses to start with %s', async (options, message) => {
  expect(await refusalOf(`geoip { ${options} }`)).toContain(message);
});
