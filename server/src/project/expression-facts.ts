/** Expanding and parsing grok is the dearest part of a check, so what it shows is remembered across edits. */
import { expand, type Expansion, type PatternUse } from '../grok/expand';
import { memo } from '../memo';
import { type ParsedRegex, parseRegex } from '../regex';
import { verbatim } from '../syntax/source';
import type { GrokSite } from './grok-sites';
import { detached, Recent } from './recent';

/** It is read apart from its file: the offsets of what is written in the expression count from its start. */
export interface ParsedExpression extends ParsedRegex {
  readonly expansion: Expansion;
}

/** `find` runs again only when the expression or a pattern below it changes. Its result should be small. */
export function expressionFact<Fact>(find: (parsed: ParsedExpression) => Fact): (site: GrokSite) => Fact {
  const facts = new WeakMap<Version, Fact>();
  return (site) => {
    const version = versionOf(site);
    return memo(facts, version, () => find(last?.version === version ? last.parsed : parseAgain(site, version)));
  };
}

/** The names of all the patterns that an expression leads to, defined or not. */
export function patternsReachedBy(site: GrokSite): Iterable<string> {
  return versionOf(site).bodies.keys();
}

/** One meaning of an expression's text. */
interface Version {
  readonly bodies: ReadonlyMap<string, string | undefined>;
}

const MAX_EXPRESSIONS = 5000;
/** One text means several things where filters give it different patterns. */
const MAX_MEANINGS = 16;

const versionsByText = new Recent<Version[]>(MAX_EXPRESSIONS);
const versionsBySite = new WeakMap<GrokSite, Version>();
/** A tree is too large to keep, but the rules ask about one expression in a row. */
let last: { readonly version: Version; readonly parsed: ParsedExpression } | undefined;

function versionOf(site: GrokSite): Version {
  return memo(versionsBySite, site, () => {
    const key = `${capturesAll(site)} ${site.definition?.name ?? ''} ${site.expression.text}`;
    const versions = versionsByText.get(key) ?? versionsByText.set(key, []);
    const known = versions.find((version) => isCurrent(version, site));
    if (known) return known;
    const parsed = parse(site);
    const version = { bodies: bodiesUnder(parsed.expansion.uses, site, new Map()) };
    if (versions.unshift(version) > MAX_MEANINGS) versions.pop();
    last = { version, parsed };
    return version;
  });
}

function isCurrent({ bodies }: Version, { library }: GrokSite): boolean {
  for (const [name, body] of bodies) if (library.get(name)?.body.text !== body) return false;
  return true;
}

function bodiesUnder(
  uses: readonly PatternUse[],
  site: GrokSite,
  bodies: Map<string, string | undefined>,
): Version['bodies'] {
  for (const use of uses) {
    const name = use.reference.name.text;
    const definition = site.library.get(name);
    const body = definition?.body.text;
    if (!bodies.has(name)) bodies.set(name, body && definition.origin === 'inline' ? detached(body) : body);
    bodiesUnder(use.uses, site, bodies);
  }
  return bodies;
}

function parseAgain(site: GrokSite, version: Version): ParsedExpression {
  last = { version, parsed: parse(site) };
  return last.parsed;
}

function parse(site: GrokSite): ParsedExpression {
  const expression = verbatim({ path: '', text: detached(site.expression.text) });
  const expansion = expand(expression, site.library, { captureAll: capturesAll(site), defines: site.definition?.name });
  const isTooLarge = expansion.problems.some(({ code }) => code === 'limit');
  return { expansion, ...parseRegex(isTooLarge ? '' : expansion.regex, { dotAll: true }) };
}

export function capturesAll({ use }: GrokSite): boolean {
  return use?.options.string('named_captures_only') === 'false';
}
