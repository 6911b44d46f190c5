import { type Memento, type TextDocument, Uri, workspace } from 'vscode';
import type { SampleOptions, Samples } from '../../server/src/protocol';
import { Owner } from './disposables';
import { isOurs, type Server } from './server';

/** What is stored for each config. Later releases must go on reading this shape. */
interface Remembered extends SampleOptions {
  version: 1;
}

const SAMPLES_ENDING = '.samples.log';

/** Which samples belong to each pipeline or pattern file. It also tells the server, for hovers. */
export class SampleMemory extends Owner {
  constructor(
    private readonly storage: Memento,
    private readonly server: Server,
  ) {
    super();
    const attachOpen = (document: TextDocument): void => {
      if (isOurs(document)) void this.attach(document.uri.toString());
    };
    const attachAll = (): void => workspace.textDocuments.forEach(attachOpen);
    const watcher = workspace.createFileSystemWatcher(`**/*${SAMPLES_ENDING}`, false, true, false);
    this.own(
      watcher,
      watcher.onDidCreate(attachAll),
      watcher.onDidDelete(attachAll),
      server.onDidStart(attachAll),
      workspace.onDidOpenTextDocument(attachOpen),
    );
  }

  /** The last choice for this file, or else the samples that lie beside it. */
  async optionsFor(uri: string): Promise<SampleOptions> {
    const { samples, areEvents, input, startingFields } = this.storage.get<Remembered>(keyOf(uri)) ?? {};
    const isGone = samples?.kind === 'file' && !(await exists(Uri.parse(samples.uri)));
    return {
      samples: isGone || !samples ? await samplesBeside(Uri.parse(uri)) : samples,
      areEvents,
      input,
      startingFields,
    };
  }

  async remember(uri: string, { samples, areEvents, input, startingFields }: SampleOptions): Promise<void> {
    await this.storage.update(keyOf(uri), {
      version: 1,
      samples,
      areEvents,
      input,
      startingFields,
    } satisfies Remembered);
    await this.attach(uri);
  }

  private async attach(uri: string): Promise<void> {
    await this.server.request('logstash/attachSamples', { uri, options: await this.optionsFor(uri) });
  }
}

/** `NAME.samples.log` for `NAME.conf`. */
export function ownSamplesFile(config: Uri): Uri {
  return config.with({ path: config.path.replace(/(?<=[^/])\.[^./]*$/, '') + SAMPLES_ENDING });
}

/** The file's own samples, or else the only ones in its folder, which the fragments of a pipeline share. */
async function samplesBeside(config: Uri): Promise<Samples | undefined> {
  if (config.scheme !== 'file') return undefined;
  const folder = Uri.joinPath(config, '..');
  const entries = await workspace.fs.readDirectory(folder).then(undefined, () => []);
  const files = entries.flatMap(([name]) => (name.endsWith(SAMPLES_ENDING) ? Uri.joinPath(folder, name) : []));
  const own = [ownSamplesFile(config).path, config.path + SAMPLES_ENDING];
  const file = files.find(({ path }) => own.includes(path)) ?? (files.length === 1 ? files[0] : undefined);
  return file && { kind: 'file', uri: file.toString() };
}

export async function exists(uri: Uri): Promise<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

function keyOf(uri: string): string {
  return `samples ${uri}`;
}
