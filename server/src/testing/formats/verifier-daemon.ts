/** The verifier's daemon way: in through a real input's codec, and out at every output that an event reaches. */
import type { Codec } from '../../engine/codec';
import type { LogEvent } from '../../engine/event';
import { type Feed, preparing } from '../../engine/feeds';
import { field } from '../../engine/field';
import type { Input } from '../../engine/inputs';
import type { Output } from '../../engine/outputs';
import type { Row } from '../../engine/row';
import { rubyText } from '../../engine/values/text';
import { type Hash, toArray } from '../../engine/values/value';
import { setFields } from '../starting-fields';
import type { Compiled, Observed, Passage } from '../suite';

export interface DaemonCase {
  readonly inputs: readonly string[];
  readonly fields: Hash;
}

/** What is added to the events for comparing. */
export interface Exports {
  readonly metadataKey: string | undefined;
  readonly hasOutputs: boolean;
  readonly isDebug: boolean;
}

/** In the metadata, so that clones and later pipelines carry it along. */
export const NUMBER_FIELD = '__lfv_id';

export function openDaemon(cases: readonly DaemonCase[], exports: Exports, compiled: Compiled, input: Input): Passage {
  const samples = cases.map(({ inputs }) => (inputs.length > 0 ? inputs.map(asQuoted) : [DUMMY]));
  // The nth event gets the fields of the nth input, whichever input it came from.
  const fieldSets = cases.flatMap(({ fields }, position) => samples[position]?.map(() => fields) ?? []);
  const codec = createCodec(input, compiled);
  const decoding: Feed = {
    isStateful: true,
    eventsOf: (text) => codec.decode(text),
    flush: () => codec.flush?.() ?? [],
  };
  let count = 0;
  const feed = preparing(decoding, (event) => {
    const number = count++;
    const fields = fieldSets[number];
    event.fields.delete('host');
    event.fields.delete('sequence');
    if (compiled.isEcs) event.set(SEQUENCE, 0);
    if (fields) setFields(event, fields);
    else event.tag('lfv_fields_not_found');
    if (event.fields.get('message') === DUMMY) event.fields.delete('message');
    event.metadata.set(NUMBER_FIELD, number);
    input.decorate(event);
  });
  return { feed, samples, observe: (rows) => observe(rows, exports, compiled) };
}

/** The input of a case that has only fields. */
const DUMMY = '__lfv_dummy_event';
const SEQUENCE = field('[event][sequence]');

/** The verifier writes inputs into a config. One with both kinds of quote gains backslashes, which Logstash keeps. */
function asQuoted(text: string): string {
  return /(?<!\\)"/.test(text) ? text.replace(/(?<!\\)'/g, "\\'") : text;
}

/** The verifier puts a generator in the input's place, so the default is `plain`, and no codec is swapped. */
function createCodec(input: Input, compiled: Compiled): Codec {
  const { plugin } = input;
  if (plugin.options.some(({ name }) => name.text === 'codec')) return input.createCodec(false);
  const generator = { ...plugin, name: { ...plugin.name, text: 'generator' }, options: [] };
  return compiled.compileInput(generator).createCodec(false);
}

function observe(rows: readonly Row[], exports: Exports, { program, hasOutputs }: Compiled): Observed[] {
  const listening = new Set(program.pipelines.flatMap(({ inputs }) => inputs.map(({ address }) => address)));
  const isEnd = ({ addresses }: Output): boolean => !addresses.some((address) => listening.has(address));
  let latest = 0;
  const arrivals = rows.flatMap(({ events, deliveries }, row) => {
    const ends = hasOutputs
      ? deliveries.filter(({ output }) => isEnd(output)).map(({ event, output }) => ({ event, id: idOf(output) }))
      : events.map((event) => ({ event, id: '' }));
    return ends.map(({ event, id }) => {
      // An event that a filter made from nothing has no number, and stays where it came.
      const own = event.metadata.get(NUMBER_FIELD);
      const number = typeof own === 'number' ? own : latest;
      latest = Math.max(latest, number);
      return { event, id, number, row };
    });
  });
  arrivals.sort((a, b) => a.number - b.number || Number(a.id > b.id) - Number(a.id < b.id));
  let row = 0;
  return arrivals.map(({ event, id, number, row: own }) => ({
    fields: exported(event, number, id, exports),
    // Sorting must not move an event back into an earlier case.
    row: (row = Math.max(row, own)),
    group: `${number} ${id}`,
  }));
}

function idOf({ id, plugin }: Output): string {
  return (id ?? plugin.name.text).replace(/[^A-Za-z\d]/g, '_');
}

function exported(
  event: LogEvent,
  number: number,
  output: string,
  { metadataKey, hasOutputs, isDebug }: Exports,
): Hash {
  const fields = new Map(event.fields);
  if (!fields.has('@timestamp')) fields.set('@timestamp', event.world.now());
  if (isDebug) fields.set(NUMBER_FIELD, String(number));
  if (isDebug || hasOutputs) fields.set('__lfv_out_passed', output);
  const metadata = new Map([...event.metadata].filter(([name]) => !/^__(?:lfv|tmp)_/.test(name)));
  if (metadataKey !== undefined && metadata.size > 0) fields.set(metadataKey, metadata);
  if (isDebug) return fields;
  const tags = toArray(fields.get('tags'))
    .map(rubyText)
    .filter((tag) => !tag.startsWith('__lfv_'));
  if (tags.length > 0) fields.set('tags', tags);
  else fields.delete('tags');
  return fields;
}
