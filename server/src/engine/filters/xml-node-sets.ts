/**
 * The xpath library searches a whole node set for each node that it adds, and xmldom walks all siblings to order two
 * nodes, so a result of 10,000 nodes takes many seconds. This replaces those two methods. It rests on the inner
 * workings of the pinned versions, and a test with a large document covers it.
 */
import { Element, Node } from '@xmldom/xmldom';
import xpath from 'xpath';
import { childrenOf } from './xml-document';

interface NodeSet {
  readonly nodes: unknown[];
  members?: Set<unknown>;
  size: number;
  tree: unknown;
  add(this: NodeSet, node: unknown): void;
}

export function speedUpNodeSets(): void {
  const { XNodeSet } = xpath as unknown as { XNodeSet: { prototype: NodeSet } };
  XNodeSet.prototype.add = function (node) {
    this.members ??= new Set(this.nodes);
    if (this.members.has(node)) return;
    this.members.add(node);
    this.size = this.nodes.push(node);
    this.tree = null;
  };
  (Node.prototype as Node).compareDocumentPosition = function (this: Node, other) {
    const places = placesIn(this.ownerDocument ?? this);
    // The library's own namespace nodes have no place, and come first.
    const isBefore = (places.get(other) ?? -1) < (places.get(this) ?? -1);
    return isBefore ? Node.DOCUMENT_POSITION_PRECEDING : Node.DOCUMENT_POSITION_FOLLOWING;
  };
}

const placesByDocument = new WeakMap<Node, Map<Node, number>>();

/** No document changes once XPath has seen it. */
function placesIn(document: Node): Map<Node, number> {
  const known = placesByDocument.get(document);
  if (known) return known;
  const places = new Map<Node, number>();
  const visit = (node: Node): void => {
    places.set(node, places.size);
    if (node instanceof Element) for (const attribute of node.attributes) places.set(attribute, places.size);
    childrenOf(node).forEach(visit);
  };
  visit(document);
  placesByDocument.set(document, places);
  return places;
}
