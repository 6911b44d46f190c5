import { env, Uri, window, workspace } from 'vscode';
import type { Samples } from '../../server/src/protocol';
import type { SampleOrigin } from './panel/messages';
import { fileNameOf, reveal } from './places';
import { exists, ownSamplesFile } from './sample-memory';

/** Asks where samples come from, unless `origin` says so. Nothing if the user backs out. */
export async function chooseSamples(
  config: string,
  current: Samples | undefined,
  origin?: SampleOrigin,
): Promise<Samples | undefined> {
  const uri = Uri.parse(config);
  switch (origin ?? (await askOrigin(uri))) {
    case 'beside':
      return useOwnFile(ownSamplesFile(uri), current);
    case 'file': {
      const defaultUri = uri.scheme === 'file' ? Uri.joinPath(uri, '..') : undefined;
      const [file] = (await window.showOpenDialog({ title: 'Samples', openLabel: 'Use as samples', defaultUri })) ?? [];
      return file && { kind: 'file', uri: file.toString() };
    }
    case 'clipboard':
      return { kind: 'text', text: await env.clipboard.readText() };
    case 'typed':
      return current?.kind === 'text' ? current : { kind: 'text', text: '' };
    case undefined:
      return undefined;
  }
}

async function askOrigin(config: Uri): Promise<SampleOrigin | undefined> {
  const own = ownSamplesFile(config);
  const beside = async () => ({
    origin: 'beside' as const,
    label: `$(file) ${fileNameOf(own.toString())}`,
    description: (await exists(own)) ? 'beside the config' : 'create it beside the config',
  });
  const items = [
    ...(config.scheme === 'file' ? [await beside()] : []),
    { origin: 'file' as const, label: '$(folder-opened) A file…' },
    { origin: 'clipboard' as const, label: '$(clippy) The clipboard' },
    { origin: 'typed' as const, label: '$(edit) Typed lines' },
  ];
  return (await window.showQuickPick(items, { title: 'Where do the samples come from?' }))?.origin;
}

/** A new file starts with the lines typed so far, so that they are not lost. */
async function useOwnFile(file: Uri, current: Samples | undefined): Promise<Samples> {
  if (!(await exists(file))) {
    await workspace.fs.writeFile(file, new TextEncoder().encode(current?.kind === 'text' ? current.text : ''));
    await reveal(file.toString());
  }
  return { kind: 'file', uri: file.toString() };
}
