/** Strict JSON into event values. JSON.parse cannot serve: it loses large integers and the `.0` of a float. */
import { EventError } from '../errors';
import { Decimal } from './decimal';
import { Float, type Hash, parseInteger, type Value } from './value';

export class JsonError extends EventError {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export interface JsonOptions {
  /** Numbers with a fraction or exponent become exact decimals, as in the json filter, and not floats. */
  readonly exactDecimals?: boolean;
  /** A null acts as a missing field, as it does from the json codecs. */
  readonly nullIsMissing?: boolean;
}

/** One value, and nothing but blanks around it. */
export function readJson(text: string, options: JsonOptions = {}): Value {
  const reader = new JsonReader(text, options);
  const value = reader.read();
  if (!reader.isAtEnd()) throw reader.unexpected('the end of the text');
  return value;
}

/** As deep as Logstash's parser goes. */
const MAX_DEPTH = 1000;
const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?(?![\w.+-])/y;
const WORD = /(?:true|false|null)(?!\w)/y;
const PLAIN_CHARACTERS = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Reads values one after another, for callers with their own rule about what may follow the first. */
export class JsonReader {
  private position: number;

  constructor(
    private readonly text: string,
    private readonly options: JsonOptions = {},
  ) {
    this.position = text.startsWith('\uFEFF') ? 1 : 0;
  }

  isAtEnd(): boolean {
    return this.peek() === undefined;
  }

  read(depth = 0): Value {
    if (depth > MAX_DEPTH) throw new JsonError(`the JSON is nested more than ${MAX_DEPTH} levels deep`, this.position);
    if (this.peek() === '"') return this.readString();
    if (this.take('{')) return this.readHash(depth + 1);
    if (this.take('[')) return this.readArray(depth + 1);
    const word = this.match(WORD)?.[0];
    if (word === 'null') return this.options.nullIsMissing ? undefined : null;
    return word ? word === 'true' : this.readNumber();
  }

  unexpected(expected: string): JsonError {
    const found = this.position < this.text.length ? JSON.stringify(this.text[this.position]) : 'the end of the text';
    return new JsonError(`expected ${expected} at character ${this.position + 1}, but found ${found}`, this.position);
  }

  private readHash(depth: number): Hash {
    const hash: Hash = new Map();
    if (this.take('}')) return hash;
    do {
      if (this.peek() !== '"') throw this.unexpected('a key in double quotes');
      const key = this.readString();
      if (!this.take(':')) throw this.unexpected('a colon');
      hash.set(key, this.read(depth));
    } while (this.take(','));
    if (!this.take('}')) throw this.unexpected('a comma or }');
    return hash;
  }

  private readArray(depth: number): Value[] {
    const items: Value[] = [];
    if (this.take(']')) return items;
    do items.push(this.read(depth));
    while (this.take(','));
    if (!this.take(']')) throw this.unexpected('a comma or ]');
    return items;
  }

  private readString(): string {
    const start = this.position++;
    let hasEscapes = false;
    for (this.skip(PLAIN_CHARACTERS); this.text[this.position] !== '"'; this.skip(PLAIN_CHARACTERS)) {
      if (!this.skip(ESCAPE)) throw this.unexpected('more of the string');
      hasEscapes = true;
    }
    const end = ++this.position;
    return hasEscapes ? String(JSON.parse(this.text.slice(start, end))) : this.text.slice(start + 1, end - 1);
  }

  private readNumber(): Value {
    const [digits, fraction, exponent] = this.match(NUMBER) ?? [];
    if (digits === undefined) throw this.unexpected('a JSON value');
    if (fraction === undefined && exponent === undefined) return parseInteger(digits);
    return this.options.exactDecimals ? Decimal.parse(digits) : new Float(Number(digits));
  }

  /** The next character that is not a blank. */
  private peek(): string | undefined {
    let next = this.text[this.position];
    while (next === ' ' || next === '\n' || next === '\r' || next === '\t') next = this.text[++this.position];
    return next;
  }

  private take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.position++;
    return found;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    const found = pattern.test(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }
}
