import type { Options } from '../catalog/options';
import { codecOf } from '../catalog/read-options';
import type { Plugin } from '../syntax/tree';
import type { Codec } from './codec';
import { CODECS } from './codecs';
import { messageEvents } from './codecs/plain';
import { type Action, compileInputOptions } from './common-options';
import { placeOf, readLeniently, readStrictly, type Scope } from './scope';
import { compileSyslogParsing } from './syslog-input';

/** An input as a way in for samples. Nothing ever listens. */
export interface Input {
  readonly plugin: Plugin;
  readonly id: string | undefined;
  /** The address of a `pipeline` input. */
  readonly address: string | undefined;
  /** Applies `type`, `add_field` and `tags`. */
  readonly decorate: Action;
  /** What the input itself does to a line after that, if anything. */
  createParser(): Action | undefined;
  /** A fresh codec. As a stream, `plain` becomes `line` and `json` becomes `json_lines`. */
  createCodec(isStream?: boolean): Codec;
}

/** These read a stream of bytes, and so swap in a codec that finds the lines. */
const STREAM_INPUTS = new Set(['stdin', 'tcp', 'unix', 'pipe']);
const LINE_CODECS = new Map(Object.entries({ plain: 'line', json: 'json_lines' }));

export function compileInput(plugin: Plugin, scope: Scope): Input {
  const options = readLeniently(plugin, 'input', scope);
  const { source, name, start, end } = plugin;
  const codec: Plugin = codecOf(options) ?? {
    kind: 'plugin',
    source,
    start,
    end,
    name: { ...name, text: 'plain' },
    options: [],
  };
  readLeniently(codec, 'codec', scope);
  return {
    plugin,
    id: options.string('id'),
    address: name.text === 'pipeline' ? options.string('address') : undefined,
    decorate: compileInputOptions(options),
    createParser: () => (name.text === 'syslog' ? compileSyslogParsing(options, scope) : undefined),
    createCodec: (isStream = STREAM_INPUTS.has(name.text)) =>
      compileCodec(isStream ? forStream(codec) : codec, options, scope),
  };
}

function forStream(codec: Plugin): Plugin {
  const text = LINE_CODECS.get(codec.name.text);
  if (!text) return codec;
  return {
    ...codec,
    name: { ...codec.name, text },
    options: codec.options.filter(({ name }) => name.text === 'charset'),
  };
}

function compileCodec(plugin: Plugin, input: Options, scope: Scope): Codec {
  const own = plugin.options.some(({ name }) => name.text === 'ecs_compatibility');
  const inherited = own ? [] : input.plugin.options.filter(({ name }) => name.text === 'ecs_compatibility');
  const options = readStrictly({ ...plugin, options: [...plugin.options, ...inherited] }, 'codec', scope);
  const definition = CODECS.get(plugin.name.text);
  if (definition) return definition(options, scope);

  const toEvent = messageEvents(options, scope.world);
  const note = {
    ...placeOf(plugin),
    kind: 'not-simulated',
    message: 'we lack this codec, so the sample is taken as plain text',
  } as const;
  return {
    decode(data) {
      scope.state.note(note);
      return [toEvent(data)];
    },
  };
}
