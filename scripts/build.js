// Usage: node scripts/build.js [FOLDER]     Bundles everything into FOLDER, which is dist/ by default.
import { chmodSync, cpSync, existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { ASSETS, ROOT } from './assets.js';

const outdir = resolve(process.argv[2] ?? join(ROOT, 'dist'));
const common = {
  absWorkingDir: ROOT,
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  logLevel: 'warning',
  loader: { '.rb': 'text' },
};
const forNode = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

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
for (const bundle of bundles)
  bundle.entryPoints = Object.fromEntries(
    Object.entries(bundle.entryPoints).filter(([, path]) => existsSync(join(ROOT, path))),
  );
await Promise.all(bundles.map((bundle) => build(bundle)));
chmodSync(join(outdir, 'lsw.js'), 0o755);
cpSync(join(ROOT, 'patterns'), join(outdir, 'patterns'), { recursive: true });
for (const [name, path] of Object.entries(ASSETS)) cpSync(path, join(outdir, name));
