/** The rules of a uap-core file, and what they make of a user agent. */
import { isMap, isSeq } from 'yaml';
import { RegexError } from '../../regex';
import { type Source, SourceError } from '../../syntax/source';
import { rubyText } from '../values/text';
import { isHash } from '../values/value';
import { YamlFile } from '../values/yaml-file';

/** The family, then the parts of the version. An unknown part is absent. */
export type Finding = readonly [family: string, ...version: (string | undefined)[]];

export interface UserAgent {
  readonly browser: Finding;
  readonly os: Finding;
  readonly device: Finding;
}

/** A search gives the groups of the first match by their numbers. */
export type CompileSearch = (regex: string, ignoresCase: boolean) => Search;
type Search = (text: string) => ((group: number) => string | undefined) | undefined;

export function readUserAgentRules(source: Source, compile: CompileSearch): (text: string) => UserAgent {
  const file = new YamlFile(source, (text) => text);
  const read = (list: string, replacements: string[]): Rule[] =>
    itemsOf(file, list).map((item) => readRule(file, item, replacements, compile));
  const browsers = read('user_agent_parsers', ['family', 'v1', 'v2', 'v3']);
  const systems = read('os_parsers', ['os', 'os_v1', 'os_v2', 'os_v3', 'os_v4']);
  const devices = read('device_parsers', ['device']);
  return (text) => ({ browser: find(browsers, text), os: find(systems, text), device: find(devices, text) });
}

interface Rule {
  readonly search: Search;
  /** For each part of the finding. Without one, the part is the group at its place. */
  readonly replacements: readonly (string | undefined)[];
}

function itemsOf(file: YamlFile, list: string): unknown[] {
  const node = isMap(file.root) ? file.resolve(file.root.get(list, true)) : undefined;
  if (isSeq(node)) return node.items;
  throw new SourceError(`a file of user agent rules needs a list called ${list}`, file.locate(node));
}

function readRule(file: YamlFile, node: unknown, names: readonly string[], compile: CompileSearch): Rule {
  const rule = file.valueOf(node);
  const textOf = (key: string): string | undefined =>
    isHash(rule) && rule.has(key) ? rubyText(rule.get(key)) : undefined;
  const regex = textOf('regex');
  if (regex === undefined) throw new SourceError('this rule has no regex', file.locate(node));
  try {
    const search = compile(regex, textOf('regex_flag') === 'i');
    return { search, replacements: names.map((name) => textOf(`${name}_replacement`)) };
  } catch (error) {
    throw error instanceof RegexError ? new SourceError(`invalid regex: ${error.message}`, file.locate(node)) : error;
  }
}

function find(rules: readonly Rule[], text: string): Finding {
  for (const { search, replacements } of rules) {
    const group = search(text);
    if (!group) continue;
    const [family, ...version] = replacements.map((replacement, index) => {
      const part = replacement?.replace(/\$\d/g, (mark) => group(Number(mark[1])) ?? '').trim() ?? group(index + 1);
      return part === '' ? undefined : part;
    });
    if (family !== undefined) return [family, ...version];
  }
  return ['Other'];
}
