// Usage: node scripts/build.js [--debug] [FOLDER]
// Bundles everything into FOLDER, which is dist/ by default. --debug keeps the code readable and adds source maps.
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { ASSETS, ROOT } from './assets.js';
import { thirdPartyNotices } from './notices.js';

const { values, positionals } = parseArgs({
  options: { debug: { type: 'boolean', default: false } },
  allowPositionals: true,
});
const outdir = resolve(positionals[0] ?? join(ROOT, 'dist'));
/** V8 reads a large JSON text several times faster than the same data as a literal. */
const jsonAsText = {
  name: 'json-as-text',
  setup(builder) {
    builder.onLoad({ filter: /catalog[\\/]data[\\/].*\.json$/ }, ({ path }) => {
      const compact = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')));
      return { contents: `export default JSON.parse(${JSON.stringify(compact)});` };
    });
  },
};

const common = {
  plugins: [jsonAsText],
  absWorkingDir: ROOT,
  outdir,
  bundle: true,
  minify: !values.debug,
  sourcemap: values.debug,
  metafile: true,
  logLevel: 'warning',
  loader: { '.rb': 'text' },
};
const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // The library's Node build reads an environment variable for each token, which is slow.
  alias: { yaml: './node_modules/yaml/browser/index.js' },
};

const bundles = [
  {
    ...forNode,
    entryPoints: {
      lsw: 'server/src/cli/main.ts',
      server: 'server/src/lsp/main.ts',
      worker: 'server/src/runner/worker.ts',
    },
    format: 'esm',
    // What is imported on demand lands in a chunk of its own, and costs nothing until then.
    splitting: true,
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
    },
  },
  {
    ...forNode,
    entryPoints: { extension: 'client/src/extension.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['vscode'],
  },
  { ...common, entryPoints: { panel: 'client/src/panel/view/main.tsx' }, format: 'iife', target: 'es2022' },
];

// Only what an earlier build made is ever deleted.
if (existsSync(join(outdir, 'lsw.js'))) rmSync(outdir, { recursive: true });
const results = await Promise.all(bundles.map((bundle) => build(bundle)));
chmodSync(join(outdir, 'lsw.js'), 0o755);
cpSync(join(ROOT, 'patterns'), join(outdir, 'patterns'), { recursive: true });
for (const [name, path] of Object.entries(ASSETS)) cpSync(path, join(outdir, name));
const included = [...results.flatMap(({ metafile }) => Object.keys(metafile.inputs)), ...Object.values(ASSETS)];
writeFileSync(join(outdir, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(included));
