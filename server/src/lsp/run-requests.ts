import type { Connection } from 'vscode-languageserver/node';
import type { Diagnostic } from '../rules/diagnostic';
import type { OpenFile, Session } from './session';

/** What only running can tell. Each answer comes from a worker, and is empty if that takes too long. */
export interface RunInsights {
  /** What the reference at the offset captured in the file's samples, the most frequent first. */
  sampleCaptures(file: OpenFile, offset: number): Promise<{ text: string; count: number }[]>;
  /** A text that the pattern named at the offset matches, with the fields that it captures there. */
  exampleMatch(
    file: OpenFile,
    offset: number,
  ): Promise<{ text: string; captures: { field: string; text: string }[] } | undefined>;
  /** Syntax errors in the file's Ruby. */
  rubyDiagnostics(file: OpenFile): Promise<Diagnostic[]>;
}

export function serveRuns(_connection: Connection, _session: Session): RunInsights {
  return {
    sampleCaptures: () => Promise.resolve([]),
    exampleMatch: () => Promise.resolve(undefined),
    rubyDiagnostics: () => Promise.resolve([]),
  };
}
