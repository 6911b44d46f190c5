import { describe, expect, test } from 'vitest';
import { outcomeOf, refusalOf } from './outcome';

const CHROME =
  'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.6099.71 Safari/537.36';
const run = (options: string, agent: unknown, surroundings = {}) =>
  outcomeOf(`useragent { source => "agent" remove_field => "agent" ${options} }`, { agent }, surroundings);

test('in ECS mode the parts of versions go to the metadata', async () => {
  expect((await run('prefix => "ignored_"', [CHROME, 'curl/8'])).event).toEqual({
    user_agent: {
      name: 'Chrome',
      version: '120.0.6099.71',
      device: { name: 'Mac' },
      os: { name: 'Mac OS X', version: '10.15.7', full: 'Mac OS X 10.15.7' },
    },
    '@metadata': {
      filter: {
        user_agent: {
          version: { major: '120', minor: '0', patch: '6099' },
          os: { version: { major: '10', minor: '15', patch: '7' } },
        },
      },
    },
  });
});

test('otherwise all is flat, under the prefix, and unknown parts are left out', async () => {
  expect((await run('prefix => "ua_" ecs_compatibility => disabled', 'curl/8.5')).event).toEqual({
    ua_name: 'curl',
    ua_major: '8',
    ua_minor: '5',
    ua_version: '8.5',
    ua_device: 'Other',
    ua_os: 'Other',
    ua_os_name: 'Other',
    ua_os_full: 'Other',
  });
});

test('an unknown agent is Other, and may replace its source', async () => {
  const { event } = await outcomeOf('useragent { source => "message" target => "message" }', '?');
  expect(event).toEqual({
    message: { name: 'Other', device: { name: 'Other' }, os: { name: 'Other', full: 'Other' } },
  });
});

test.each([[null], [''], [[]]])('nothing happens on %j', async (agent) => {
  expect((await run('', agent)).event).toEqual({ agent });
});

test('the worker dies on a number, and on a target that holds a string', async () => {
  expect((await run('', 5)).crash).toContain('agent is an integer');
  const { crash } = await outcomeOf('useragent { source => "user_agent" }', {
    user_agent: CHROME,
  });
  expect(crash).toContain('its parent is a string');
});

describe('a file of rules', () => {
  const rulesWith = (regex: string) => ({
    files: {
      'rules.yaml': `user_agent_parsers:
  - regex: '${regex}'
    family_replacement: '$1 App'
os_parsers:
  - regex: '(Till) (\\w+) (\\d+)'
device_parsers:
  - regex: 'model (\\d+)( pro)?'
    regex_flag: 'i'
    device_replacement: 'Till $1 $2'
`,
    },
  });

  test('replaces the built-in ones', async () => {
    const options = 'regexes => "rules.yaml" ecs_compatibility => disabled';
    const { event } = await run(options, 'Shop/2 Till Gold 3 MODEL 7', rulesWith('(?i)(shop)/(\\d++)'));
    expect(event).toMatchObject({ name: 'Shop App', version: '2', os_full: 'Till Gold 3', device: 'Till 7' });
  });

  test('is refused at a bad regex, or when it is missing', async () => {
    const filter = 'useragent { source => "a" regexes => "rules.yaml" }';
    expect(await refusalOf(filter, rulesWith('(shop'))).toMatch(/rules\.yaml:2:5.*invalid regex/s);
    expect(await refusalOf(filter, { files: { 'rules.yaml': 'a: 1' } })).toContain('a list called user_agent_parsers');
    expect(await refusalOf(filter)).toContain('rules.yaml cannot be found');
  });
});
