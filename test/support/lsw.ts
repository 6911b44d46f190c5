import { Readable } from 'node:stream';
import { lsw as main } from '../../server/src/cli/lsw';
import { folderWith, host } from './host';

export const NOW = '2026-12-20T00:00:00.000Z';

interface Surroundings {
  files?: Record<string, string | Uint8Array>;
  /** A folder to work in, in place of a new one that holds `files`. */
  cwd?: string;
  input?: string | Uint8Array;
  env?: Record<string, string>;
}

/** Runs the command line in this process. A string is split at its blanks. */
export async function lsw(
  args: string | string[],
  { files, cwd = folderWith(files), input = '', env = {} }: Surroundings = {},
) {
  let stdout = '';
  let stderr = '';
  const terminal = {
    input: Readable.from([Buffer.from(input)]),
    isInputTyped: false,
    hasColors: false,
    write: (text) => Promise.resolve(void (stdout += text.toString())),
    writeError: (text: string) => void (stderr += text),
  };
  const argv = typeof args === 'string' ? args.split(' ').filter(Boolean) : args;
  const code = await main(argv, { terminal, cwd, host: { ...host, environment: new Map(Object.entries(env)) } });
  return { code, stdout, stderr, cwd };
}

/** The report's rows for samples sent through a config. A string is a message, and an object an event's fields. */
export async function rowsOf(
  config: string,
  samples: unknown[],
  { flags = '', ...surroundings }: Surroundings & { flags?: string } = {},
) {
  const input = samples
    .map((sample) => `${JSON.stringify(typeof sample === 'string' ? { message: sample } : sample)}\n`)
    .join('');
  const files = { ...surroundings.files, 'main.conf': config };
  const { code, stdout, stderr } = await lsw(`run main.conf --events --report --metadata --now ${NOW} ${flags}`, {
    ...surroundings,
    files,
    input,
  });
  if (code === 2) throw new Error(stderr);
  return jsonLines(stdout);
}

/** The events that some filters make of the samples, less the `@version` and `@timestamp` that all of them get. */
export async function eventsOf(filters: string, samples: unknown[], options: Surroundings & { flags?: string } = {}) {
  const rows = await rowsOf(`filter { ${filters} }`, samples, options);
  return rows.flatMap((row) => row.events).map(withoutStamps);
}

export function withoutStamps(event) {
  const isStamp = ([key, value]) => (key === '@version' && value === '1') || (key === '@timestamp' && value === NOW);
  return Object.fromEntries(Object.entries(event).filter((entry) => !isStamp(entry)));
}

export function jsonLines(text: string) {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
