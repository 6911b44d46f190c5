import type { Options } from '../../catalog/options';
import type { TextSetting } from '../../catalog/setting';
import { encodingError, SourceError } from '../../syntax/source';
import type { LogEvent } from '../event';
import { field } from '../field';
import type { FilterContext, FilterDefinition } from '../filter';
import { compileTemplate } from '../sprintf';
import { split, strip } from '../values/ruby-strings';
import { contains, type IpRange, parseIpRange } from './ip-address';

export const cidr: FilterDefinition = {
  check: refuseRivals,
  create(options, context) {
    refuseRivals(options);
    const addressesOf = compileAddresses(options);
    const networksOf = compileNetworks(options, context);
    return {
      apply(event) {
        const networks = networksOf(event);
        const isInside = (address: IpRange): boolean => networks.some((network) => contains(network, address));
        if (parseAll(addressesOf(event)).some(isInside)) context.succeed(event);
      },
    };
  },
};

function refuseRivals(options: Options): void {
  for (const [list, rival] of [
    ['address', 'address_field'],
    ['network', 'network_path'],
  ] as const) {
    if (options.has(rival) && options.items(list).length > 0)
      throw options.error(rival, `give either ${list} or ${rival}, not both`);
  }
}

function compileAddresses(options: Options): (event: LogEvent) => string[] {
  const [source] = options.strings('address_field').map(field);
  if (source) return (event) => [event.get(source)].flat().filter((item) => typeof item === 'string');
  const templates = options.strings('address').map(compileTemplate);
  return (event) => templates.map((template) => template(event));
}

function compileNetworks(options: Options, context: FilterContext): (event: LogEvent) => readonly IpRange[] {
  const path = options.text('network_path');
  const parseList = (text: string): IpRange[] => parseAll(text.split(',').map(strip));
  const items = options.strings('network');
  const fixed = path
    ? readNetworks(path, options, context)
    : items.filter((item) => !item.includes('%{')).flatMap(parseList);
  const templates = items.filter((item) => item.includes('%{')).map(compileTemplate);
  if (templates.length === 0) return () => fixed;
  return (event) => [...fixed, ...templates.flatMap((template) => parseList(template(event)))];
}

function readNetworks(path: TextSetting, options: Options, { resources, warn }: FilterContext): IpRange[] {
  const source = resources.readText(path.text, options.plugin.source);
  if (!source) throw new SourceError(`the list of networks ${path.text} cannot be found`, path.location);
  // In other encodings the digits are still ASCII, and only comments suffer.
  const misread = source.foreignEncoding?.name === 'UTF-16' ? encodingError(source) : undefined;
  if (misread) {
    warn(misread.message, misread.location);
    return [];
  }
  const entries = split(source.text, options.requiredString('separator'));
  const padded = entries.find((entry) => entry !== entry.trim() && parseIpRange(entry.trim()));
  if (padded) {
    const start = source.text.indexOf(padded);
    const message = 'Logstash skips this network, because of the blank, line end or byte-order mark beside it';
    warn(message, { source, start, end: start + padded.length });
  }
  return parseAll(entries);
}

/** What does not parse is skipped. */
function parseAll(texts: readonly string[]): IpRange[] {
  return texts.flatMap((text) => parseIpRange(text) ?? []);
}
