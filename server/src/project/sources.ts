import { type Source, SourceError } from '../syntax/source';
import { decodeSource } from './encoding';
import type { FileSystem } from './file-system';

/** The text of files, unsaved edits first. A file that has not changed gives the same object again. */
export class Sources {
  private readonly saved = new Map<string, { source: Source; version: string }>();
  private readonly unsaved = new Map<string, Source>();
  /** The files that are known to be current, until the next `refresh`. */
  private readonly checked = new Set<string>();

  constructor(private readonly files: FileSystem) {}

  get(path: string): Source | undefined {
    return this.unsaved.get(path) ?? this.getSaved(path);
  }

  isOpen(path: string): boolean {
    return this.unsaved.has(path);
  }

  /** The editor's text for a file; nothing once it is closed. */
  setOpenText(path: string, text: string | undefined): void {
    if (text === undefined) {
      this.unsaved.delete(path);
      return;
    }
    // The editor's text does not show how the file is saved, which matters to Logstash.
    const saved = this.getSaved(path);
    const foreignEncoding = saved?.foreignEncoding;
    const hidesByteOrderMark = saved !== undefined && saved.text.startsWith('\uFEFF') && !text.startsWith('\uFEFF');
    const old = this.unsaved.get(path) ?? saved;
    const isSame =
      old?.text === text &&
      old.foreignEncoding === foreignEncoding &&
      Boolean(old.hidesByteOrderMark) === hidesByteOrderMark;
    this.unsaved.set(path, isSame ? old : { path, text, foreignEncoding, hidesByteOrderMark });
  }

  /** Makes the next look at each file ask the disk whether it has changed. */
  refresh(): void {
    this.checked.clear();
  }

  private getSaved(path: string): Source | undefined {
    if (!this.checked.has(path)) {
      this.checked.add(path);
      this.load(path);
    }
    return this.saved.get(path)?.source;
  }

  private load(path: string): void {
    const info = this.files.stat(path);
    if (info && info.version === this.saved.get(path)?.version) return;
    const bytes = info && !info.isFolder ? this.files.read(path, MAX_TEXT_BYTES) : undefined;
    if (info && bytes) this.saved.set(path, { source: decodeSource(path, bytes), version: info.version });
    else this.saved.delete(path);
  }
}

export function unreadableError(path: string): SourceError {
  return new SourceError('this file cannot be read', { source: { path, text: '' }, start: 0, end: 0 });
}

/** Well under the longest string that JavaScript can hold, and above the largest dictionary that Logstash loads. */
const MAX_TEXT_BYTES = 256 * 1024 * 1024;
