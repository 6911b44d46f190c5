import { describe, expect, test } from 'vitest';
import { outcomeOf, refusalOf } from './outcome';

const translate = (path: string, more = '') =>
  `translate { source => "message" target => "out" dictionary_path => "${path}" ${more} }`;
const lookUp = (yaml: string, message: string) =>
  outcomeOf(translate('d.yml', 'fallback => "miss"'), message, { files: { 'd.yml': yaml } });

describe('a YAML dictionary is read as Ruby reads it', () => {
  test.each([
    ['2024-03-05: hit', '2024-03-05', 'miss'],
    ['2024-03-05 01:02:03: hit', '2024-03-05 01:02:03', 'miss'],
    ['::1: hit', '::1', 'miss'],
    ['::1: hit', ':1', 'miss'],
    ['"::1": hit', '::1', 'hit'],
    ['"2024-03-05": hit', '2024-03-05', 'hit'],
    ['2024-02-30: hit', '2024-02-30', 'hit'],
  ])('with %s, the text %s is a %s', async (yaml, message, result) => {
    expect((await lookUp(yaml, message)).event.out).toBe(result);
  });

  test.each([
    [':name', 'name'],
    ['::1', ':1'],
    ['2024-3-5 1:02:03.5 +02:00', '2024-03-04T23:02:03.500Z'],
    ['2024-03-05T01:02:03', '2024-03-05T01:02:03.000Z'],
    ['2024-03-05T01:02', '2024-03-05T01:02'],
    ['1:30', 5400],
    ['-1:30', -1800],
    ['1:30:10.5', 5410.5],
  ])('the value %s is %j', async (value, result) => {
    expect((await lookUp(`key: ${value}`, 'key')).event.out).toBe(result);
  });

  test('a date cannot be stored, and the other entries still work', async () => {
    const yaml = 'a: { since: 2024-03-05 }\nb: text';
    const { event, causes } = await lookUp(yaml, 'a');
    expect(event).toEqual({ message: 'a' });
    expect(causes).toEqual([expect.stringContaining('YAML date')]);
    expect((await lookUp(yaml, 'b')).event.out).toBe('text');
  });
});

describe('refused at start-up', () => {
  test.each([
    ['d.csv', 'a,1\nb,2\r\n', '', /d\.csv:2:4.*ends differently/],
    ['d.csv', 'a,1\r\nb,2\nc,3\r\n', '', /d\.csv:2:4.*ends differently/],
    ['d.csv', 'a,1', 'yaml_dictionary_code_point_limit => 100', /only for a YAML dictionary/],
    ['d.json', '{}', 'yaml_dictionary_code_point_limit => 100', /only for a YAML dictionary/],
    ['d.yml', '', 'yaml_dictionary_code_point_limit => 0', /must be above 0/],
    ['d.yml', '::1: local', 'regex => true', /the key ::1 is not a string/],
  ])('%s holding %j %s', async (path, text, more, cause) => {
    expect(await refusalOf(translate(path, more), { files: { [path]: text } })).toMatch(cause);
  });
});

test('a quoted CSV cell may hold another kind of line end', async () => {
  const { event } = await outcomeOf(translate('d.csv'), 'b', { files: { 'd.csv': 'a,1\r\nb,"2\n3"\r\n' } });
  expect(event.out).toBe('2\n3');
});
