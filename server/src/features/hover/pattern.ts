import { destinationOf } from '../../engine/filters/grok-search';
import { expand } from '../../grok/expand';
import type { PatternDefinition, PatternLibrary } from '../../grok/library';
import { capturesAt } from '../../project/fields/captures';
import { pathSitesOf } from '../../project/path-sites';
import { describeResolution } from '../../project/paths';
import { nearestName } from '../../syntax/nearest-name';
import { verbatim } from '../../syntax/source';
import type { EditedFile } from '../edited-file';
import { definitionHead } from '../patterns/docs';
import type { PatternMention } from '../patterns/mentions';
import { code, codeBlock, type Inline, list, paragraph, place, type RichText, shortened, strong } from '../rich-text';

/** What only running a pattern can tell. Features never run one, so their host is asked. */
export interface PatternTrials {
  sampleCaptures(): Promise<readonly { text: string; count: number }[]>;
  exampleMatch(
    definition: PatternDefinition,
    library: PatternLibrary,
  ): Promise<{ text: string; captures: readonly { field: string; text: string }[] } | undefined>;
}

const MAX_EXPANSION = 300;
const MAX_EXAMPLE = 500;
const MAX_VALUE = 80;
const MAX_FIELDS = 30;
const MAX_SAMPLE_VALUES = 5;

export async function patternHover(
  file: EditedFile,
  mention: PatternMention,
  trials: PatternTrials,
): Promise<RichText> {
  const { definition } = mention;
  if (!definition) return undefinedPattern(mention);
  // The workspace may change while the trials run, so all that reads it comes first.
  const head = [...definitionHead(definition), paragraph(...origin(file, mention, definition))];
  const fields = fieldsOf(mention, definition);
  const expansion = expansionOf(mention, definition);
  const [samples, match] = await Promise.all([
    trials.sampleCaptures(),
    trials.exampleMatch(definition, mention.site.library),
  ]);

  const example = match?.text ?? definition.example;
  const values = new Map(match?.captures.map(({ field, text }) => [field, text]));
  const fieldItems = fields.map(({ field, destination, type }): Inline[] => {
    const value = values.get(field) ?? values.get(destination);
    const shown = value === undefined ? [] : [': ', code(shortened(value, MAX_VALUE))];
    return [code(destination), type === 'string' ? '' : ` (${type})`, ...shown];
  });
  const sampleItems = samples.map(({ text, count }) => [
    text === '' ? 'nothing' : code(shortened(text, MAX_VALUE)),
    ` × ${count}`,
  ]);
  return [
    ...head,
    ...(samples.length > 0 ? [paragraph(strong('In your samples')), list(sampleItems, MAX_SAMPLE_VALUES)] : []),
    ...(example === undefined
      ? []
      : [paragraph(strong('Example')), codeBlock('text', shortened(example, MAX_EXAMPLE))]),
    ...(fields.length > 0
      ? [paragraph(strong('Fields'), ` (${modeOf(file, mention)})`), list(fieldItems, MAX_FIELDS)]
      : []),
    ...expansion,
  ];
}

function undefinedPattern({ name, site }: PatternMention): RichText {
  const names = site.library.all().map((definition) => definition.name);
  const meant = nearestName(name, names);
  const cause = site.isLibraryWhole
    ? ' is not defined.'
    : ' may be defined in a pattern folder that cannot be found here.';
  return [paragraph(code(name), cause, ...(meant === undefined ? [] : [' Did you mean ', code(meant), '?']))];
}

function origin(file: EditedFile, { site }: PatternMention, { origin, location }: PatternDefinition): Inline[] {
  if (origin === 'built-in') return ['Built in: ', place(location)];
  const loaders = site.use ? pathSitesOf(file.workspace, site.use) : [];
  const loader = loaders.findLast(({ resolved }) => resolved?.files.includes(location.source.path));
  if (!loader?.resolved) return ['Defined at ', place(location)];
  return [
    'Defined at ',
    place(location),
    '. ',
    code(loader.written.text),
    ` was found ${describeResolution(loader.resolved)}.`,
  ];
}

function fieldsOf({ site, reference }: PatternMention, definition: PatternDefinition) {
  const expression = reference ? verbatim(reference.source, reference) : definition.body;
  const captures = capturesAt({ ...site, expression }).map((capture) => ({
    ...capture,
    destination: site.use ? destinationOf(capture, site.use.options) : capture.field,
  }));
  return [...new Map(captures.toReversed().map((capture) => [capture.field, capture])).values()].reverse();
}

function modeOf({ workspace, source }: EditedFile, { site }: PatternMention): string {
  // A pattern file takes the mode of the filter that loads it, which its library shows.
  const builtIn = workspace.resourcesFor(workspace.settingsFor(source.path)).builtInPatterns(true);
  const isEcs = site.use?.options.isEcs ?? builtIn.all().some((each) => site.library.get(each.name) === each);
  return isEcs ? 'ECS on' : 'ECS off';
}

function expansionOf({ site }: PatternMention, { name, body }: PatternDefinition): RichText {
  const { regex, uses, problems } = expand(body, site.library, { defines: name });
  const [problem] = problems;
  if (problem) return [paragraph(strong('Cannot be expanded'), `: ${problem.cause}.`)];
  if (uses.length === 0) return [];
  const size = regex.length > MAX_EXPANSION ? ` (the start of ${regex.length.toLocaleString('en')} characters)` : '';
  return [paragraph(strong('Expands to'), size), codeBlock('text', shortened(regex, MAX_EXPANSION))];
}
