/** What is done to the text of a document before it is parsed. Nothing outside the text is ever read. */
import { EventError } from '../errors';

const MAX_EXPANSIONS = 10_000;
const MAX_EXPANDED_LENGTH = 1_000_000;
const MAX_ENTITY_DEPTH = 200;
/** As deep as the JSON reader goes. */
const MAX_ELEMENT_DEPTH = 1000;

/** Replaces the entities that a document declares for itself. Any other reference stays as it is written. */
export function expandEntities(text: string): string {
  if (!text.includes('<!ENTITY')) return text;
  const declared = new Map<string, string>();
  let expansions = 0;
  let length = 0;

  function expand(part: string, depth: number): string {
    return part.replace(MARKUP_OR_REFERENCE, (found, name: string | undefined) => {
      const [, newName, , newValue = ''] = /^<!ENTITY\s+([^\s%]+)\s+(["'])([^]*)\2/.exec(found) ?? [];
      if (newName !== undefined && !declared.has(newName)) declared.set(newName, newValue);
      const value = name === undefined ? undefined : declared.get(name);
      if (value === undefined) return found;
      if (++expansions > MAX_EXPANSIONS) throw tooLarge('more than 10,000 times');
      if ((length += value.length) > MAX_EXPANDED_LENGTH) throw tooLarge('to more than a million characters');
      if (depth >= MAX_ENTITY_DEPTH) throw tooLarge(`more than ${MAX_ENTITY_DEPTH} levels deep`);
      // Text may land inside an attribute, where a quote would end it.
      return expand(value.includes('<') ? value : value.replaceAll('"', '&quot;').replaceAll("'", '&apos;'), depth + 1);
    });
  }
  return expand(text, 0);
}

/** An ampersand that starts no reference, where one must. */
export function hasBareAmpersand(text: string): boolean {
  for (const [found] of text.matchAll(MARKUP_OR_REFERENCE)) if (found === '&') return true;
  return false;
}

export function checkDepth(text: string): void {
  let depth = 0;
  for (const [, tag] of text.matchAll(MARKUP_OR_TAG)) {
    if (tag === undefined || tag.endsWith('/')) continue;
    depth += tag.startsWith('/') ? -1 : 1;
    if (depth > MAX_ELEMENT_DEPTH)
      throw new EventError(`the XML is nested more than ${MAX_ELEMENT_DEPTH} levels deep, which is the limit`);
  }
}

/** Markup in which tags and ampersands mean nothing. If it is unclosed it runs to the end, and so is scanned once. */
const INERT_MARKUP = [
  String.raw`<!\[CDATA\[[^]*?(?:\]\]>|$)`,
  String.raw`<!--[^]*?(?:-->|$)`,
  String.raw`<\?[^]*?(?:\?>|$)`,
  String.raw`<!DOCTYPE[^[>]*`,
  String.raw`<!ENTITY[^"'>]*(?:"[^"]*"?|'[^']*'?)?[^>]*`,
].join('|');
const MARKUP_OR_REFERENCE = new RegExp(String.raw`${INERT_MARKUP}|&(?:(#?[\w.:\u00b7-\uffff-]+);)?`, 'g');
const MARKUP_OR_TAG = new RegExp(`${INERT_MARKUP}|<(?!!)([^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*)>`, 'g');

function tooLarge(how: string): EventError {
  return new EventError(`XML entities expand ${how}, which is the limit`);
}
