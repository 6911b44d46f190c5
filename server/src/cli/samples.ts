import { open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { LineSplitter, type SampleLine } from '../project/line-splitter';
import { type Arguments, type CliContext, type Flags, UsageError } from './command';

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
  const chunks = await openChunks(args.get('input'), context);
  return (async function* () {
    const splitter = new LineSplitter(encoding);
    for await (const chunk of chunks) yield splitter.push(chunk);
    yield splitter.end();
    if (splitter.firstGuessedLine === undefined) return;
    context.terminal.writeError(
      `lsw: line ${splitter.firstGuessedLine} is not UTF-8, and such lines were read as Windows-1252: name another with --encoding\n`,
    );
  })();
}

async function openChunks(file: string | undefined, { terminal, cwd }: CliContext): Promise<AsyncIterable<Uint8Array>> {
  if (file === undefined || file === '-') {
    if (terminal.isInputTyped) terminal.writeError('Type or paste sample lines; Ctrl-D ends them.\n');
    return terminal.input;
  }
  const handle = await open(resolve(cwd, file)).catch((error: unknown) => {
    const isMissing = error instanceof Error && 'code' in error && error.code === 'ENOENT';
    throw new UsageError(`${file}: ${isMissing ? 'there is no such file' : 'this file cannot be read'}`);
  });
  if (!(await handle.stat()).isDirectory()) return handle.createReadStream({ highWaterMark: CHUNK_BYTES });
  await handle.close();
  throw new UsageError(`${file}: this is a folder, not a file of samples`);
}
