import type { Options } from '../catalog/options';
import { codecOf, readOptions } from '../catalog/read-options';
import type { Plugin } from '../syntax/tree';
import { compileGate } from './common-options';
import { expectEventError } from './errors';
import type { LogEvent } from './event';
import { placeOf, readLeniently, type Scope } from './scope';
import { compileTemplate } from './sprintf';
import type { Step } from './steps';

/** An output as a place that events reach. Nothing is ever sent. */
export interface Output {
  readonly plugin: Plugin;
  readonly id: string | undefined;
  /** The addresses that a `pipeline` output sends to. */
  readonly addresses: readonly string[];
  /** The options that say where an event goes, such as `index`, with their `%{}` filled in. */
  destination(event: LogEvent): [option: string, value: string][];
}

/** Shown even where they hold no template. */
const DESTINATIONS = new Set(['index', 'path', 'topic_id', 'send_to', 'key', 'exchange', 'bucket', 'pipeline']);
const SECRET = /password|secret|token|auth|api_key|credential|headers|^url$|^hosts$/;

export function compileOutput(plugin: Plugin, scope: Scope): Step {
  const options = readLeniently(plugin, 'output', scope);
  const codec = options.has('codec') ? codecOf(options) : undefined;
  if (codec) readLeniently(codec, 'codec', scope);
  const output = describeOutput(options);
  const gate = compileGate(options);
  const place = placeOf(plugin);
  const { state } = scope;
  return (batch) => {
    state.place = place;
    for (const event of batch) if (!gate || gate(event)) state.row.deliveries.push({ event, output });
    return batch;
  };
}

function describeOutput(options: Options): Output {
  const codec = codecOf(options);
  const codecOptions = codec ? [readOptions(codec, 'codec', options.dialect).options] : [];
  const templates = [options, ...codecOptions]
    .flatMap(shownOptions)
    .map(([name, text]) => ({ name, text, fill: compileTemplate(text) }));
  return {
    plugin: options.plugin,
    id: options.string('id'),
    addresses: options.plugin.name.text === 'pipeline' ? options.strings('send_to') : [],
    destination: (event) =>
      templates.map(({ name, text, fill }) => {
        try {
          return [name, fill(event)];
        } catch (error) {
          return [name, `${text} (${expectEventError(error).message})`];
        }
      }),
  };
}

function shownOptions(options: Options): [name: string, text: string][] {
  const names = new Set(options.plugin.options.map(({ name }) => name.text));
  return [...names].flatMap((name): [string, string][] => {
    const isSecret = SECRET.test(name) || options.spec?.options.get(name)?.type === 'password';
    const text = options.strings(name).join(', ');
    return !isSecret && name !== 'codec' && (DESTINATIONS.has(name) || text.includes('%{')) ? [[name, text]] : [];
  });
}
