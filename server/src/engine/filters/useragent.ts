import type { Options } from '../../catalog/options';
import { remember } from '../../memo';
import { compileRegex } from '../../regex';
import { bracketed } from '../../syntax/field-reference';
import { encodingError, SourceError } from '../../syntax/source';
import type { Resources } from '../environment';
import { EventError } from '../errors';
import { type Field, field } from '../field';
import type { FilterDefinition } from '../filter';
import { describeType, isHash } from '../values/value';
import type { CompileSearch, Finding, UserAgent } from './useragent-rules';

export const useragent: FilterDefinition = {
  async create(options, { succeed, fail, resources }) {
    const source = field(options.requiredString('source'));
    const target = options.string('target') ?? (options.isEcs ? '[user_agent]' : '');
    const places = placesOf(target === '' ? '' : bracketed(target), options);
    const parse = await loadRules(options, resources);
    const describe = remember((text) => valuesOf(text, parse(text)));
    return {
      apply(event) {
        const value = event.get(source);
        const text = Array.isArray(value) ? value[0] : value;
        if (text == null || text === '') return;
        if (typeof text !== 'string') {
          const cause = `${source.text} is ${describeType(text)}, not a string`;
          if (!isHash(text) && !Array.isArray(text)) throw new EventError(cause);
          fail(event, [], cause);
          return;
        }
        const values = describe(text);
        if (target === source.text) event.remove(source);
        for (const [name, place] of places) if (values[name] !== undefined) event.set(place, values[name]);
        succeed(event);
      },
    };
  },
};

type Parse = (text: string) => UserAgent;
type Values = ReturnType<typeof valuesOf>;

/** Reading the thousand built-in rules takes a while, and they never change. */
let builtInRules: Parse | undefined;

async function loadRules(options: Options, resources: Resources): Promise<Parse> {
  const { readUserAgentRules } = await import('./useragent-rules');
  const path = options.text('regexes');
  if (!path) {
    const name = 'user-agents.yaml';
    builtInRules ??= readUserAgentRules({ path: name, text: Buffer.from(resources.readAsset(name)).toString() }, inV8);
    return builtInRules;
  }
  const file = resources.readText(path.text, options.plugin.source);
  if (!file) throw new SourceError(`the file of rules ${path.text} cannot be found`, path.location);
  const error = encodingError(file);
  if (error) throw error;
  return readUserAgentRules(file, inOniguruma);
}

/** uap-core writes its regexes so that they mean the same in JavaScript and in Java. */
const inV8: CompileSearch = (source, ignoresCase) => {
  const regex = new RegExp(source, ignoresCase ? 'i' : '');
  return (text) => {
    const match = regex.exec(text);
    return match ? (group) => match[group] : undefined;
  };
};

/** A user's may have Java's inline flags and possessive counts, which Ruby's dialect shares. */
const inOniguruma: CompileSearch = (source, ignoreCase) => {
  const regex = compileRegex(source, { ignoreCase });
  return (text) => {
    const match = regex.exec(text);
    return match && ((group) => (group < regex.groupNames.length ? match.group(group) : undefined));
  };
};

/** By their names outside ECS mode. */
function valuesOf(text: string, { browser, os, device }: UserAgent) {
  const osVersion = osVersionOf(os);
  return {
    name: browser[0],
    device: device[0],
    major: browser[1],
    minor: browser[2],
    patch: browser[3],
    version: browserVersionOf(browser, text),
    os: os[0],
    os_name: os[0],
    os_major: os[1],
    os_minor: os[2],
    os_patch: os[3],
    os_version: osVersion,
    os_full: osVersion === undefined ? os[0] : `${os[0]} ${osVersion}`,
  };
}

const METADATA = '[@metadata][filter][user_agent]';

/** Where each value goes in ECS mode: under the target, unless that is in the metadata. */
const ECS_PLACES: readonly [keyof Values, string | undefined][] = [
  ['name', '[name]'],
  ['device', '[device][name]'],
  ['major', `${METADATA}[version][major]`],
  ['minor', `${METADATA}[version][minor]`],
  ['patch', `${METADATA}[version][patch]`],
  ['version', '[version]'],
  ['os', undefined],
  ['os_name', '[os][name]'],
  ['os_major', `${METADATA}[os][version][major]`],
  ['os_minor', `${METADATA}[os][version][minor]`],
  ['os_patch', `${METADATA}[os][version][patch]`],
  ['os_version', '[os][version]'],
  ['os_full', '[os][full]'],
];

function placesOf(target: string, options: Options): [keyof Values, Field][] {
  const prefix = options.requiredString('prefix');
  return ECS_PLACES.flatMap(([name, path]): [keyof Values, Field][] => {
    if (!options.isEcs) return [[name, field(`${target}[${prefix}${name}]`)]];
    return path === undefined ? [] : [[name, field(path.startsWith(METADATA) ? path : target + path)]];
  });
}

/** Up to the first that is unknown. */
function versionPartsOf([, ...parts]: Finding): string[] {
  const unknown = parts.indexOf(undefined);
  return parts.slice(0, unknown < 0 ? undefined : unknown).filter((part) => part !== undefined);
}

/** The rules give three parts at most, so Logstash looks for a fourth in the text. */
function browserVersionOf(browser: Finding, text: string): string | undefined {
  const parts = versionPartsOf(browser);
  if (parts.length === 0) return undefined;
  const version = parts.join('.');
  const start = parts.length === 3 ? text.indexOf(version) : -1;
  const fourth = start < 0 ? undefined : /^\.(?:0|[1-9]\d*)(?= )/.exec(text.slice(start + version.length))?.[0];
  return version + (fourth ?? '');
}

function osVersionOf(os: Finding): string | undefined {
  const [major, ...rest] = versionPartsOf(os);
  if (major === undefined || rest.length === 0) return major;
  return major + (/^(?:0|[1-9]\d*)$/.test(major) ? '.' : ' ') + rest.join('.');
}
