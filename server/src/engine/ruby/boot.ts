import type { Resources } from '../environment';
import { Timestamp } from '../time/timestamp';
import { Instance, type Outside } from './instance';
import aggregate from './lib/aggregate.rb';
import bigDecimal from './lib/big-decimal.rb';
import event from './lib/event.rb';
import failure from './lib/failure.rb';
import host from './lib/host.rb';
import inlineFilter from './lib/inline-filter.rb';
import jobs from './lib/jobs.rb';
import libraries from './lib/libraries.rb';
import plugin from './lib/plugin.rb';
import ruby31 from './lib/ruby-3.1.rb';
import sandbox from './lib/sandbox.rb';
import scriptFilter from './lib/script-filter.rb';
import snippet from './lib/snippet.rb';
import timestamp from './lib/timestamp.rb';
import values from './lib/values.rb';
import zone from './lib/zone.rb';
import { captureImage, type MemoryImage } from './memory-image';
import { compileWithMemoryLimit } from './wasm';

/** Ruby with Logstash's classes loaded, before any code of a user has run. */
export interface BootedRuby {
  readonly module: WebAssembly.Module;
  readonly image: MemoryImage;
  /** The receiver and method of `Workbench.serve`, which does one job. */
  readonly entry: readonly [receiver: number, methodId: number];
}

/** Ruby boots once in a process. Every machine starts from its image. */
export function bootRuby(resources: Resources): Promise<BootedRuby> {
  return (booted ??= compileWithMemoryLimit(resources.readAsset('ruby.wasm')).then(boot));
}

/** For work that has no business with the outside. */
export const NOWHERE: Outside = { answer: () => '', print: () => undefined, now: () => new Timestamp(0, 0) };

let booted: Promise<BootedRuby> | undefined;

/** JRuby's grammar descends from parse.y, so that parser refuses the same code in much the same words. */
const ARGUMENTS = ['ruby', '-EUTF-8', '--disable-gems', '--parser=parse.y', '-e_=0'];

/** In the order of loading. */
const FILES = {
  host,
  libraries,
  ruby31,
  bigDecimal,
  zone,
  timestamp,
  values,
  event,
  snippet,
  failure,
  plugin,
  inlineFilter,
  scriptFilter,
  aggregate,
  jobs,
  sandbox,
};

function boot(module: WebAssembly.Module): BootedRuby {
  const instance = new Instance(module, NOWHERE);
  instance.boot(ARGUMENTS);
  for (const [name, text] of Object.entries(FILES)) {
    const literal = `'${text.replace(/['\\]/g, '\\$&')}'`;
    instance.evaluate(`RubyVM::InstructionSequence.compile(${literal}, "(workbench ${name})").eval; nil`);
  }
  // Without this, each run from the image would soon stop to collect the garbage of booting.
  const entry = [instance.evaluate('GC.start; Workbench'), instance.methodId('serve')] as const;
  return { module, entry, image: captureImage(instance.memory) };
}
