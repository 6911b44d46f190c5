import { WASIProcExit } from '@bjorn3/browser_wasi_shim';
import { TimeLimitError, withTimeLimit } from '../../regex';
import { LimitError } from '../errors';
import { readJson } from '../values/read-json';
import type { Value } from '../values/value';
import { writeJson } from '../values/write-json';
import { type BootedRuby, NOWHERE } from './boot';
import { Instance, type Outside } from './instance';
import { captureImage, type MemoryImage, pagesOf, restoreImage } from './memory-image';
import { MEMORY_LIMIT_MEGABYTES, PAGE_BYTES } from './wasm';

/** A method of `Workbench::Jobs`, and its arguments. */
export type Job = readonly [name: string, ...args: Value[]];

/** Memory cannot shrink, so an instance that has outgrown its image by this much is replaced. */
const MAX_SPARE_PAGES = (32 * 2 ** 20) / PAGE_BYTES;

const OUT_OF_MEMORY = `needs more than ${MEMORY_LIMIT_MEGABYTES} MB of memory, which is the limit`;
const OUT_OF_STACK = 'nests calls or blocks more deeply than the stack limit allows: is there an endless recursion?';

/** A Ruby of its own, which does one job at a time within limits, and can be taken back to a saved state. */
export class Machine {
  private instance: Instance | undefined;
  private image: MemoryImage;
  /** `broken` is set during each job, because a stop from outside leaves no chance to set it afterwards. */
  private state: 'ready' | 'stale' | 'broken' = 'stale';

  constructor(private readonly ruby: BootedRuby) {
    this.image = ruby.image;
  }

  /** Whether the next job starts from the saved state. */
  get willRestart(): boolean {
    return this.state !== 'ready';
  }

  /** Makes the present state the one that `reset`, or a passed limit, goes back to. */
  save(): void {
    this.image = captureImage(this.prepare().memory, this.image);
  }

  /** Costs nothing until the next job. */
  reset(): void {
    if (this.state === 'ready') this.state = 'stale';
  }

  /** Gives the job's result. Throws a LimitError if it takes too long, or too much memory or stack. */
  run(job: Job, outside: Outside, millis: number): Value {
    const instance = this.prepare();
    let outcome: Value;
    // An empty request fetches the job, and one that starts with `=` is its outcome.
    const answer = (request: string): string => {
      if (request === '') return writeJson([...job]);
      if (!request.startsWith('=')) return outside.answer(request);
      outcome = readJson(request.slice(1));
      return 'null';
    };
    instance.outside = { ...outside, answer };
    this.state = 'broken';
    try {
      withTimeLimit(millis, () => instance.send(...this.ruby.entry));
    } catch (error) {
      throw stopped(describeStop(error, instance, millis));
    }
    const [kind, result] = Array.isArray(outcome) ? outcome : [];
    if (kind !== 'done') throw stopped(kind === 'stack' ? OUT_OF_STACK : OUT_OF_MEMORY);
    this.state = 'ready';
    return result;
  }

  private prepare(): Instance {
    const { instance: current, image, state } = this;
    if (current && state === 'ready') return current;
    // A stop leaves the stack pointer, which is not in the memory, wherever it was.
    const isReusable = current && state === 'stale' && pagesOf(current.memory) <= image.length + MAX_SPARE_PAGES;
    const instance = isReusable ? current : new Instance(this.ruby.module, NOWHERE);
    restoreImage(instance.memory, image);
    this.instance = instance;
    this.state = 'ready';
    return instance;
  }
}

function stopped(cause: string): LimitError {
  return new LimitError(`the Ruby code ${cause}`);
}

function describeStop(error: unknown, { memory }: Instance, millis: number): string {
  if (error instanceof TimeLimitError) return `was stopped after ${millis / 1000} s: is there an endless loop?`;
  if (error instanceof RangeError && error.message.includes('call stack')) return OUT_OF_STACK;
  if (!(error instanceof WebAssembly.RuntimeError || error instanceof WASIProcExit)) throw error;
  // The interpreter aborts where it runs out of either and cannot raise.
  return memory.buffer.byteLength > (MEMORY_LIMIT_MEGABYTES / 2) * 2 ** 20 ? OUT_OF_MEMORY : OUT_OF_STACK;
}
