export interface Terminal {
  readonly input: AsyncIterable<Uint8Array>;
  /** A person is typing the input, and should be told what is awaited. */
  readonly isInputTyped: boolean;
  readonly hasColors: boolean;
  /** Resolves once it is written, so that the bytes may be used again. Throws OutputClosed when the reader has gone. */
  write(text: string | Uint8Array): Promise<void>;
  writeError(text: string): void;
}

/** The reader of our output has seen enough, as `head` does. That is no error. */
export class OutputClosed extends Error {}

/** For a command whose exit code must tell how things stand, also when nobody reads on. */
export async function writeReport(terminal: Terminal, text: string): Promise<void> {
  try {
    await terminal.write(text);
  } catch (error) {
    if (!(error instanceof OutputClosed)) throw error;
  }
}

export function nodeTerminal(): Terminal {
  const { stdout, stderr } = process;
  // A failed write tells its own caller.
  for (const stream of [stdout, stderr]) stream.on('error', () => undefined);
  return {
    // Getters, because merely touching stdin sets up a stream.
    get input() {
      return process.stdin;
    },
    get isInputTyped() {
      return process.stdin.isTTY;
    },
    get hasColors() {
      return stdout.isTTY && stdout.hasColors();
    },
    write: (text) =>
      new Promise((resolve, reject) => {
        stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
          if (error) reject(error.code === 'EPIPE' ? new OutputClosed() : error);
          else resolve();
        });
      }),
    writeError: (text) => void stderr.write(text),
  };
}

/** Users' text as it may go to a terminal: controls and direction overrides are shown, not obeyed. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, (control) =>
    control === '\n' ? '\\n' : control === '\r' ? '\\r' : `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
