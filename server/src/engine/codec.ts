/** What a codec is. Each lives in a file under codecs/, and is listed in its index. */
import type { Options } from '../catalog/options';
import type { Resources } from './environment';
import type { LogEvent, World } from './event';

export type CodecDefinition = (options: Options, context: CodecContext) => Codec;

export interface CodecContext {
  readonly world: World;
  readonly resources: Resources;
}

export interface Codec {
  /** What ends each payload in a stream, for a codec that waits for it. */
  readonly delimiter?: string;
  decode(data: string): LogEvent[];
  /** What is still held at the end of the input. */
  flush?(): LogEvent[];
  /** Set where one event may span several payloads, so that none may be decoded twice. */
  readonly joinsPayloads?: true;
}
