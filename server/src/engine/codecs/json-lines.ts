import type { CodecDefinition } from '../codec';
import { jsonEvents } from './json';
import { delimited } from './line';

export const jsonLines: CodecDefinition = (options, { world }) => delimited(options, jsonEvents(options, world, false));
