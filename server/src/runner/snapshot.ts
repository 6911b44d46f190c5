import { basename } from 'node:path';
import { URI } from 'vscode-uri';
import { isBuiltInFile } from '../features';
import { messageOf } from '../host/error-message';
import { toRange } from '../lsp/convert';
import { type Host, Workspace, type WorkspaceOptions } from '../project/workspace';
import type { Place, Problem } from '../protocol';
import { type Location, type Source, SourceError } from '../syntax/source';

/** The editor's workspace at one moment, as data that a worker can be sent. */
export interface Snapshot {
  readonly options: WorkspaceOptions;
  readonly texts: readonly { readonly path: string; readonly uri: string; readonly text: string }[];
  readonly builtInScheme: string | undefined;
}

/** A workspace made from a snapshot. It notes which files are read, and names places as the editor does. */
export class SnapshotWorkspace extends Workspace {
  private readonly read = new Set<string>();

  constructor(
    host: Host,
    private readonly snapshot: Snapshot,
  ) {
    super(host, snapshot.options);
    for (const { path, text } of snapshot.texts) this.setOpenText(path, text);
  }

  override source(path: string): Source | undefined {
    const source = super.source(path);
    if (source) this.read.add(path);
    return source;
  }

  /** The text of a file that is open in the editor. */
  openText(path: string): string | undefined {
    return this.snapshot.texts.find((open) => open.path === path)?.text;
  }

  get dependencies(): string[] {
    return [...this.read].map((path) => this.uriOf(path));
  }

  uriOf(path: string): string {
    const { texts, builtInScheme } = this.snapshot;
    const scheme = isBuiltInFile(this, path) ? builtInScheme : undefined;
    return texts.find((open) => open.path === path)?.uri ?? URI.file(path).with({ scheme }).toString();
  }

  placeOf(location: Location): Place {
    const { source } = location;
    const range = toRange(source, location);
    return { uri: this.uriOf(source.path), range, label: `${basename(source.path)}:${range.start.line + 1}` };
  }

  problemOf(error: unknown): Problem {
    if (error instanceof SourceError) return { message: error.message, place: this.placeOf(error.location) };
    return { message: messageOf(error) };
  }
}
