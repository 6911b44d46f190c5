import { type FileHandle, open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { describeFileError } from '../host/access';
import { LineSplitter, type SampleLine } from '../project/line-splitter';
import { type Arguments, type CliContext, type Flags, UsageError } from './command';
import type { Terminal } from './terminal';

export const SAMPLE_FLAGS: Flags = {
  input: { short: 'i', value: 'FILE', help: 'read the lines from a file, not from standard input' },
  encoding: { value: 'NAME', help: "the lines' encoding (default: UTF-8 or UTF-16, else Windows-1252)" },
};

const CHUNK_BYTES = 256 * 1024;

/** The sample lines, a thousand or so at a time. Fails at once if they cannot be had. */
export async function openSamples(args: Arguments, context: CliContext): Promise<AsyncIterable<SampleLine[]>> {
  const encoding = args.get('encoding');
  if (encoding !== undefined && !LineSplitter.knowsEncoding(encoding)) {
    throw new UsageError(`--encoding must be an encoding such as utf-8, utf-16le or windows-1252, not ${encoding}`);
  }
  const [file, another] = args.all('input');
  if (another !== undefined) throw new UsageError('-i takes one file: pipe several in with cat');
  return splitLines(await openChunks(file, context), new LineSplitter(encoding), context.terminal);
}

async function* splitLines(
  chunks: AsyncIterable<Uint8Array>,
  splitter: LineSplitter,
  terminal: Terminal,
): AsyncIterable<SampleLine[]> {
  let hasToldOfGuess = false;
  // At once, since a stream may never end.
  const tellOfGuess = (lines: SampleLine[]): SampleLine[] => {
    const line = splitter.firstGuessedLine;
    if (line === undefined || hasToldOfGuess) return lines;
    hasToldOfGuess = true;
    terminal.writeError(
      `lsw: line ${line} is not UTF-8, and such lines are read as Windows-1252: name another with --encoding\n`,
    );
    return lines;
  };
  let isFirst = true;
  for await (const chunk of chunks) {
    const cause = isFirst ? describeUnreadableForm(chunk) : undefined;
    if (cause !== undefined) throw new UsageError(`the samples are ${cause}`);
    isFirst = false;
    yield tellOfGuess(splitter.push(chunk));
  }
  yield tellOfGuess(splitter.end());
}

/** By the first bytes, in hex. Read as lines, these would give events of nonsense. */
const UNREADABLE_FORMS = [
  [/^1f8b08/, 'compressed with gzip: pipe them in through zcat'],
  [/^504b0304/, 'a zip archive: unpack it first'],
  [/^(?:fffe0000|0000feff)/, 'UTF-32: save them as UTF-8'],
] as const;

function describeUnreadableForm(start: Uint8Array): string | undefined {
  const signature = Buffer.from(start.subarray(0, 4)).toString('hex');
  return UNREADABLE_FORMS.find(([pattern]) => pattern.test(signature))?.[1];
}

async function openChunks(file: string | undefined, { terminal, cwd }: CliContext): Promise<AsyncIterable<Uint8Array>> {
  if (file === undefined || file === '-') {
    if (terminal.isInputTyped) terminal.writeError('Type or paste sample lines; Ctrl-D ends them.\n');
    return terminal.input;
  }
  const handle = await open(resolve(cwd, file)).catch((error: unknown) => {
    throw new UsageError(`${file}: ${describeFileError(error)}`);
  });
  if (!(await handle.stat()).isDirectory()) return readChunks(handle);
  await handle.close();
  throw new UsageError(`${file}: this is a folder, not a file of samples`);
}

/** Fills one buffer again and again, since a new one for each chunk makes a long run's memory grow. */
async function* readChunks(handle: FileHandle): AsyncIterable<Uint8Array> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (let read = await handle.read(buffer); read.bytesRead > 0; read = await handle.read(buffer)) {
      yield buffer.subarray(0, read.bytesRead);
    }
  } finally {
    await handle.close();
  }
}
