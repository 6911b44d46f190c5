import { describe, expect, test } from 'vitest';
import { readStartingFields, writeStartingFields } from '../../client/src/panel/view/starting-fields';
import { trackSpan } from '../../client/src/track-span';
import manifest from '../../package.json';
import schema from '../../schemas/logstash-workbench.schema.json';
import { readSettingsLayer } from '../../server/src/project/settings';

describe('the selection 10 to 20 follows an edit', () => {
  test.each([
    ['before it', 2, 1, 'abc', 12, 22],
    ['at its start', 10, 0, 'ab', 12, 22],
    ['inside it', 12, 4, '', 10, 16],
    ['at its end', 20, 0, 'ab', 10, 20],
    ['over its end', 18, 5, 'a', 10, 19],
    ['over all of it', 5, 20, 'abc', 5, 8],
  ])('%s', (_name, rangeOffset, rangeLength, text, start, end) => {
    expect(trackSpan({ start: 10, end: 20 }, { rangeOffset, rangeLength, text })).toEqual({ start, end });
  });
});

test('starting fields are read as they are written', () => {
  const text = 'type=web [host][name]="web 1" empty=';
  expect(readStartingFields(text)).toEqual({ type: 'web', '[host][name]': 'web 1', empty: '' });
  expect(writeStartingFields(readStartingFields(text))).toBe(text);
  expect(readStartingFields('type=web half')).toBeUndefined();
});

test("the editor's settings, the schema and the reader have the same names", () => {
  const names = Object.keys(readSettingsLayer({}, '/', expect.unreachable));
  expect(Object.keys(manifest.contributes.configuration.properties)).toEqual(
    names.map((name) => `logstashWorkbench.${name}`),
  );
  expect(Object.keys(schema.properties)).toEqual(['$schema', 'version', ...names]);
});
