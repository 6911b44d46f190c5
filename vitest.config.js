import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/editor/**'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // No test changes a module's state for good, and sharing modules saves compiling WebAssembly for each file.
    isolate: false,
  },
});
