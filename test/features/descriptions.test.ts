import { expect, it } from 'vitest';
import { findPlugin, pluginNames } from '../../server/src/catalog/catalog';
import { describeOption, describePlugin, isCommonOption } from '../../server/src/catalog/descriptions';

const bundled = (['input', 'filter', 'output', 'codec'] as const)
  .flatMap((kind) => pluginNames(kind).flatMap((name) => findPlugin(kind, name) ?? []))
  .filter((plugin) => plugin.bundled.length > 0);

it('describes every bundled plugin', () => {
  expect(bundled.length).toBeGreaterThan(100);
  expect(bundled.filter((plugin) => !describePlugin(plugin)).map(({ kind, name }) => `${kind} ${name}`)).toEqual([]);
});

it.each(['grok', 'mutate', 'date', 'kv', 'json', 'csv', 'dissect', 'translate', 'ruby'])(
  'describes every option of %s',
  (name) => {
    const [plugin] = bundled.filter((each) => each.kind === 'filter' && each.name === name);
    expect([...plugin.options.keys()].filter((option) => !describeOption(plugin, option))).toEqual([]);
  },
);

it("tells the common options from a plugin's own", () => {
  expect(isCommonOption('filter', 'add_tag')).toBe(true);
  expect(isCommonOption('filter', 'match')).toBe(false);
});
