import { ConsoleStdout, File, OpenFile, WASI } from '@bjorn3/browser_wasi_shim';
import { LimitError } from '../errors';
import type { Timestamp } from '../time/timestamp';

/** All that Ruby can reach. */
export interface Outside {
  answer(request: string): string;
  print(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
  now(): Timestamp;
}

type Export = (...args: number[]) => number;

const WALL_CLOCK = 0;

/**
 * One instance of ruby.wasm, with no folder, socket or variable. It drives the exports itself, because the RubyVM class
 * of @ruby/wasm-wasi starts asynchronously and frees values from finalizers, and neither goes with memory images.
 */
export class Instance {
  readonly memory: WebAssembly.Memory;
  private readonly exports = new Map<string, Export>();
  private reply = '';

  constructor(
    module: WebAssembly.Module,
    public outside: Outside,
  ) {
    const streams = (['stdout', 'stderr'] as const).map(
      (stream) => new ConsoleStdout((bytes) => this.outside.print(stream, bytes)),
    );
    const wasi = new WASI([], [], [new OpenFile(new File([])), ...streams], { debug: false });
    const { exports } = new WebAssembly.Instance(module, this.importsFor(module, wasi));
    this.memory = exports.memory as WebAssembly.Memory;
    for (const [name, value] of Object.entries(exports)) this.exports.set(withoutSignature(name), value as Export);
    wasi.initialize({ exports: { memory: this.memory } });
  }

  /** Starts the interpreter, which an instance that is given an image need not do. */
  boot(args: readonly string[]): void {
    this.invoke('_initialize');
    const list = this.allocate(args.length * 8);
    args.forEach((arg, index) => this.writeTextAt(list + index * 8, `${arg}\0`));
    this.invoke('ruby-init', list, args.length);
  }

  /** Gives the address of the result. */
  evaluate(code: string): number {
    const result = this.invoke('rb-eval-string-protect', ...this.writeText(`${code}\0`));
    if (this.view.getInt32(result + 4, true) !== 0) throw new Error('Ruby could not be started');
    return this.view.getInt32(result, true);
  }

  methodId(name: string): number {
    return this.invoke('rb-intern', ...this.writeText(`${name}\0`));
  }

  /** Calls a method that takes no arguments. */
  send(receiver: number, methodId: number): void {
    this.invoke('rb-funcallv-protect', receiver, methodId, 0, 0);
  }

  private importsFor(module: WebAssembly.Module, wasi: WASI): WebAssembly.Imports {
    const allowed: WebAssembly.ModuleImports = {
      ...wasi.wasiImport,
      clock_time_get: (clock: number, _precision: bigint, address: number) => this.writeTime(clock, address),
      // These two are the bridge. Nothing is evaluated: the first takes a request, and the second fetches the reply.
      'eval-js': (address: number, length: number, result: number) => {
        this.reply = this.outside.answer(Buffer.from(this.memory.buffer, address, length).toString());
        this.view.setBigUint64(result, 0n);
      },
      'js-value-to-string': (_handle: number, result: number) => this.writeTextAt(result, this.reply),
      'resource_drop_js-abi-value': () => undefined,
      'resource_new_rb-abi-value': (address: number) => address,
      'resource_get_rb-abi-value': (address: number) => address,
    };
    const imports: WebAssembly.Imports = {};
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      (imports[group] ??= {})[name] = allowed[withoutSignature(name)] ?? refuse;
    }
    return imports;
  }

  private writeTime(clock: number, address: number): number {
    const { seconds, nanos } = this.outside.now();
    const elapsed = BigInt(Math.round(performance.now() * 1e6));
    this.view.setBigUint64(address, clock === WALL_CLOCK ? BigInt(seconds) * 10n ** 9n + BigInt(nanos) : elapsed, true);
    return 0;
  }

  private writeTextAt(address: number, text: string): void {
    const [start, length] = this.writeText(text);
    this.view.setUint32(address, start, true);
    this.view.setUint32(address + 4, length, true);
  }

  private writeText(text: string): [address: number, length: number] {
    const length = Buffer.byteLength(text);
    const address = this.allocate(length);
    Buffer.from(this.memory.buffer, address, length).write(text);
    return [address, length];
  }

  private allocate(length: number): number {
    return this.invoke('cabi_realloc', 0, 0, 4, length);
  }

  private invoke(name: string, ...args: number[]): number {
    const exported = this.exports.get(name);
    if (!exported) throw new Error(`ruby.wasm does not export ${name}`);
    return exported(...args);
  }

  /** Made anew each time, because growing the memory detaches its buffer. */
  private get view(): DataView {
    return new DataView(this.memory.buffer);
  }
}

/** Names come as `rb-intern: func(name: string) -> u32`. */
function withoutSignature(name: string): string {
  return name.replace(/:.*/, '');
}

function refuse(): never {
  throw new LimitError('Ruby code cannot reach JavaScript');
}
