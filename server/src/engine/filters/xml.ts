import { ChoiceError } from '../../catalog/coerce';
import type { Options } from '../../catalog/options';
import { derivedText } from '../../catalog/setting';
import { EventError, expectEventError } from '../errors';
import type { LogEvent } from '../event';
import { type Field, field } from '../field';
import type { FilterContext, FilterDefinition } from '../filter';
import { strip } from '../values/ruby-strings';
import { describeType } from '../values/value';
import type { ParsedXml } from './xml-document';

export const xml: FilterDefinition = {
  check(options) {
    readTarget(options);
    readParseOptions(options);
  },
  async create(options, context) {
    const source = field(options.requiredString('source'));
    const isStrict = readParseOptions(options).has('strict');
    const steps = [await compileXpath(options, context), await compileStore(options)];
    const { parseXml } = await import('./xml-document');
    return {
      apply(event) {
        try {
          const text = textIn(event, source);
          if (text === undefined) return;
          const parsed = parseXml(text);
          if (isStrict) refuseMalformed(parsed);
          if (steps.map((step) => step?.(event, parsed)).includes(true)) context.succeed(event);
        } catch (error) {
          context.fail(event, ['_xmlparsefailure'], expectEventError(error).message);
        }
      },
    };
  },
};

/** Tells whether it stored anything. */
type Step = (event: LogEvent, parsed: ParsedXml) => boolean;

/** Those of Nokogiri, Logstash's XML library. */
const PARSE_OPTIONS = `strict recover noent dtdload dtdattr dtdvalid noerror nowarning pedantic noblanks sax1 xinclude
  nonet nodict nsclean nocdata noxincnode compact old10 nobasefix huge`.split(/\s+/);

function readParseOptions(options: Options): Set<string> {
  const location = options.locationOf('parse_options');
  const written = options.string('parse_options')?.split(/[,|]/) ?? [];
  const names = written.map((name) => name.trim().replaceAll('_', '').toLowerCase()).filter(Boolean);
  const unknown = names.find((name) => !PARSE_OPTIONS.includes(name));
  if (unknown) throw new ChoiceError('each of parse_options', derivedText(unknown, location), PARSE_OPTIONS);
  return new Set(names);
}

/** Nothing if the document is not to be stored. */
function readTarget(options: Options): Field | undefined {
  if (!options.boolean('store_xml')) return undefined;
  const target = options.string('target');
  if (target) return field(target);
  throw options.error('target', 'xml needs a target for the document, or store_xml => false');
}

function textIn(event: LogEvent, source: Field): string | undefined {
  const value = event.get(source);
  if (value == null || value === false) return undefined;
  const text = Array.isArray(value) && value.length === 1 ? value[0] : value;
  if (typeof text !== 'string') throw new EventError(`${source.text} must be one string, not ${describeType(text)}`);
  return strip(text) === '' ? undefined : text;
}

function refuseMalformed({ fault }: ParsedXml): void {
  if (fault !== undefined) throw new EventError(`the XML is malformed: ${fault}`);
}

async function compileXpath(options: Options, { notSimulated }: FilterContext): Promise<Step | undefined> {
  const queries = options.pairs('xpath').map(([expression, name]) => ({ expression, target: field(name) }));
  if (queries.length === 0) return undefined;
  const { select, without } = await import('./xml-xpath');
  const namespaces = new Map(options.pairs('namespaces'));
  const forcesArray = options.boolean('force_array');
  const flags = readParseOptions(options);
  const omissions = {
    namespaces: options.boolean('remove_namespaces'),
    blanks: flags.has('noblanks'),
    cdata: flags.has('nocdata'),
  };
  return (event, parsed) => {
    if (parsed.isPartial) notSimulated('XPath saw the malformed XML only up to its fault; Logstash may find more');
    const document = without(omissions, parsed.document);
    let hasStored = false;
    for (const { expression, target } of queries) {
      const results = select(expression, document, namespaces);
      if (results.length === 0) continue;
      event.set(target, results.length === 1 && !forcesArray ? results[0] : results);
      hasStored = true;
    }
    return hasStored;
  };
}

async function compileStore(options: Options): Promise<Step | undefined> {
  const target = readTarget(options);
  if (!target) return undefined;
  const { valueOfElement } = await import('./xml-store');
  const rules = {
    forcesArray: options.boolean('force_array'),
    forcesContent: options.boolean('force_content'),
    suppressesEmpty: options.boolean('suppress_empty'),
  };
  return (event, parsed) => {
    refuseMalformed(parsed);
    const root = parsed.document.documentElement;
    event.set(target, root && valueOfElement(root, rules));
    return true;
  };
}
