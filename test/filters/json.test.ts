import { expect, test } from 'vitest';
import { outcomeOf } from './outcome';

const JSON_FILTER = 'json { source => "message" remove_field => "message" }';

test('a parse error names its place', async () => {
  const { causes } = await outcomeOf(JSON_FILTER, '{"a":1,}');
  expect(causes).toEqual(['message is not JSON: expected a key in double quotes at character 8, but found "}"']);
});

test('a source that is no string is a parse error, which can be skipped', async () => {
  expect((await outcomeOf(JSON_FILTER, { message: 5 })).event.tags).toEqual(['_jsonparsefailure']);
  const skipping = 'json { source => "message" skip_on_invalid_json => true }';
  expect((await outcomeOf(skipping, { message: 5 })).event).toEqual({ message: 5 });
});

test.each(['null', '[1]', '{}'])('tags of %s are an error, and earlier keys stay', async (tags) => {
  const message = `{"a":1,"tags":${tags},"b":2}`;
  expect((await outcomeOf(JSON_FILTER, message)).event).toEqual({ message, a: 1, tags: ['_jsonparsefailure'] });
});

test('a @timestamp of false is dropped', async () => {
  expect((await outcomeOf(JSON_FILTER, '{"@timestamp":false}')).event).toEqual({});
});

test('Logstash 7 takes any tags, cuts the time to milliseconds and reads inner keys as references', async () => {
  const onLine7 = async (message: string) => (await outcomeOf(JSON_FILTER, message, { flags: '--logstash 7' })).event;
  expect(await onLine7('{"tags":5,"@timestamp":"2024-03-05T14:07:09.123456Z"}')).toEqual({
    tags: 5,
    '@timestamp': '2024-03-05T14:07:09.123Z',
  });
  expect((await onLine7('{"q":[{"ids[]":1}]}')).tags).toEqual(['_jsonparsefailure']);
});
