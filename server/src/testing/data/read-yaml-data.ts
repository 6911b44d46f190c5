import { isAlias, isMap, isNode, isScalar, isSeq, type YAMLMap } from 'yaml';
import { YamlFile } from '../../engine/values/yaml-file';
import { memo } from '../../memo';
import { strayByteError } from '../../project/encoding';
import { type Location, type Source, SourceError } from '../../syntax/source';
import { type DataEntry, type DataFile, type DataNode, listNode, mapNode } from './data-node';
import type { YamlDialect } from './yaml-dialects';

export function readYamlData(source: Source, { readPlain, isStrict }: YamlDialect): DataFile {
  const damage = strayByteError(source);
  if (damage) throw damage;
  const file = new YamlFile(source, readPlain);
  const converter = new Converter(file, isStrict);
  const root = converter.convert(file.root, 0);
  if (isStrict && root.value !== null) refuseSecondDocument(root.location);
  return { source, syntax: 'yaml', root, anchored: [...converter.anchored.values()].map(({ location }) => location) };
}

function refuseSecondDocument({ source, end }: Location): void {
  const marker = /^(?:---|\.\.\.)(?=\s)(?:\s|#.*$|^---(?!\S))*(?=[^\s#])(?!---(?!\S))/gm;
  marker.lastIndex = end;
  const start = marker.exec(source.text)?.index;
  if (start !== undefined)
    throw new SourceError('a test file holds one YAML document: move the rest to a file of its own', {
      source,
      start,
      end: start + 3,
    });
}

class Converter {
  readonly anchored = new Map<unknown, DataNode>();

  constructor(
    private readonly file: YamlFile,
    private readonly isStrict: boolean,
  ) {}

  convert(node: unknown, depth: number): DataNode {
    const { file } = this;
    const location = file.locate(node);
    if (isAlias(node)) {
      // This refuses aliases that blow up or form a circle.
      file.valueOf(node, depth);
      const target = file.resolve(node);
      return { ...memo(this.anchored, target, () => this.convert(target, depth)), location, isAlias: true };
    }
    const tag = this.isStrict && isNode(node) ? node.tag : undefined;
    if (tag?.startsWith('!'))
      throw new SourceError(`${tag} is a YAML tag: put text that starts with ! in quotes`, location);
    if (isMap(node)) return this.convertMap(node, depth);
    if (isSeq(node)) {
      const items = node.items.map((item) => this.convert(item, depth + 1));
      return listNode(items, node.flow ? location : trimmed(location, items.at(-1)), Boolean(node.flow));
    }
    const text = isScalar(node) ? (node.source ?? '') : '';
    return { kind: 'scalar', text, value: file.valueOf(node, depth), location: trimmed(location) };
  }

  private convertMap(map: YAMLMap, depth: number): DataNode {
    const entries = new Map<string, DataEntry>();
    let node: DataNode | undefined;
    for (const { key, value } of map.items) {
      const keyLocation = this.file.locate(key);
      if (!isScalar(key)) throw new SourceError('a key that starts with a bracket needs quotes', keyLocation);
      const name = key.source ?? '';
      node = this.convert(value, depth + 1);
      // A key without a colon has no value, and so no place for one.
      if (value === null) node = { ...node, location: { ...keyLocation, start: keyLocation.end } };
      if (name === '<<' && key.type === 'PLAIN') merge(node, entries);
      else if (this.isStrict && entries.has(name) && !entries.get(name)?.isMerged)
        throw new SourceError(`${name} is written twice`, keyLocation);
      else entries.set(name, { keyLocation, node });
    }
    const location = this.file.locate(map);
    return mapNode(entries, map.flow ? location : trimmed(location, node), Boolean(map.flow));
  }
}

/** What is there already wins. */
function merge(node: DataNode, entries: Map<string, DataEntry>): void {
  for (const merged of node.kind === 'list' ? node.items : [node]) {
    if (merged.kind !== 'map') throw new SourceError('<< can merge only hashes', merged.location);
    for (const [key, entry] of merged.entries) if (!entries.has(key)) entries.set(key, { ...entry, isMerged: true });
  }
}

/** The library counts the comments and line ends after a block as part of it. */
function trimmed({ source, start, end }: Location, lastChild?: DataNode): Location {
  let last = lastChild?.location.end ?? end;
  while (last > start && ' \t\r\n'.includes(source.text.charAt(last - 1))) last--;
  return { source, start, end: last };
}
