#!/usr/bin/env node
import { createNodeHost } from '../host/node-host';
import { lsw } from './lsw';
import { nodeTerminal } from './terminal';

process.exitCode = await lsw(process.argv.slice(2), {
  terminal: nodeTerminal(),
  host: createNodeHost(),
  cwd: process.cwd(),
});
