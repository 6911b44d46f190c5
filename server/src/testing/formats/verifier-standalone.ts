/** The verifier's standalone way: the filters alone, behind a stdin input that it writes itself. */
import type { LogEvent } from '../../engine/event';
import { field } from '../../engine/field';
import { type Feed, inputFeed, preparing } from '../../engine/feeds';
import { Float, type Hash, isHash, type Value } from '../../engine/values/value';
import { rubyText } from '../../engine/values/text';
import { type Location, SourceError } from '../../syntax/source';
import { pluginsIn } from '../../syntax/walk';
import { parseStatements } from '../plugin-text';
import type { Compiled, Passage } from '../suite';

export interface Stdin {
  /** A codec's name, perhaps with options. */
  readonly codec: string;
  readonly fields: Hash;
  /** Where errors in these are shown. */
  readonly location: Location;
}

export function openStandalone(samples: readonly (readonly string[])[], stdin: Stdin, compiled: Compiled): Passage {
  const lines = openStdin(stdin, compiled);
  let line = '';
  const feed: Feed = { ...lines, eventsOf: (sample) => lines.eventsOf((line = sample)) };
  return {
    feed: preparing(feed, (event) => {
      if (compiled.isEcs) setIfFree(event, 'event', 'original', line);
      if (compiled.isEcs) setIfFree(event, 'host', 'hostname', HOST);
      else if (!event.fields.has('host')) event.fields.set('host', HOST);
    }),
    samples,
    observe: (rows) => rows.flatMap(({ events }, row) => events.map(({ fields }) => ({ fields, row }))),
  };
}

/** Stands for the machine's name, which no test can rely on. */
const HOST = 'localhost';

function openStdin({ codec, fields, location }: Stdin, compiled: Compiled): Feed {
  const text = `stdin { codec => ${codec}\n add_field => { ${addedFields(fields, '').join(' ')} } }`;
  const [plugin] = pluginsIn(parseStatements(text, 'input', 'the codec', location));
  if (!plugin) throw new SourceError('the codec cannot be read', location);
  try {
    return inputFeed(compiled.compileInput(plugin));
  } catch (error) {
    const isOurs = error instanceof SourceError && error.location.source === plugin.source;
    throw isOurs ? new SourceError(error.message, location) : error;
  }
}

function addedFields(fields: Hash, prefix: string): string[] {
  return [...fields].flatMap(([name, value]) => {
    const path = `${prefix}[${name}]`;
    return isHash(value) ? addedFields(value, path) : `${JSON.stringify(path)} => ${configValue(value)}`;
  });
}

/** With escapes that Logstash does not undo, so that a backslash arrives doubled, as it does from the verifier. */
function configValue(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(configValue).join(', ')}]`;
  return JSON.stringify(value instanceof Float ? String(value.value) : rubyText(value));
}

function setIfFree(event: LogEvent, parent: string, name: string, value: string): void {
  const existing = event.fields.get(parent);
  if (existing === undefined || (isHash(existing) && !existing.has(name)))
    event.set(field(`[${parent}][${name}]`), value);
}
