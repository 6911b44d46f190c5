/** An XML element as an event value, by the rules of Ruby's XmlSimple, which the xml filter uses. */
import { Element } from '@xmldom/xmldom';
import { strip } from '../values/ruby-strings';
import { type Hash, isHash, type Value } from '../values/value';
import { childrenOf, isText } from './xml-document';

export interface StoreRules {
  readonly forcesArray: boolean;
  readonly forcesContent: boolean;
  readonly suppressesEmpty: boolean;
}

export function valueOfElement(element: Element, rules: StoreRules): Value {
  const hash: Hash = new Map(Array.from(element.attributes, ({ name, value }) => [name, value]));
  const hasAttributes = hash.size > 0;
  const nodes = childrenOf(element);
  const children = nodes.filter((node) => node instanceof Element);
  const texts = nodes.filter(isText).map(({ data }) => data);
  const text = texts.join('');
  if (children.length === 0 && texts.length > 0) {
    if (!hasAttributes && strip(text) === '') return hash;
    return hasAttributes || rules.forcesContent ? add(hash, CONTENT, text, rules) : text;
  }

  for (const child of children) {
    const value = valueOfElement(child, rules);
    const isEmpty = value === null || (isHash(value) && value.size === 0);
    // XmlSimple keeps an empty child where the parent has attributes.
    if (!(isEmpty && rules.suppressesEmpty && !hasAttributes))
      add(hash, child.localName ?? child.tagName, value, rules);
  }
  if (strip(text) !== '') hash.set(CONTENT, texts.length === 1 ? text : texts);
  const anonymous = hash.get(ANONYMOUS);
  if (Array.isArray(anonymous) && [...hash.values()].filter(Array.isArray).length === 1) return anonymous;
  return hash.size === 0 && rules.suppressesEmpty ? null : hash;
}

const CONTENT = 'content';
/** An element whose only array has this name becomes that array. */
const ANONYMOUS = 'anon';

function add(hash: Hash, name: string, value: Value, { forcesArray }: StoreRules): Hash {
  const old = hash.get(name);
  if (Array.isArray(old)) old.push(value);
  else if (hash.has(name)) hash.set(name, [old, value]);
  else hash.set(name, Array.isArray(value) || (forcesArray && name !== CONTENT) ? [value] : value);
  return hash;
}
