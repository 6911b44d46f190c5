import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

/** The files of dependencies that ship beside the bundle, by the name under which the code asks for them. */
export const ASSETS = {
  'onig.wasm': join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm'),
  'ruby.wasm': join(ROOT, 'node_modules/@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm'),
  'user-agents.yaml': join(ROOT, 'node_modules/uap-core/regexes.yaml'),
};
