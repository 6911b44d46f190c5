/** Definition, references and highlights, for patterns, fields, tags and pipeline addresses. */
import { type FieldAccess, fieldAccessesIn } from '../project/fields/accesses';
import { canonicalName } from '../project/fields/mentions';
import { findGrokReferences } from '../syntax/grok-reference';
import { type Location, type Span, touches, verbatim } from '../syntax/source';
import { type AddressMention, addressesIn, addressesInProject } from './addresses';
import { editedFile, type EditedFile } from './edited-file';
import { accessAt, connectedAccesses } from './fields/flow';
import { originsOf } from './fields/origins';
import { pathSiteAt } from './links';
import { mentionAt, mentionsEverywhere, mentionsInFile, type PatternMention } from './patterns/mentions';
import { grokSitesIn, writtenPlace } from './patterns/sites';
import { distinctPlaces } from './places';

export interface Occurrence {
  readonly location: Location;
  /** It defines the pattern or address, or sets the field. */
  readonly defines: boolean;
}

export function definitions(file: EditedFile, offset: number): Location[] {
  const files = pathSiteAt(file, offset)?.resolved?.files.flatMap((path) => file.workspace.source(path) ?? []);
  if (files) return files.map((source) => ({ source, start: 0, end: 0 }));
  const found = symbolAt(file, offset)?.definitions() ?? [];
  return distinctPlaces(found.map((location) => ({ location }))).map(({ location }) => location);
}

export function references(file: EditedFile, offset: number): Occurrence[] {
  return distinct(symbolAt(file, offset)?.everywhere() ?? []);
}

export function highlights(file: EditedFile, offset: number): Occurrence[] {
  return distinct(symbolAt(file, offset)?.inFile() ?? []);
}

/** Something with a name, and the ways to find its other places. */
interface NamedThing {
  definitions(): Location[];
  inFile(): Occurrence[];
  everywhere(): Occurrence[];
}

/** In `%{IP:client}` the label is a field, and all the rest is the pattern. */
function symbolAt(file: EditedFile, offset: number): NamedThing | undefined {
  return fieldAt(file, offset) ?? labelAt(file, offset) ?? patternAt(file, offset) ?? addressAt(file, offset);
}

function patternAt(file: EditedFile, offset: number): NamedThing | undefined {
  const mention = mentionAt(file, offset);
  if (!mention) return undefined;
  const toOccurrence = ({ location, isDefinition }: PatternMention): Occurrence => ({
    location,
    defines: isDefinition,
  });
  const declared = mention.definition ? [mention.definition.location] : [];
  return {
    definitions: () => declared,
    inFile: () => mentionsInFile(file, mention).map(toOccurrence),
    everywhere: () => [
      ...declared.map((location) => ({ location, defines: true })),
      ...mentionsEverywhere(file, mention).map(toOccurrence),
    ],
  };
}

function fieldAt(file: EditedFile, offset: number): NamedThing | undefined {
  const { workspace, config } = file;
  const access = accessAt(file, offset);
  if (!access || !config) return undefined;
  const isWrittenAlike = (other: FieldAccess): boolean =>
    other.subject === access.subject && other.name === access.name && !other.isImplied;
  return {
    definitions: () => originsOf(file, access).setters.map(({ location }) => location),
    inFile: () => fieldAccessesIn(workspace, config).filter(isWrittenAlike).map(accessOccurrence),
    everywhere: () => connectedAccesses(file, access).map(accessOccurrence),
  };
}

/** A field in a pattern's definition, which the pipelines that load the pattern go on to use. */
function labelAt(file: EditedFile, offset: number): NamedThing | undefined {
  const labelsNear = (near?: number): { name: string | undefined; location: Location }[] =>
    grokSitesIn(file, near).flatMap((site) => labelsIn(writtenPlace(site)));
  const label = labelsNear(offset).find(({ location }) => touches(location, offset));
  const name = label?.name;
  if (!label || name === undefined) return undefined;
  const inFile = (): Occurrence[] =>
    labelsNear().flatMap((other) => (other.name === name ? { location: other.location, defines: true } : []));
  const accesses = (): FieldAccess[] =>
    loadersOf(file).flatMap((user) => connectedAccesses(user, { subject: 'field', name }));
  return {
    definitions: () => [label.location],
    inFile,
    everywhere: () => [...inFile(), ...accesses().map(accessOccurrence)],
  };
}

function labelsIn(place: Location): { name: string | undefined; location: Location }[] {
  const written = verbatim(place.source, place);
  return findGrokReferences(written.text).flatMap(({ label }) => {
    if (!label) return [];
    const [field = ''] = label.text.split(':');
    const span: Span = { start: label.start, end: label.start + field.length };
    return { name: canonicalName(field), location: written.locate(span) };
  });
}

function loadersOf(file: EditedFile): EditedFile[] {
  const { workspace, survey, source, config } = file;
  if (config) return [file];
  const paths = new Set(survey.usersOfPatternFile(source.path).map(({ use }) => use.plugin.source.path));
  return [...paths].flatMap((path) => editedFile(workspace, path, 'pipeline', survey) ?? []);
}

function addressAt(file: EditedFile, offset: number): NamedThing | undefined {
  const own = file.config ? addressesIn(file.workspace, file.config) : [];
  const address = own.find(({ location }) => touches(location, offset));
  if (!address) return undefined;
  const among = (mentions: readonly AddressMention[]): Occurrence[] =>
    mentions.flatMap(({ name, location, listens }) => (name === address.name ? { location, defines: listens } : []));
  const everywhere = (): Occurrence[] => among(addressesInProject(file));
  return {
    definitions: () => everywhere().flatMap(({ location, defines }) => (defines ? location : [])),
    inFile: () => among(own),
    everywhere,
  };
}

function accessOccurrence({ location, kind }: FieldAccess): Occurrence {
  return { location, defines: kind === 'set' };
}

/** A place that both reads and sets counts as setting. */
function distinct(occurrences: readonly Occurrence[]): Occurrence[] {
  return distinctPlaces(occurrences.toSorted((a, b) => Number(a.defines) - Number(b.defines)));
}
