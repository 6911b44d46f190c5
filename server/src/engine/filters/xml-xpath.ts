/** XPath for the xml filter, with each result as the text that Logstash stores. */
import { Attr, CDATASection, type Document, Element, type Node, XMLSerializer } from '@xmldom/xmldom';
import xpath from 'xpath';
import { rubyFloatText } from '../../syntax/number-text';
import { EventError } from '../errors';
import { childrenOf, isText } from './xml-document';
import { speedUpNodeSets } from './xml-node-sets';

speedUpNodeSets();

/** Without prefixes of the user's own, those of the root element serve, with `xmlns` for its default namespace. */
export function select(expression: string, document: Document, namespaces: ReadonlyMap<string, string>): string[] {
  const known = namespaces.size > 0 ? namespaces : namespacesOf(document);
  const result = evaluate(expression, document, known);
  if (Array.isArray(result)) return result.map(textOf);
  if (result === false) return [];
  return [typeof result === 'number' ? rubyFloatText(result) : String(result)];
}

/** What to leave out of a document before XPath sees it. */
export interface Omissions {
  readonly namespaces: boolean;
  /** Text of blanks alone, between elements. */
  readonly blanks: boolean;
  /** The difference between a CDATA section and text. */
  readonly cdata: boolean;
}

export function without(omissions: Omissions, original: Document): Document {
  if (!Object.values(omissions).includes(true)) return original;
  const document = original.implementation.createDocument(null, '');
  const copy = (node: Node): Node => {
    if (node instanceof CDATASection && omissions.cdata) return document.createTextNode(node.data);
    if (!(node instanceof Element)) return document.importNode(node, false);
    const element = omissions.namespaces ? withoutNamespaces(node, document) : document.importNode(node, false);
    const children = childrenOf(node);
    const dropsBlanks = omissions.blanks && children.some((child) => child instanceof Element);
    for (const child of children)
      if (!(dropsBlanks && isText(child) && child.data.trim() === '')) element.appendChild(copy(child));
    return element;
  };
  if (original.documentElement) document.appendChild(copy(original.documentElement));
  return document;
}

function withoutNamespaces(original: Element, document: Document): Element {
  const element = document.createElementNS(null, original.localName ?? original.tagName);
  for (const { name, localName, value } of original.attributes)
    if (!isDeclaration(name)) element.setAttributeNS(null, localName ?? name, value);
  return element;
}

function isDeclaration(attribute: string): boolean {
  return /^xmlns(?::|$)/.test(attribute);
}

function namespacesOf({ documentElement }: Document): Map<string, string> {
  const declarations = Array.from(documentElement?.attributes ?? []).filter(({ name }) => isDeclaration(name));
  return new Map(declarations.map(({ name, value }) => [name.replace('xmlns:', ''), value]));
}

type Result = Node[] | string | number | boolean;

function evaluate(expression: string, document: Document, namespaces: ReadonlyMap<string, string>): Result {
  const lookupNamespaceURI = (prefix: string | null): string => {
    const uri = prefix === 'xml' ? 'http://www.w3.org/XML/1998/namespace' : namespaces.get(prefix ?? '');
    if (uri === undefined) throw new Error(`the prefix ${prefix ?? ''} is not in namespaces`);
    return uri;
  };
  try {
    // The library is typed for the browser's nodes, and works on xmldom's.
    const context = document as unknown as globalThis.Node;
    return xpath.selectWithResolver(expression, context, { lookupNamespaceURI }) as Result;
  } catch (error) {
    if (!(error instanceof Error) || error instanceof RangeError) throw error;
    throw new EventError(`the XPath ${expression} cannot be used: ${error.message}`);
  }
}

function textOf(node: Node): string {
  if (node instanceof Attr) return node.value;
  return isText(node) ? node.data : markupOf(node);
}

/** The library's serializer would declare the namespaces of ancestors again, which Logstash does not. */
function markupOf(node: Node): string {
  if (!(node instanceof Element)) return new XMLSerializer().serializeToString(node);
  const start = [node.tagName, ...Array.from(node.attributes, (attribute) => markupOf(attribute).trimStart())].join(
    ' ',
  );
  return node.firstChild ? `<${start}>${childrenOf(node).map(markupOf).join('')}</${node.tagName}>` : `<${start}/>`;
}
