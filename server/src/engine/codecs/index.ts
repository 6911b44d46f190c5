import type { CodecDefinition } from '../codec';
import { json } from './json';
import { jsonLines } from './json-lines';
import { line } from './line';
import { multiline } from './multiline';
import { plain } from './plain';

export const CODECS: ReadonlyMap<string, CodecDefinition> = new Map(
  Object.entries({ json, json_lines: jsonLines, line, multiline, plain }),
);
