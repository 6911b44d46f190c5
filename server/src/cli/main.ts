#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { createNodeHost } from '../host/node-host';
import { lsw } from './lsw';
import { nodeTerminal } from './terminal';

// Hot regexes move from Oniguruma to V8, so optimising Oniguruma early would only cost time.
setFlagsFromString('--wasm-tiering-budget=200000000');

process.exitCode = await lsw(process.argv.slice(2), {
  terminal: nodeTerminal(),
  host: createNodeHost(),
  cwd: process.cwd(),
});
