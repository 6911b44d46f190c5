/** Where a pattern's name is written, and which definition is meant there. */
import type { PatternDefinition } from '../../grok/library';
import { memo } from '../../memo';
import { type GrokSite, grokSitesInPatternFile, grokSitesOf, grokUsersIn } from '../../project/grok-sites';
import { findGrokReferences } from '../../syntax/grok-reference';
import { type Location, textOf, touches, verbatim } from '../../syntax/source';
import { walk } from '../../syntax/walk';
import { configsAround, type EditedFile, projectFiles } from '../edited-file';
import { keyOfPlace } from '../places';
import { grokSitesIn, isBuiltInFile, writtenPlace } from './sites';

export interface PatternMention {
  readonly name: string;
  /** The name alone. */
  readonly location: Location;
  /** The whole `%{…}`, if the name stands in one. */
  readonly reference?: Location;
  readonly isDefinition: boolean;
  /** Absent where the name is not defined. */
  readonly definition: PatternDefinition | undefined;
  readonly site: GrokSite;
}

/** The cursor may be anywhere in a reference. Of nested ones, the innermost counts. */
export function mentionAt(file: EditedFile, offset: number): PatternMention | undefined {
  return grokSitesIn(file, offset)
    .flatMap(mentionsIn)
    .findLast(({ location, reference }) =>
      reference ? reference.start <= offset && offset < reference.end : touches(location, offset),
    );
}

export function mentionsInFile(file: EditedFile, target: PatternMention): PatternMention[] {
  return linkedTo(target, grokSitesIn(file));
}

export function mentionsEverywhere(file: EditedFile, target: PatternMention): PatternMention[] {
  const { workspace } = file;
  const users = configsAround(file).flatMap((config) => grokUsersIn(workspace, config));
  const patternFiles = new Set([
    ...projectFiles(workspace, 'patterns').map(({ source }) => source),
    ...users.flatMap(({ scope }) => scope.files),
    ...(file.config ? [] : [file.source]),
  ]);
  const inPatternFiles = [...patternFiles]
    .filter((source) => source.text.includes(target.name) && !isBuiltInFile(workspace, source.path))
    .flatMap((source) => {
      // What a name in a pattern file means depends on the filter that loads the file.
      const loaders = users.filter(({ scope }) => scope.files.includes(source));
      const sites = grokSitesInPatternFile(workspace, source, loaders);
      const libraries = new Set(loaders.map(({ scope }) => scope.library));
      const meanings = new Map([...libraries].map((library) => [library.get(target.name), library]));
      if (meanings.size === 0) return sites;
      return [...meanings.values()].flatMap((library) => sites.map((site) => ({ ...site, library })));
    });
  return linkedTo(target, [...inPatternFiles, ...users.flatMap(grokSitesOf)]);
}

function mentionsIn(site: GrokSite): PatternMention[] {
  const { definition } = site;
  const references = placesOf(site).flatMap((place) => referencesIn(place, site, new Map()));
  if (!definition) return references;
  return [
    { name: definition.name, location: definition.location, isDefinition: true, definition, site },
    ...references,
  ];
}

/** Logstash reads an expression that two `match` options give as one, but it is written twice. */
function placesOf(site: GrokSite): Location[] {
  const place = writtenPlace(site);
  const matches = site.use?.plugin.options.filter(({ name }) => name.text === 'match') ?? [];
  const places = [place];
  for (const option of matches.length > 1 && !site.definition ? matches : []) {
    walk(option, (node) => {
      if (node.kind !== 'string' || touches(node, place.start) || node.text !== textOf(place.source, place)) return;
      places.push({ source: place.source, start: node.start + 1, end: node.end - 1 });
    });
  }
  return places;
}

/** `local` collects what `%{NAME=regex}` defines for the rest of the expression. */
function referencesIn(place: Location, site: GrokSite, local: Map<string, PatternDefinition>): PatternMention[] {
  const written = verbatim(place.source, place);
  return findGrokReferences(textOf(place.source, place)).flatMap((reference) => {
    const name = reference.name.text;
    const location = written.locate(reference.name);
    const body = reference.definition && written.locate(reference.definition);
    if (body) local.set(name, { name, location, body: verbatim(place.source, body), origin: 'inline' });
    const definition = local.get(name) ?? site.library.get(name);
    const mention = { name, location, reference: written.locate(reference), isDefinition: !!body, definition, site };
    return body ? [mention, ...referencesIn(body, site, local)] : mention;
  });
}

/** The mentions of the target's definition. Where one reference means several definitions, those count as one. */
function linkedTo(target: PatternMention, sites: readonly GrokSite[]): PatternMention[] {
  const groups = new Map<string, PatternMention[]>();
  const keysOf = (mention: PatternMention): string[] => [keyOfMeaning(mention), keyOfPlace(mention.location)];
  for (const mention of sites.flatMap(mentionsIn).filter(({ name }) => name === target.name)) {
    for (const key of keysOf(mention)) memo(groups, key, () => []).push(mention);
  }
  const reached = new Set(keysOf(target));
  for (const key of reached) {
    for (const other of groups.get(key)?.flatMap(keysOf) ?? []) reached.add(other);
  }
  return [...new Set([...reached].flatMap((key) => groups.get(key) ?? []))];
}

/** A built-in name means the same in both ECS modes. A filter that lacks a name links no other to it. */
function keyOfMeaning({ definition, location }: PatternMention): string {
  if (!definition) return `undefined in ${location.source.path}`;
  return definition.origin === 'built-in' ? 'built-in' : keyOfPlace(definition.location);
}
