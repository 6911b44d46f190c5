/** What Logstash's own `logstash.yml` and `pipelines.yml` say about a project. */
import { isSeq } from 'yaml';
import { ECS_MODES } from '../catalog/dialect';
import { readRubyScalar } from '../engine/values/ruby-yaml';
import { rubyText } from '../engine/values/text';
import { isHash, type Value } from '../engine/values/value';
import { YamlFile } from '../engine/values/yaml-file';
import { encodingError, type Location, type Source, SourceError } from '../syntax/source';
import type { SettingsLayer } from './settings';

export interface DeclaredPipeline {
  readonly id: string;
  /** A file, folder or glob, as on the deployed machine. */
  readonly configPath: string | undefined;
  readonly configString: string | undefined;
  readonly settings: SettingsLayer;
  readonly location: Location;
}

export function readLogstashYml(source: Source): SettingsLayer {
  const file = openYaml(source);
  return layerOf(flatten(file.valueOf(file.root)));
}

export function readPipelinesYml(source: Source): DeclaredPipeline[] {
  const file = openYaml(source);
  if (file.valueOf(file.root) === null) return [];
  if (!isSeq(file.root)) throw new SourceError('pipelines.yml must be a list of pipelines', file.locate(file.root));
  return file.root.items.map((item) => {
    const entry = flatten(file.valueOf(item));
    return {
      id: entry.get('pipeline.id') ?? 'main',
      configPath: entry.get('path.config'),
      configString: entry.get('config.string'),
      settings: layerOf(entry),
      location: file.locate(item),
    };
  });
}

function openYaml(source: Source): YamlFile {
  // In other encodings the settings are still ASCII, and only comments suffer.
  const error = source.foreignEncoding?.name === 'UTF-16' ? encodingError(source) : undefined;
  if (error) throw error;
  return new YamlFile(source, readRubyScalar);
}

/** Keys may be written dotted or nested. */
function flatten(value: Value, prefix = ''): Map<string, string> {
  if (!isHash(value)) return new Map(value == null ? [] : [[prefix.slice(0, -1), rubyText(value)]]);
  return new Map([...value].flatMap(([key, item]) => [...flatten(item, `${prefix}${key}.`)]));
}

function layerOf(entry: ReadonlyMap<string, string>): SettingsLayer {
  const escapes = entry.get('config.support_escapes');
  return {
    ecs: ECS_MODES.find((mode) => mode === entry.get('pipeline.ecs_compatibility')),
    supportEscapes: escapes === undefined ? undefined : escapes === 'true',
  };
}
