import { LineSplitter, type SampleLine } from '../project/line-splitter';
import type { SnapshotWorkspace } from './snapshot';

/** The same as the protocol's Samples, with a path for a URI. */
export type SampleSource =
  { readonly kind: 'file'; readonly path: string } | { readonly kind: 'text'; readonly text: string };

export interface SampleLines {
  readonly lines: readonly SampleLine[];
  /** There are more than were taken. */
  readonly isCut: boolean;
  /** The first line that was not UTF-8. */
  readonly firstGuessedLine?: number | undefined;
}

const MAX_SAMPLES = 100_000;

/** A log may be far larger than the lines that are wanted of it, so ever longer beginnings are tried. */
const READ_SIZES = [1, 32, 256].map((megabytes) => megabytes * 1024 * 1024);

export function readSamples(
  workspace: SnapshotWorkspace,
  source: SampleSource | undefined,
  limit = MAX_SAMPLES,
): SampleLines {
  if (!source) return { lines: [], isCut: false };
  const text = source.kind === 'text' ? source.text : workspace.openText(source.path);
  if (source.kind === 'text' || text !== undefined) return split(Buffer.from(text ?? ''), true, limit);

  let samples: SampleLines = { lines: [], isCut: false };
  for (const size of READ_SIZES) {
    const bytes = workspace.files.read(source.path, size);
    if (!bytes) throw new Error(describeUnreadable(workspace, source.path));
    samples = split(bytes, bytes.length < size, limit);
    if (bytes.length < size || samples.lines.length === limit) break;
  }
  return samples;
}

function split(bytes: Uint8Array, isWhole: boolean, limit: number): SampleLines {
  const splitter = new LineSplitter();
  const lines = splitter.push(bytes).concat(isWhole ? splitter.end() : []);
  return {
    lines: lines.slice(0, limit),
    isCut: !isWhole || lines.length > limit,
    firstGuessedLine: splitter.firstGuessedLine,
  };
}

function describeUnreadable({ options }: SnapshotWorkspace, path: string): string {
  return `the samples in ${path} cannot be read${options.isTrusted ? '' : '; an untrusted workspace reads no file outside it'}`;
}
