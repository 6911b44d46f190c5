/** A cache that forgets what has not been asked for lately. It holds at most twice its size. */
export class Recent<Value> {
  private young = new Map<string, Value>();
  private old = new Map<string, Value>();

  constructor(private readonly size: number) {}

  get(key: string): Value | undefined {
    const young = this.young.get(key);
    if (young !== undefined) return young;
    const old = this.old.get(key);
    return old === undefined ? undefined : this.set(key, old);
  }

  set(key: string, value: Value): Value {
    if (this.young.size >= this.size) [this.old, this.young] = [this.young, new Map<string, Value>()];
    this.young.set(detached(key), value);
    return value;
  }
}

/** V8 copies a slice that is shorter than this. A longer one keeps the whole text of its file alive. */
const MIN_SHARED_LENGTH = 13;

/** An equal text that is no slice of another. */
export function detached(text: string): string {
  return text.length < MIN_SHARED_LENGTH ? text : Buffer.from(text, 'utf16le').toString('utf16le');
}
