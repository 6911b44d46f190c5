import { isLogstash7 } from '../catalog/dialect';
import { readOptions } from '../catalog/read-options';
import { memo } from '../memo';
import { describeLocation, locate, type Location, SourceError } from '../syntax/source';
import { type Config, type Plugin, SECTION_TYPES, type SectionType, type Statement } from '../syntax/tree';
import { pluginsIn, statementsOf } from '../syntax/walk';
import type { Resources, RunSettings } from './environment';
import type { World } from './event';
import { compileFilter } from './filter-step';
import { compileInput, type Input } from './inputs';
import { compileOutput } from './outputs';
import type { Scope } from './scope';
import { compileStatements, type Step } from './steps';
import type { Timestamp } from './time/timestamp';
import { findZone } from './time/zone';

/** One pipeline, ready to compile. Hosts may reshape its sections first, to run a selection or put in a mock. */
export interface PipelineSource {
  readonly id: string;
  readonly sections: Readonly<Record<SectionType, readonly Statement[]>>;
  readonly settings: RunSettings;
  readonly resources: Resources;
}

export interface Pipeline {
  readonly id: string;
  readonly world: World;
  readonly inputs: readonly Input[];
  readonly filters: Step;
  readonly outputs: Step;
}

/** The sections of a pipeline's files, joined in order. Throws on the first syntax error. */
export function sectionsOf(configs: readonly Config[]): PipelineSource['sections'] {
  for (const {
    source,
    errors: [error],
  } of configs) {
    if (error) throw new SourceError(error.message, locate(source, error));
  }
  const of = (type: SectionType): Statement[] => configs.flatMap((config) => statementsOf(config, type));
  return { input: of('input'), filter: of('filter'), output: of('output') };
}

export async function compilePipeline(
  source: PipelineSource,
  common: Pick<Scope, 'state' | 'trace' | 'skipUnknown' | 'warn' | 'addReset'>,
  now: () => Timestamp,
): Promise<Pipeline> {
  const { id, sections, settings, resources } = source;
  const world = createWorld(settings, now);
  const scope: Scope = { ...common, settings, resources, world, shared: createSharing() };
  checkIds(source);
  return {
    id,
    world,
    inputs: pluginsIn(sections.input).map((plugin) => compileInput(plugin, scope)),
    filters: await compileStatements(sections.filter, scope, (plugin) => compileFilter(plugin, scope)),
    outputs: await compileStatements(sections.output, scope, (plugin) => compileOutput(plugin, scope)),
  };
}

function createWorld({ line, timezone }: RunSettings, now: () => Timestamp): World {
  const zone = findZone(timezone);
  if (!zone) throw new RangeError(`${timezone} is not a time zone`);
  const isOld = isLogstash7(line);
  return { isLogstash7: isOld, zone, now: isOld ? () => now().cutToMillis() : now };
}

function createSharing(): Scope['shared'] {
  const made = new Map<unknown, unknown>();
  return <T>(create: () => T): T => memo(made, create, create) as T;
}

function checkIds({ sections, settings }: PipelineSource): void {
  const seen = new Map<string, Location>();
  const check = (plugin: Plugin, type: SectionType): void => {
    const id = readOptions(plugin, type, settings).options.text('id');
    if (!id) return;
    const earlier = seen.get(id.text);
    if (earlier)
      throw new SourceError(`the id ${id.text} is already used at ${describeLocation(earlier)}`, id.location);
    seen.set(id.text, id.location);
  };
  for (const type of SECTION_TYPES) for (const plugin of pluginsIn(sections[type])) check(plugin, type);
}
