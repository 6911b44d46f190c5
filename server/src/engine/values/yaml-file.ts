import {
  type Alias,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  parseAllDocuments,
  type Pair,
  visit,
  type YAMLMap,
} from 'yaml';
import { type Location, type Source, SourceError } from '../../syntax/source';
import { rubyText } from './text';
import type { Value } from './value';

/** Aliases may make a file this many values larger than its text. */
const MAX_ALIASED_VALUES = 1_000_000;
const MAX_DEPTH = 200;
const TOO_DEEP = `this YAML is nested more than ${MAX_DEPTH} levels deep, which is the limit`;

/** The first document of a YAML file, read into event values, with the place of each node at hand for errors. */
export class YamlFile {
  readonly root: unknown;
  private readonly anchored = new Map<Alias, Node>();
  private budget: number;

  /** `readPlain` gives an unquoted scalar its type, which differs from one YAML library to the next. */
  constructor(
    readonly source: Source,
    private readonly readPlain: (text: string) => Value,
  ) {
    const [document] = parseAllDocuments(source.text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
    const [error] = document?.errors ?? [];
    if (error)
      throw new SourceError(
        error.message.includes('call stack') ? TOO_DEEP : `this is not valid YAML: ${error.message}`,
        {
          source,
          start: error.pos[0],
          end: error.pos[1],
        },
      );
    this.root = document?.contents;
    this.budget = source.text.length + MAX_ALIASED_VALUES;

    // The library's own lookup walks the whole document for each alias.
    const anchors = new Map<string, Node>();
    visit(document ?? null, {
      Node: (_key, node) => {
        const target = isAlias(node) ? anchors.get(node.source) : undefined;
        if (isAlias(node) && target) this.anchored.set(node, target);
        if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  locate(node: unknown): Location {
    const [start = 0, end = 0] = (isNode(node) ? node.range : undefined) ?? [];
    return { source: this.source, start, end };
  }

  /** The node itself, or the one that an alias stands for. */
  resolve(node: unknown): unknown {
    if (!isAlias(node)) return node;
    const target = this.anchored.get(node);
    if (!target) throw new SourceError(`there is no anchor called ${node.source}`, this.locate(node));
    return target;
  }

  valueOf(written: unknown, depth = 0): Value {
    this.spend(written, depth);
    const node = this.resolve(written);
    if (isSeq(node)) return node.items.map((item) => this.valueOf(item, depth + 1));
    if (isMap(node)) {
      const entries = this.entriesOf(node, depth);
      return new Map(
        entries.map(({ key, value }) => [rubyText(this.valueOf(key, depth + 1)), this.valueOf(value, depth + 1)]),
      );
    }
    if (!isScalar(node)) return null;
    const text = node.source ?? '';
    const isTyped = node.tag ? /:(?:int|float|bool|null)$/.test(node.tag) : node.type === 'PLAIN';
    return isTyped ? this.readPlain(text) : text;
  }

  /** A map's pairs, with those that `<<` merges in standing in its place. */
  entriesOf(map: YAMLMap, depth = 0): Pair[] {
    return map.items.flatMap((pair) => {
      this.spend(pair.key, depth);
      if (!isScalar(pair.key) || pair.key.source !== '<<' || pair.key.type !== 'PLAIN') return pair;
      const merged = this.resolve(pair.value);
      const maps = isSeq(merged) ? merged.items.map((item) => this.resolve(item)).reverse() : [merged];
      return maps.every((item) => isMap(item)) ? maps.flatMap((item) => this.entriesOf(item, depth + 1)) : pair;
    });
  }

  private spend(node: unknown, depth: number): void {
    if (--this.budget < 0)
      throw new SourceError('YAML aliases expand to more than a million values, which is the limit', this.locate(node));
    if (depth > MAX_DEPTH) throw new SourceError(TOO_DEEP, this.locate(node));
  }
}
