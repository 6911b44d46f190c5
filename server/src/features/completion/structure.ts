/** Sections, plugins, conditionals and options. */
import {
  findPlugin,
  isBundled,
  type OptionSpec,
  optionStatus,
  type PluginKind,
  pluginNames,
  type PluginSpec,
  usableOptions,
} from '../../catalog/catalog';
import { isCommonOption } from '../../catalog/descriptions';
import type { LogstashLine } from '../../catalog/dialect';
import type { Settings } from '../../project/settings';
import { lineAround, type Source, type Span } from '../../syntax/source';
import { type Block, type Plugin, SECTION_TYPES, type SectionType } from '../../syntax/tree';
import { choicesOf, optionDocs, pluginDocs, requiredOptions, typeOf } from '../plugin-docs';
import { type Completion, type Insertion, matchAt, STOP } from './completion';

/** The word that is being typed. */
export interface Word {
  readonly source: Source;
  readonly span: Span;
  readonly settings: Settings;
}

export function sectionCompletions(word: Word): Completion[] {
  return SECTION_TYPES.map((type) => keyword(word, type, [type], [[STOP]]));
}

export function statementCompletions(word: Word, kind: SectionType, block: Block): Completion[] {
  const previous = block.statements.findLast(({ start }) => start < word.span.start);
  const last =
    previous?.kind === 'conditional' ? previous.branches.findLast(({ end }) => end <= word.span.start) : undefined;
  const branches = [...(last && last.type !== 'else' ? ['else', 'else if'] : []), 'if'].map((type) =>
    keyword(word, type, type === 'else' ? [type] : [type, ' ', STOP], [[STOP]]),
  );
  // A conditional does nothing among inputs.
  return [...(kind === 'input' ? [] : branches), ...pluginCompletions(word, kind)];
}

/** Those that come with Logstash, or that the settings say are installed, are first. */
export function pluginCompletions(word: Word, kind: PluginKind): Completion[] {
  const { line, extraPlugins } = word.settings;
  const isAtHand = (plugin: PluginSpec): boolean => isBundled(plugin, line) || extraPlugins.includes(plugin.name);
  const known = pluginNames(kind)
    .flatMap((name) => findPlugin(kind, name) ?? [])
    .sort((a, b) => Number(isAtHand(b)) - Number(isAtHand(a)))
    .map((plugin): Completion => {
      const options = startingOptions(plugin, line);
      const needsBraces = kind !== 'codec' || options.length > 0;
      return {
        label: plugin.name,
        kind: 'plugin',
        span: word.span,
        insertion: needsBraces ? withBody(word, [plugin.name], options.length > 0 ? options : [[STOP]]) : [plugin.name],
        detail: isAtHand(plugin) ? kind : `${kind}, installed separately`,
        documentation: () => pluginDocs(plugin, line),
      };
    });
  const isInCatalogue = (name: string): boolean =>
    [...SECTION_TYPES, 'codec' as const].some((any) => findPlugin(any, name));
  const extra = extraPlugins
    .filter((name) => !isInCatalogue(name))
    .map((name): Completion => ({
      ...keyword(word, name, [name], [[STOP]]),
      kind: 'plugin',
      detail: 'from extraPlugins',
    }));
  return [...known, ...extra];
}

/** Those not given yet: the required, the plugin's own, the common, and last the deprecated. */
export function optionCompletions({ source, span, settings }: Word, kind: PluginKind, plugin: Plugin): Completion[] {
  const spec = findPlugin(kind, plugin.name.text);
  if (!spec) return [];
  const { line } = settings;
  const given = new Set(plugin.options.flatMap(({ name }) => (name.start === span.start ? [] : name.text)));
  const hasArrow = matchAt(source, span.end, /\s*=>/y) !== undefined;
  return [...usableOptions(spec, line)]
    .filter(([name]) => !given.has(name))
    .map(([name, option]) => {
      const isDeprecated = optionStatus(spec, name, option, line) === 'deprecated';
      const completion: Completion = {
        label: name,
        kind: 'option',
        span,
        insertion: hasArrow ? [name] : optionInsertion(spec, name, option),
        detail: typeOf(option) + (option.required ? ', required' : ''),
        isDeprecated,
        documentation: () => optionDocs(spec, name, option, line),
      };
      return { completion, rank: isDeprecated ? 3 : option.required ? 0 : isCommonOption(kind, name) ? 2 : 1 };
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ completion }) => completion);
}

/** Values with more shape than their type tells. These filters also do nothing without them. */
const USUAL_VALUES = new Map<string, Insertion>([
  ['filter grok match', ['{ "message" => "', STOP, '" }']],
  ['filter date match', ['["', STOP, '", "', STOP, '"]']],
  ['filter dissect mapping', ['{ "message" => "', STOP, '" }']],
]);

function startingOptions(plugin: PluginSpec, line: LogstashLine): Insertion[] {
  const usual = [...plugin.options].filter(([name]) => USUAL_VALUES.has(`${plugin.kind} ${plugin.name} ${name}`));
  return [...new Map([...requiredOptions(plugin, line), ...usual])].map(([name, option]) =>
    optionInsertion(plugin, name, option),
  );
}

function optionInsertion(plugin: PluginSpec, name: string, option: OptionSpec): Insertion {
  return [`${name} => `, ...(USUAL_VALUES.get(`${plugin.kind} ${plugin.name} ${name}`) ?? emptyValue(option))];
}

function emptyValue(option: OptionSpec): Insertion {
  if (option.type === 'hash') return ['{ "', STOP, '" => "', STOP, '" }'];
  const stop = { choices: choicesOf(option) };
  const value = ['boolean', 'number', 'positive_whole_number', 'codec'].includes(option.type)
    ? [stop]
    : ['"', stop, '"'];
  return option.type === 'array' || option.list ? ['[', ...value, ']'] : value;
}

function keyword(word: Word, label: string, head: Insertion, lines: readonly Insertion[]): Completion {
  return { label, kind: 'keyword', span: word.span, insertion: withBody(word, head, lines) };
}

/** The head alone where braces follow already, and all on one line where the line goes on. */
function withBody({ source, span }: Word, head: Insertion, lines: readonly Insertion[]): Insertion {
  if (matchAt(source, span.end, /[ \t]*[{[(!"']/y) !== undefined) return head.slice(0, 1);
  const after = source.text.slice(span.end, lineAround(source, span.end).end);
  const isOneLine = /^\s*[^\s#]/.test(after);
  const body = lines.flatMap((line) => [isOneLine ? ' ' : '\n\t', ...line]);
  return [...head, ' {', ...body, isOneLine ? ' }' : '\n}'];
}
