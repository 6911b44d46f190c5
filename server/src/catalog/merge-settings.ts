import { type HashSetting, inspect, type Setting, type SettingEntry, toItems } from './setting';

/** What an option holds after it is written again. */
export function mergeSettings(old: Setting, added: Setting): Setting {
  if (old.kind === 'list') return { ...old, items: [...old.items, ...toItems(added)] };
  if (old.kind === 'hash') return mergeHashes(old, entriesOf(added), mergeEntryValues);
  return inspect(old) === inspect(added) ? old : { kind: 'list', items: [old, added], location: old.location };
}

/** Where a key comes twice, `merge` decides its value. */
export function mergeHashes(
  hash: HashSetting,
  added: readonly SettingEntry[],
  merge: (old: Setting, added: Setting) => Setting,
): HashSetting {
  const entries = new Map(hash.entries.map((entry) => [inspect(entry.key), entry]));
  for (const entry of added) {
    const key = inspect(entry.key);
    const old = entries.get(key);
    entries.set(key, old ? { key: old.key, value: merge(old.value, entry.value) } : entry);
  }
  return { ...hash, entries: [...entries.values()] };
}

function entriesOf(setting: Setting): readonly SettingEntry[] {
  if (setting.kind === 'hash') return setting.entries;
  return toItems(setting).map((key) => ({ key, value: { kind: 'null', location: key.location } }));
}

function mergeEntryValues(old: Setting, added: Setting): Setting {
  if (added.kind === 'list') return { kind: 'list', items: [...toItems(old), ...added.items], location: old.location };
  return unite(old, added);
}

function unite(old: Setting, added: Setting): Setting {
  if (old.kind === 'hash' && added.kind === 'hash') return mergeHashes(old, added.entries, unite);
  if (added.kind === 'null' || inspect(old) === inspect(added)) return old;
  const known = new Set(toItems(old).map(inspect));
  const items = [...toItems(old), ...toItems(added).filter((item) => !known.has(inspect(item)))];
  return { kind: 'list', items, location: old.location };
}
