import { resolve } from 'node:path';
import { defaultEcsMode, ECS_MODES, type EcsMode, LOGSTASH_LINES, type LogstashLine } from '../catalog/dialect';
import type { RunSettings } from '../engine/environment';
import { findZone } from '../engine/time/zone';
import { nearestName } from '../syntax/nearest-name';

export const SEVERITIES = ['error', 'warning', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Settings extends RunSettings {
  /** From a path on the deployed machine to an absolute one here. */
  readonly pathMappings: ReadonlyMap<string, string>;
  /** An installed Logstash, whose pattern files replace ours. */
  readonly logstashHome: string | undefined;
  readonly rules: ReadonlyMap<string, Severity | 'off'>;
}

/** Settings from one source: the editor, `logstash-workbench.json`, or flags. The keys are the same in all. */
export interface SettingsLayer {
  readonly logstash?: LogstashLine;
  readonly ecs?: EcsMode;
  readonly supportEscapes?: boolean;
  readonly timezone?: string;
  readonly variables?: ReadonlyMap<string, string>;
  readonly pathMappings?: ReadonlyMap<string, string>;
  readonly extraPlugins?: readonly string[];
  readonly logstashHome?: string;
  readonly geoipDatabase?: string;
  readonly rules?: ReadonlyMap<string, Severity | 'off'>;
}

/** Later layers win. Maps and lists add up. */
export function combineSettings(layers: readonly SettingsLayer[]): Settings {
  const last = <Key extends keyof SettingsLayer>(key: Key): SettingsLayer[Key] =>
    layers.findLast((layer) => layer[key] !== undefined)?.[key];
  const line = last('logstash') ?? 9;
  return {
    line,
    ecs: last('ecs') ?? defaultEcsMode(line),
    supportEscapes: last('supportEscapes') ?? false,
    timezone: last('timezone') ?? 'UTC',
    variables: new Map(layers.flatMap((layer) => [...(layer.variables ?? [])])),
    pathMappings: new Map(layers.flatMap((layer) => [...(layer.pathMappings ?? [])])),
    extraPlugins: layers.flatMap((layer) => layer.extraPlugins ?? []),
    logstashHome: last('logstashHome'),
    geoipDatabase: last('geoipDatabase'),
    rules: new Map(layers.flatMap((layer) => [...(layer.rules ?? [])])),
  };
}

/** Checks settings that came as JSON. A bad one is reported and left out; null and "" leave one unset. */
export function readSettingsLayer(
  raw: Readonly<Record<string, unknown>>,
  folder: string,
  report: (key: string, message: string) => void,
): SettingsLayer {
  const read = <T>(key: keyof SettingsLayer, expected: string, convert: Convert<T>): T | undefined => {
    const value = raw[key];
    const converted = value == null || value === '' ? undefined : convert(value);
    if (converted === undefined && value != null && value !== '')
      report(key, `${key} must be ${expected}, not ${JSON.stringify(value)}`);
    return converted;
  };
  const path: Convert<string> = (value) => (typeof value === 'string' ? resolve(folder, value) : undefined);
  const layer = {
    logstash: read('logstash', '1, 7, 8 or 9', oneOf(LOGSTASH_LINES)),
    ecs: read('ecs', 'disabled, v1 or v8', oneOf(ECS_MODES)),
    supportEscapes: read('supportEscapes', 'true or false', oneOf([true, false])),
    timezone: read('timezone', 'a zone such as Europe/Paris', (value) =>
      typeof value === 'string' && findZone(value) ? value : undefined,
    ),
    variables: read('variables', 'an object of names and values', mapOf(scalarText)),
    pathMappings: read('pathMappings', 'an object of deployed and local paths', mapOf(path)),
    extraPlugins: read('extraPlugins', 'a list of plugin names', (value) =>
      Array.isArray(value) ? value.flatMap((item) => scalarText(item) ?? []) : undefined,
    ),
    logstashHome: read('logstashHome', 'a path', path),
    geoipDatabase: read('geoipDatabase', 'a path', path),
    rules: read(
      'rules',
      'an object of rule codes and error, warning, hint or off',
      mapOf(oneOf([...SEVERITIES, 'off'] as const)),
    ),
  } satisfies Record<keyof SettingsLayer, unknown>;
  for (const key of Object.keys(raw).filter((name) => !Object.hasOwn(layer, name))) {
    const meant = nearestName(key, Object.keys(layer));
    report(key, `there is no setting called ${key}${meant ? `: did you mean ${meant}?` : ''}`);
  }
  return layer;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

type Convert<T> = (value: unknown) => T | undefined;

function scalarText(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : undefined;
}

function oneOf<T extends string | number | boolean>(choices: readonly T[]): Convert<T> {
  return (value) => choices.find((choice) => String(choice) === scalarText(value));
}

function mapOf<T>(convert: Convert<T>): Convert<Map<string, T>> {
  return (value) => {
    if (!isRecord(value)) return undefined;
    const map = new Map<string, T>();
    for (const [key, item] of Object.entries(value)) {
      const converted = convert(item);
      if (converted === undefined) return undefined;
      map.set(key, converted);
    }
    return map;
  };
}
