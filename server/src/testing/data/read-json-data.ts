import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import { readJson } from '../../engine/values/read-json';
import { strayByteError } from '../../project/encoding';
import { describeJsonError } from '../../project/settings-file';
import { type Source, SourceError, textOf } from '../../syntax/source';
import { type DataEntry, type DataFile, type DataNode, listNode, mapNode } from './data-node';

/** Comments are allowed, as they are by Ruby's reader. */
export function readJsonData(source: Source): DataFile {
  const damage = strayByteError(source);
  if (damage) throw damage;
  const errors: ParseError[] = [];
  const start = { source, start: 0, end: 0 };
  try {
    const tree = parseTree(source.text.replace(/^\uFEFF/, ' '), errors);
    const [error] = errors;
    if (tree && !error) return { source, syntax: 'json', root: convert(tree, source), anchored: [] };
    const cause = error ? describeJsonError(error) : 'it is empty';
    const place = error ? { source, start: error.offset, end: error.offset + error.length } : start;
    throw new SourceError(`this is not valid JSON: ${cause}`, place);
  } catch (error) {
    throw error instanceof RangeError ? new SourceError('this JSON is nested too deeply', start) : error;
  }
}

const MAX_DEPTH = 200;

function convert(node: Node, source: Source, depth = 0): DataNode {
  const location = { source, start: node.offset, end: node.offset + node.length };
  if (depth > MAX_DEPTH)
    throw new SourceError(`this JSON is nested more than ${MAX_DEPTH} levels deep, which is the limit`, location);
  const below = (child: Node): DataNode => convert(child, source, depth + 1);
  if (node.type === 'array') return listNode((node.children ?? []).map(below), location, true);
  if (node.type === 'object') {
    const entries = new Map<string, DataEntry>();
    for (const { children: [key, value] = [] } of node.children ?? []) {
      if (key && value) entries.set(String(key.value), { keyLocation: below(key).location, node: below(value) });
    }
    return mapNode(entries, location, true);
  }
  // The library's numbers lose large integers, and the `.0` of a float.
  const text = node.type === 'string' ? String(node.value) : textOf(source, location);
  return { kind: 'scalar', location, text, value: node.type === 'string' ? text : readJson(text) };
}
