import { afterInterrupt, TimeLimitError } from './time-limit';

export const DEFAULT_RETRY_LIMIT = 10_000_000;

/** The host says where `onig.wasm` of vscode-oniguruma comes from. It is read and compiled on first need. */
export function provideOniguruma(readWasm: () => Uint8Array): void {
  wasmReader ??= readWasm;
}

/**
 * The instance to use now. Nothing in one is ever freed or repaired: when it is full, or was stopped midway, a fresh
 * one takes its place, and scanners are compiled again as they are needed.
 */
export function currentOniguruma(): Oniguruma {
  if (!instance || instance.isSpent) instance = new Oniguruma(compiledModule());
  return instance;
}

/** Why Oniguruma refuses a source in its own syntax, if it does. */
export function compileError(source: string): string | undefined {
  const oniguruma = currentOniguruma();
  return oniguruma.compile(source) === 0 ? oniguruma.lastError() : undefined;
}

interface Exports {
  memory: WebAssembly.Memory;
  __wasm_call_ctors(): void;
  stackRestore(address: number): void;
  malloc(size: number): number;
  free(address: number): void;
  getLastOnigError(): number;
  createOnigScanner(sources: number, lengths: number, count: number, options: number, syntax: number): number;
  findNextOnigScannerMatch(scanner: number, id: number, text: number, size: number, from: number, flags: 0): number;
}

const MEGABYTE = 2 ** 20;
const PAGE_BYTES = 2 ** 16;
/** The built-in stack has 64 KB and no guard, which a deeply nested regex overruns. */
const STACK_BYTES = 2 * MEGABYTE;
/** How far scanners may make the memory grow. */
const SCANNER_BUDGET = 32 * MEGABYTE;
/** Memory never shrinks, so an instance that a huge search blew up past this is given up. */
const MEMORY_BUDGET = 128 * MEGABYTE;
/** Where this version of the wasm keeps its retry limit; it exports no setter. */
const RETRY_LIMIT_ADDRESS = 285_152;

const encoder = new TextEncoder();
let wasmReader: (() => Uint8Array) | undefined;
let wasmModule: WebAssembly.Module | undefined;
let instance: Oniguruma | undefined;
let instanceCount = 0;

afterInterrupt(() => (instance = undefined));

function compiledModule(): WebAssembly.Module {
  if (!wasmReader) throw new Error('provideOniguruma has not been called');
  return (wasmModule ??= new WebAssembly.Module(new Uint8Array(wasmReader())));
}

/** One instance of the wasm, driven through its exports. It holds one text at a time. */
export class Oniguruma {
  readonly id = ++instanceCount;
  /** Views of the memory, replaced whenever it grows. */
  bytes = new Uint8Array();
  words = new Int32Array();
  textAddress = 0;
  textSize = 0;

  private readonly exports: Exports;
  private readonly scannerArguments: number;
  private textView = new Uint8Array();
  private textCapacity = 0;
  private syntax = 0;
  private searchCount = 0;
  private scannerBytes = 0;
  /** Stays set when a call into the wasm throws. */
  private isMidCall = false;

  constructor(module: WebAssembly.Module) {
    this.exports = new WebAssembly.Instance(module, this.imports(module)).exports as unknown as Exports;
    this.refreshViews();
    this.exports.__wasm_call_ctors();
    if (this.words[RETRY_LIMIT_ADDRESS / 4] !== DEFAULT_RETRY_LIMIT) throw new Error('unexpected version of onig.wasm');
    this.exports.stackRestore((this.exports.malloc(STACK_BYTES) + STACK_BYTES) & ~15);
    this.scannerArguments = this.exports.malloc(8);
  }

  get isSpent(): boolean {
    return this.isMidCall || this.scannerBytes > SCANNER_BUDGET || this.bytes.length > MEMORY_BUDGET;
  }

  /** Gives a scanner's address, or 0 if the source is refused. Replaces the text. */
  compile(source: string): number {
    const sizeBefore = this.bytes.length;
    const address = this.scannerArguments;
    this.setText(source);
    this.words.set([this.textAddress, this.textSize], address / 4);
    this.isMidCall = true;
    const scanner = this.exports.createOnigScanner(address, address + 4, 1, 0, this.syntax);
    this.isMidCall = false;
    this.scannerBytes += this.bytes.length - sizeBefore;
    return scanner;
  }

  lastError(): string {
    return this.stringAt(this.exports.getLastOnigError());
  }

  /** Encodes as UTF-8. A lone surrogate becomes U+FFFD, which is one UTF-16 unit as well. */
  setText(text: string): void {
    const capacity = text.length * 3 + 1;
    if (capacity > this.textCapacity) this.reserveText(capacity);
    this.textSize = encoder.encodeInto(text, this.textView).written;
    // Oniguruma may look at the byte after the end.
    this.textView[this.textSize] = 0;
  }

  /**
   * Searches the text from a byte offset. Gives the index in `words` of the number of groups, which their byte offsets
   * follow, or 0 for no match. Reaching the retry limit gives 0 as well.
   */
  search(scanner: number, from: number, retryLimit: number): number {
    this.words[RETRY_LIMIT_ADDRESS / 4] = retryLimit;
    // A new id for each search keeps the wrapper's cache out of it.
    const id = (this.searchCount = (this.searchCount + 1) | 0);
    this.isMidCall = true;
    const result = this.exports.findNextOnigScannerMatch(scanner, id, this.textAddress, this.textSize, from, 0);
    this.isMidCall = false;
    return result === 0 ? 0 : result / 4 + 1;
  }

  private reserveText(capacity: number): void {
    this.isMidCall = true;
    this.exports.free(this.textAddress);
    this.textCapacity = Math.max(capacity, PAGE_BYTES);
    this.textAddress = this.exports.malloc(this.textCapacity);
    this.refreshViews();
    this.isMidCall = false;
  }

  private imports(module: WebAssembly.Module): WebAssembly.Imports {
    // The rest serve the JavaScript binding and debug output, neither of which is used.
    const stubs = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, () => 0]));
    const env = {
      ...stubs,
      emscripten_memcpy_big: (to: number, from: number, size: number) => {
        this.bytes.copyWithin(to, from, from + size);
      },
      emscripten_resize_heap: (size: number) => this.grow(size >>> 0),
      _embind_register_constant: (name: number, _type: number, value: number) => {
        if (this.stringAt(name) === 'ONIG_SYNTAX_ONIGURUMA') this.syntax = value;
      },
    };
    return { env, wasi_snapshot_preview1: stubs };
  }

  private grow(size: number): 1 {
    try {
      this.exports.memory.grow(Math.ceil((size + MEGABYTE - this.bytes.length) / PAGE_BYTES));
    } catch (cause) {
      // Told that there is no memory, Oniguruma would report a miss.
      throw new TimeLimitError('the regex ran out of memory for backtracking', { cause });
    }
    this.refreshViews();
    return 1;
  }

  private refreshViews(): void {
    const { buffer } = this.exports.memory;
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.textView = new Uint8Array(buffer, this.textAddress, this.textCapacity);
  }

  private stringAt(address: number): string {
    return new TextDecoder().decode(this.bytes.subarray(address, this.bytes.indexOf(0, address)));
  }
}
