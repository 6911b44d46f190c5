import { Document, DOMParser, type Node, ParseError, Text } from '@xmldom/xmldom';
import { checkDepth, expandEntities, hasBareAmpersand } from './xml-text';

export interface ParsedXml {
  /** After a fault, as much as could be read. */
  readonly document: Document;
  /** The first thing that makes the XML malformed. */
  readonly fault: string | undefined;
  /** Reading stopped inside the document, where another parser might have found a way on. */
  readonly isPartial: boolean;
}

/** Throws an EventError only at a limit. */
export function parseXml(text: string): ParsedXml {
  const expanded = expandEntities(text.replace(/^\uFEFF/, ''));
  checkDepth(expanded);
  const parsed = parseLeniently(expanded);
  const fault = parsed.fault ?? (hasBareAmpersand(expanded) ? 'an & must be written as &amp;' : undefined);
  return { ...parsed, fault };
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** Text or a CDATA section. */
export function isText(node: Node): node is Text {
  return node instanceof Text;
}

const MAX_FAULT_LENGTH = 200;
/** Each costs the parser an exception, and a text with so many is no XML. */
const MAX_FAULTS = 100;

/** Logstash leaves an unknown entity in the text, and takes U+FFFD for a character like any other. */
const HARMLESS = /^(?:entity not found|EntityRef|Unicode replacement character)/;

function parseLeniently(text: string): ParsedXml {
  let fault: string | undefined;
  let faults = 0;
  let document: Document | undefined;
  const parser = new DOMParser({
    locator: false,
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    onError(_level, message, handler: { doc?: unknown }) {
      if (handler.doc instanceof Document) document = handler.doc;
      if (HARMLESS.test(message)) return;
      fault ??= message.slice(0, MAX_FAULT_LENGTH);
      // The parser turns this into a ParseError.
      if (++faults > MAX_FAULTS) throw new Error('too many faults');
    },
  });
  try {
    return { document: parser.parseFromString(text, 'text/xml'), fault, isPartial: false };
  } catch (error) {
    if (!(error instanceof ParseError) || !document) throw error;
    const unclosed = /^unclosed xml tag\(s\): (.+)/.exec(error.message)?.[1]?.split(', ');
    const endTags = unclosed?.reduce((inner, name) => `</${name}>${inner}`, '');
    // A text that was cut off is the usual case, and any forgiving parser closes what is open.
    if (endTags && !text.endsWith(endTags)) return { ...parseLeniently(text + endTags), fault };
    return { document, fault, isPartial: /^\s*</.test(text) };
  }
}
